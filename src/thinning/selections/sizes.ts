import type { GraphSize } from '../../model/graph.js';
import type { Budget, GraphMeasure as Measure } from '../../model/system.js';

export function sizeBy(amount: (measure: Measure) => number): GraphSize {
  return { edges: amount('edges'), stages: amount('stages'), routes: amount('routes') };
}

/** Infinity in a measure without a budget. */
export function roomUnder(budgets: Budget[]): GraphSize {
  return sizeBy((measure) =>
    Math.min(...budgets.map((budget) => (budget.measure === measure ? budget.most : Infinity))),
  );
}

export function totalOf(sizes: GraphSize[]): GraphSize {
  return sizeBy((measure) => sizes.reduce((sum, size) => sum + size[measure], 0));
}

export function leastOf(sizes: GraphSize[]): GraphSize {
  return sizeBy((measure) => Math.min(...sizes.map((size) => size[measure])));
}

export function roomLeft(room: GraphSize, taken: GraphSize): GraphSize {
  return sizeBy((measure) => (room[measure] === Infinity ? Infinity : room[measure] - taken[measure]));
}

export function fitsIn(size: GraphSize, room: GraphSize): boolean {
  return size.edges <= room.edges && size.stages <= room.stages && size.routes <= room.routes;
}
