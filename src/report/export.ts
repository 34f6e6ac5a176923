import type { Options } from './options.js';
import type { Report, SupervisorUsed } from './report.js';

export type ExportFormat =
  'js' | 'types' | 'json' | 'interlocks' | 'policy' | 'flows' | 'lp' | 'mip' | 'pnml' | 'pipe' | 'dot';

export interface ExportOptions extends Options {
  to: ExportFormat;
  /** Thin the model first, and export the routes that are kept. */
  thin?: boolean;
}

export interface ExportReport extends Report {
  analysis: 'export';
  to: ExportFormat;
  /** Absent if the export needed none. */
  supervisor?: SupervisorUsed['supervisor'];
  /** The file's content. */
  text: string;
}
