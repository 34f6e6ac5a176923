// Everything exported here is promised to keep working.
export { check, simulate, solve, states, thin } from './library/analyses.js';
export { RasError, type RunOptions } from './library/call.js';
export type { Options, SolveOptions, ThinOptions } from './report/options.js';
export type { Progress } from './report/progress.js';
export type { Diagnostic, Report } from './report/report.js';
export type { SimulateOptions, SimulateReport } from './report/simulate.js';
export type { SolveReport } from './report/solve.js';
export type { StatesReport } from './report/states.js';
export type { ThinReport } from './report/thin.js';
