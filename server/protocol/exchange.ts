import type { Refused } from '../../src/report/analyses.js';
import type { ExportOptions, ExportReport } from '../../src/report/export.js';
import type { ImportOptions, ImportQuestion } from '../../src/report/import.js';
import type { Progress } from '../../src/report/progress.js';
import type { Report } from '../../src/report/report.js';

export const IMPORT = 'ras/import';
export interface ImportParams {
  /** The file's bytes, in Base64. */
  content: string;
  options: ImportOptions;
}
export interface ImportResult extends Report {
  /** The model is absent if the file was refused. */
  text?: string;
  /** What the file leaves open, in the order in which to ask. */
  questions: ImportQuestion[];
}

/**
 * Answers with the model's errors and whether it has a budget, which decide what the user is asked about the export.
 */
export const BEFORE_EXPORT = 'ras/beforeExport';
export interface BeforeExportParams {
  text: string;
}
export interface BeforeExportResult extends Report {
  hasBudget: boolean;
}

/** Cancelling the request stops the export. */
export const EXPORT = 'ras/export';
export interface ExportParams {
  /** The client chooses this id, and progress is reported under it. */
  run: string;
  text: string;
  options: ExportOptions;
}
export type ExportResult = ExportReport | Refused;

export const EXPORT_PROGRESS = 'ras/exportProgress';
export interface ExportProgressParams {
  run: string;
  progress: Progress;
}
