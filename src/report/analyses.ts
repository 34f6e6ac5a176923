import type { ExportOptions, ExportReport } from './export.js';
import type { Options, SolveOptions, ThinOptions } from './options.js';
import type { Report } from './report.js';
import type { BatchOptions, BatchReport } from './schedule.js';
import type { SimulateOptions, SimulateReport } from './simulate.js';
import type { SolveReport } from './solve.js';
import type { DeadlockReport, StatesReport } from './states.js';
import type { ThinReport } from './thin.js';

/** Each analysis of one model, with what it takes and what it reports. */
export interface Analyses {
  states: { options: Options; report: StatesReport };
  deadlock: { options: Options & { mostStates: number }; report: DeadlockReport };
  solve: { options: SolveOptions; report: SolveReport };
  batch: { options: BatchOptions; report: BatchReport };
  thin: { options: ThinOptions; report: ThinReport };
  simulate: { options: SimulateOptions; report: SimulateReport };
  export: { options: ExportOptions; report: ExportReport };
}

export type AnalysisName = keyof Analyses;
export type OptionsOf<Name extends AnalysisName> = Analyses[Name]['options'];
export type ReportOf<Name extends AnalysisName = AnalysisName> = Analyses[Name]['report'];

/** The report of an analysis that gave no result: its diagnostics say why. */
export interface Refused extends Report {
  analysis?: undefined;
}
