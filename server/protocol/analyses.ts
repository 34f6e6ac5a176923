import type { Refused, ReportOf } from '../../src/report/analyses.js';
import type { Options } from '../../src/report/options.js';
import type { Progress } from '../../src/report/progress.js';

/** Cancelling the request stops the analysis; a search still answers with its best so far. */
export const ANALYSE = 'ras/analyse';
export interface AnalyseParams {
  uri: string;
  analysis: 'states' | 'solve' | 'thin' | 'simulate';
  options: Options;
}
export interface AnalyseResult {
  report: ReportOf | Refused;
}

export const PROGRESS = 'ras/progress';
export interface ProgressParams {
  uri: string;
  progress: Progress;
}

/** The edits that write the last thinning's `drop` lines; null if the text has changed since. */
export const DROP_EDITS = 'ras/dropEdits';
export interface DropEditsParams {
  uri: string;
}
export type DropEditsResult = { version: number; insertions: { offset: number; text: string }[] } | null;
