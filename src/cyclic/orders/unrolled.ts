import type { CycleAction } from '../timing.js';
import type { Journey } from './journeys.js';
import type { Order } from './order.js';

/** A batch that follows a cycle from its load number `first` on, and leaves out the jobs beyond the quota. */
export function unrolled(cycle: Order, journeys: Journey[], quota: number[], first: number): Order {
  const [size, left] = [cycle.actions.length, [...quota]];
  const moves = new Map<number, CycleAction>();
  for (let load = first; left.some((jobs) => jobs > 0); load++) {
    const journey = journeys[load % journeys.length];
    const lap = Math.floor(load / journeys.length);
    const loading = cycle.actions[journey[0].enteredBy];
    if (left[loading.move.process]-- <= 0) continue;
    moves.set(lap * size + journey[0].enteredBy, loading);
    for (const { leftBy, cyclesAgo, laps } of journey)
      moves.set((lap + cyclesAgo + laps) * size + leftBy, cycle.actions[leftBy]);
  }
  const actions = [...moves].sort(([a], [b]) => a - b).map(([, action]) => action);
  return { start: new Int32Array(cycle.start.length), actions, isBatch: true };
}
