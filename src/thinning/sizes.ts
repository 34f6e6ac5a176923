import type { Size } from '../model/graph.js';
import type { Budget, Measure } from '../model/system.js';

export function sizeBy(amount: (measure: Measure) => number): Size {
  return { edges: amount('edges'), stages: amount('stages'), routes: amount('routes') };
}

/** Infinity in a measure without a budget. */
export function roomUnder(budgets: Budget[]): Size {
  return sizeBy((measure) =>
    Math.min(...budgets.map((budget) => (budget.measure === measure ? budget.most : Infinity))),
  );
}

export function totalOf(sizes: Size[]): Size {
  return sizeBy((measure) => sizes.reduce((sum, size) => sum + size[measure], 0));
}

export function leastOf(sizes: Size[]): Size {
  return sizeBy((measure) => Math.min(...sizes.map((size) => size[measure])));
}

export function roomLeft(room: Size, taken: Size): Size {
  return sizeBy((measure) => (room[measure] === Infinity ? Infinity : room[measure] - taken[measure]));
}

export function fitsIn(size: Size, room: Size): boolean {
  return size.edges <= room.edges && size.stages <= room.stages && size.routes <= room.routes;
}
