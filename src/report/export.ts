import type { MonitorSet } from './monitors.js';
import type { Options, RuleOptions } from './options.js';
import type { Report, SupervisorUsed } from './report.js';
import { type Baseline, type RuleFile, type RuleFileText } from './rules.js';
import type { ThinReport } from './thin.js';

export type ExportFormat =
  | 'js'
  | 'types'
  | 'json'
  | 'rules'
  | 'interlocks'
  | 'monitors'
  | 'policy'
  | 'flows'
  | 'timetable'
  | 'paths'
  | 'paths-json'
  | 'lp'
  | 'mip'
  | 'pnml'
  | 'pipe'
  | 'dot';

export interface ExportOptions extends Options, RuleOptions {
  to: ExportFormat;
  /** Thin the model first, and export the routes that are kept. */
  thin?: boolean;
  /** For `js`, `json` and `rules`: what decides. The default is `optimal`, and for the format `rules` it is `rules`. */
  policy?: 'optimal' | 'rules' | Baseline | RuleFile | RuleFileText;
}

/** The format `monitors` has the fields of a `MonitorSet` too. */
export interface ExportReport extends Report, Partial<MonitorSet> {
  analysis: 'export';
  to: ExportFormat;
  /** Absent if the export needed none. */
  supervisor?: SupervisorUsed['supervisor'];
  /** For `monitors` after a thinning: what the text drops. */
  dropped?: ThinReport['dropped'];
  /** The file's content. */
  text: string;
}
