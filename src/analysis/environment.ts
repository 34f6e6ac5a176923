import type { Plant } from '../logic/plant.js';
import type { Solution } from '../control/optimise.js';
import type { Supervisor } from '../logic/supervisors/supervisor.js';
import type { Selection } from '../model/system.js';
import type { Context } from '../runtime/context.js';
import type { Executor } from './tasks.js';

/** What an analysis is lent by whoever runs it. */
export interface Environment extends Context {
  executor: Executor;
  /** For one of many analyses, of which only the figures are kept: policy tables, rules and comparisons are left out. */
  brief?: boolean;
}

/** An exactly solved plant, kept so that further questions need no second solve. */
export interface Solved {
  selection: Selection;
  plant: Plant;
  supervisor: Supervisor;
  solution: Solution;
}

export interface Outcome<Result> {
  report: Result;
  solved?: Solved;
}
