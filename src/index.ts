// Everything exported here is promised to keep working.
export { applyThinning, batch, check, simulate, solve, states, thin } from './library/analyses.js';
export type { RunOptions } from './library/call.js';
export { RasError } from './library/error.js';
export { exportModel, importModel } from './library/exchange.js';
export { format } from './library/format.js';
export { sensitivity, sweep } from './library/studies.js';
export type { ExportOptions, ExportReport } from './report/export.js';
export type { ImportOptions, ImportReport } from './report/import.js';
export type { Options, SolveOptions, ThinOptions } from './report/options.js';
export type { Progress } from './report/progress.js';
export type { Diagnostic, Report } from './report/report.js';
export type { RuleFile } from './report/rules.js';
export type { BatchOptions, BatchReport, Schedule } from './report/schedule.js';
export type { SimulateOptions, SimulateReport } from './report/simulate.js';
export type { SolveReport } from './report/solve.js';
export type { StatesReport } from './report/states.js';
export type { SensitivityOptions, SensitivityReport, SweepOptions, SweepReport } from './report/studies.js';
export type { ThinReport } from './report/thin.js';
