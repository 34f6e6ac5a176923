import type { Options } from './options.js';
import type { Report } from './report.js';

export interface SimulateOptions extends Options {
  policy?: string;
  /** The relative half-width of the 95% interval. */
  precision?: number;
}

export interface SimulateReport extends Report {
  analysis: 'simulate';
}

/** How a result with status `estimated` was found. */
export interface Estimate {
  /** Why there is no exact answer. */
  reason: string;
}
