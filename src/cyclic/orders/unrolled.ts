import type { CycleAction } from '../timing.js';
import { journeysOf, type Order } from './order.js';

/** A batch that follows a cycle from its load number `first` on, and leaves out the jobs beyond the quota. */
export function unrolled(cycle: Order, quota: number[], first: number): Order {
  const [journeys, size, left] = [journeysOf(cycle), cycle.actions.length, [...quota]];
  const moves: { place: number; action: CycleAction }[] = [];
  for (let load = first; left.some((jobs) => jobs > 0); load++) {
    const journey = journeys[load % journeys.length];
    let lap = Math.floor(load / journeys.length);
    const loading = cycle.actions[journey[0].enteredBy];
    if (left[loading.move.process]-- <= 0) continue;
    moves.push({ place: lap * size + journey[0].enteredBy, action: loading });
    for (const { leftBy, laps } of journey)
      moves.push({ place: (lap += laps) * size + leftBy, action: cycle.actions[leftBy] });
  }
  const actions = moves.sort((a, b) => a.place - b.place).map(({ action }) => action);
  return { start: new Int32Array(cycle.start.length), actions, isBatch: true };
}
