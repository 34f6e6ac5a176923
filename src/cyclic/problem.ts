import type { Supervisor } from '../logic/supervisors/supervisor.js';
import type { LoadBound } from './bound.js';
import { everyState, type Order } from './orders/order.js';
import { timed, type Cycle, type Tally } from './orders/period.js';
import { startOfRound, type Proportions } from './rounds.js';
import type { PlantTiming } from './timing.js';

/** What a repeating schedule is sought for. */
export interface CycleProblem {
  timing: PlantTiming;
  supervisor: Supervisor;
  proportions?: Proportions;
  bound: LoadBound;
}

/** Times an order that fits the capacities, if it also keeps the rounds and the supervisor admits it. */
export function accepted(
  { timing, supervisor, proportions }: Omit<CycleProblem, 'bound'>,
  order: Order,
  tally: Tally,
): Cycle | undefined {
  if (proportions?.isRound && startOfRound(order, proportions.quota) === undefined) return undefined;
  // Every job of a cycle gets out, so all its states are safe.
  if (supervisor.choice.kind !== 'optimal' && !everyState(order, (jobs) => supervisor.admits(jobs))) return undefined;
  return timed(timing, order, tally);
}
