import { compile } from '../language/compile.js';
import { withDropLines } from '../language/drop-lines.js';
import type { Options, SolveOptions, ThinOptions } from '../report/options.js';
import { reportOf, type Report } from '../report/report.js';
import type { BatchOptions, BatchReport } from '../report/schedule.js';
import type { SimulateOptions, SimulateReport } from '../report/simulate.js';
import type { SolveReport } from '../report/solve.js';
import type { StatesReport } from '../report/states.js';
import type { ThinReport } from '../report/thin.js';
import { ANALYSIS_OPTIONS, requireKnown, requireText } from './arguments.js';
import { call, type RunOptions } from './call.js';

/** The errors and warnings in a model's text. */
export function check(text: string, options: Pick<Options, 'set'> = {}): Report {
  requireText(text);
  requireKnown(options, ANALYSIS_OPTIONS);
  return reportOf(compile(text, options).diagnostics);
}

/** The logical states, the supervisor's share of them, and a shortest way into deadlock. */
export function states(text: string, options: Options & RunOptions = {}): Promise<StatesReport> {
  return call('states', text, options);
}

/** The best throughput, with its policy or, under fixed times, its schedule. */
export function solve(text: string, options: SolveOptions & RunOptions = {}): Promise<SolveReport> {
  return call('solve', text, options);
}

/** The shortest way to make a given number of jobs, from an empty plant to an empty plant. */
export function batch(text: string, options: BatchOptions & RunOptions = {}): Promise<BatchReport> {
  return call('batch', text, options);
}

/** The best routes within the model's budgets, with their throughput and policy. */
export function thin(text: string, options: ThinOptions & RunOptions = {}): Promise<ThinReport> {
  return call('thin', text, options);
}

/** The text that was thinned, with the `drop` lines that leave only what the report keeps. */
export function applyThinning(text: string, report: Pick<ThinReport, 'dropped' | 'lanes'>): string {
  requireText(text);
  return withDropLines(text, report.dropped, report.lanes?.closed);
}

/** The throughput of a policy, with a 95% interval. */
export function simulate(text: string, options: SimulateOptions & RunOptions = {}): Promise<SimulateReport> {
  return call('simulate', text, options);
}
