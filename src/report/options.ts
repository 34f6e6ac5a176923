/** What every analysis takes. */
export interface Options {
  /** Values for parameters: numbers, or expressions such as `4 min`. */
  set?: Record<string, number | string>;
  /** In place of the model's own `supervisor`, written the same way: `banker`, `run(A < B)` or `banker | run`. */
  supervisor?: string;
  /** In bytes, or written as `500MB`. The default is 4 GB. */
  maxMemory?: number | string;
  /** The relative gap between the bounds at which a result counts as optimal. The default is 1e-6. */
  tolerance?: number;
  /** In seconds. The best result so far is returned then. */
  timeLimit?: number;
  /** The default is 1. */
  seed?: number;
  /** The default is one for each core. Results do not depend on it. */
  threads?: number;
  /** False refuses a model that is too large for an exact answer, instead of simulating it. */
  estimate?: boolean;
  /** The address of a Redis server through which work is handed to `ras worker` processes. */
  queue?: string;
}

export interface RuleOptions {
  /** Search longer for at most this many dispatch rules, from 0 to 50. Without it, only a quick search is made. */
  rules?: number;
}

export interface SolveOptions extends Options, RuleOptions {
  /** The default is a schedule if no time is random, and otherwise `sweep`. Both of these methods fit fixed times. */
  method?: 'sweep' | 'lp';
}

export type ThinMethod = 'exhaustive' | 'exact' | 'mip' | 'tabu' | 'genetic';

export interface ThinOptions extends Options, RuleOptions {
  /** The default is `auto`. */
  method?: ThinMethod | 'auto';
  /** Also find the best throughput for every budget. */
  curve?: boolean;
  /** Find the cheapest selection within the budgets that meets the model's demand, in place of the one that makes most. */
  meetDemand?: boolean;
}
