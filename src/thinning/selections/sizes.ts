import type { Budget, Measure } from '../../model/system.js';

/** How large a selection, or a part of one, is in each measure. */
export type SelectionSize = Record<Measure, number>;

/** The measures that are sums of weights on parts and on shared items. Only routes are not. */
export const WEIGHED_MEASURES = ['edges', 'stages', 'paths', 'lanes', 'cost'] as const;
export type WeighedMeasure = (typeof WEIGHED_MEASURES)[number];

/** Costs such as 0.1 and 0.2 must fit a budget of 0.3, but however large a budget is, a cent more must not. */
const roundingOf = (amount: number) => Math.min(1e-12 * amount, 0.004);

export function sizeBy(amount: (measure: Measure) => number): SelectionSize {
  return {
    edges: amount('edges'),
    stages: amount('stages'),
    routes: amount('routes'),
    paths: amount('paths'),
    lanes: amount('lanes'),
    cost: amount('cost'),
  };
}

/** Infinity in a measure without a budget. */
export function roomUnder(budgets: Budget[]): SelectionSize {
  const room = sizeBy((measure) =>
    Math.min(...budgets.map((budget) => (budget.measure === measure ? budget.most : Infinity))),
  );
  return { ...room, cost: room.cost + roundingOf(room.cost) };
}

/** The largest budget that this amount does not fit. */
export function justBelow(measure: Measure, amount: number): number {
  return measure === 'cost' && amount > 0 ? amount - 50 * roundingOf(amount) : amount - 1;
}

/** A sum of costs without the error of its rounding. */
export function roundedCost(cost: number): number {
  return Number.isInteger(cost) ? cost : Number(cost.toPrecision(14));
}

export function totalOf(sizes: SelectionSize[]): SelectionSize {
  const total = { edges: 0, stages: 0, routes: 0, paths: 0, lanes: 0, cost: 0 };
  for (const { edges, stages, routes, paths, lanes, cost } of sizes) {
    total.edges += edges;
    total.stages += stages;
    total.routes += routes;
    total.paths += paths;
    total.lanes += lanes;
    total.cost += cost;
  }
  return total;
}

export function leastOf(sizes: SelectionSize[]): SelectionSize {
  return sizes.reduce(
    (a, b) => ({
      edges: Math.min(a.edges, b.edges),
      stages: Math.min(a.stages, b.stages),
      routes: Math.min(a.routes, b.routes),
      paths: Math.min(a.paths, b.paths),
      lanes: Math.min(a.lanes, b.lanes),
      cost: Math.min(a.cost, b.cost),
    }),
    UNLIMITED,
  );
}

export function roomLeft(room: SelectionSize, taken: SelectionSize): SelectionSize {
  const left = (most: number, used: number) => (most === Infinity ? Infinity : most - used);
  return {
    edges: left(room.edges, taken.edges),
    stages: left(room.stages, taken.stages),
    routes: left(room.routes, taken.routes),
    paths: left(room.paths, taken.paths),
    lanes: left(room.lanes, taken.lanes),
    cost: left(room.cost, taken.cost),
  };
}

export function fitsIn(size: SelectionSize, room: SelectionSize): boolean {
  return (
    size.edges <= room.edges &&
    size.stages <= room.stages &&
    size.routes <= room.routes &&
    size.paths <= room.paths &&
    size.lanes <= room.lanes &&
    size.cost <= room.cost
  );
}

export const UNLIMITED = sizeBy(() => Infinity);
