import { type Plant } from './plant.js';
import { deepestFirst } from './stages.js';

const MOST_PASSES = 200;

/**
 * By stage: the least expected cost of a way from it to the exit, its own cost included. The branches of a fork count
 * as alternatives. With loops the costs are iterated from below, which is close enough to rank moves by.
 */
export function costsToExit({ stages }: Plant, costOf: (stage: number) => number): Float64Array {
  const [costs, order] = [new Float64Array(stages.length), deepestFirst(stages)];
  const own = stages.map((_, stage) => costOf(stage));
  const hasLoops = stages.some(({ successors, depth }) => successors.some((next) => stages[next].depth <= depth));
  for (let pass = 0; pass < (hasLoops ? MOST_PASSES : 1); pass++) {
    for (const stage of order) {
      const { isSink, successors, draws } = stages[stage];
      const ahead = draws
        ? draws.reduce((sum, { odds, stage: next }) => sum + odds * costs[next], 0)
        : successors.reduce((least, to) => Math.min(least, costs[to]), Infinity);
      costs[stage] = own[stage] + (isSink ? 0 : ahead);
    }
  }
  return costs;
}
