import { type Plant } from './plant.js';
import { deepestFirst } from './stages.js';

/** By stage: the least cost of a way from it to the exit, its own cost included. */
export function costsToExit({ stages }: Plant, costOf: (stage: number) => number): Float64Array {
  const costs = new Float64Array(stages.length);
  for (const stage of deepestFirst(stages)) {
    const { isSink, successors } = stages[stage];
    costs[stage] =
      costOf(stage) + (isSink ? 0 : successors.reduce((least, to) => Math.min(least, costs[to]), Infinity));
  }
  return costs;
}
