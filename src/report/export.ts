import type { Options } from './options.js';
import type { Report } from './report.js';

export interface ExportOptions extends Options {
  to: string;
}

export interface ExportReport extends Report {
  analysis: 'export';
  text: string;
}
