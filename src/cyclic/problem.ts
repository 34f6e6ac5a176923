import type { Supervisor } from '../logic/supervisors/supervisor.js';
import { OUTSIDE } from '../plant/stages.js';
import type { LoadBound } from './bound.js';
import { journeysOf, sharesParts } from './orders/journeys.js';
import { everyState, parkedIn, type Order } from './orders/order.js';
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
  if (proportions?.isRound && startOfRound(order.actions, proportions.quota) === undefined) return undefined;
  if (order.actions.some(({ isJunction }) => isJunction) && !keepsPartsInOrder(timing, order)) return undefined;
  // Every job of a cycle gets out, so all its states are safe.
  if (supervisor.choice.kind !== 'optimal' && !everyState(order, (jobs) => supervisor.admits(jobs))) return undefined;
  return timed(timing, order, tally);
}

/**
 * A feeder begins a job only if no begun job lacks it. A cycle must also be made of whole jobs, since only the exact
 * search knows how to reach any other from the empty plant.
 */
function keepsPartsInOrder(timing: PlantTiming, order: Order): boolean {
  if (!everyState(order, (jobs, { unless }) => unless === OUTSIDE || jobs[unless] === 0)) return false;
  return order.isBatch === true || (!parkedIn(order).some(Boolean) && !sharesParts(journeysOf(timing, order)));
}
