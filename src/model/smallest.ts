import { Adjacency, cheapestPlan, sizeOf, type GraphSize } from './graph.js';
import type { Edge, Subgraph } from './system.js';

/** Covering pins with few edges is a Steiner problem, so the search is cut off rather than let an edit hang. */
const MOST_STEPS = 20_000;

export interface Smallest {
  /** Every selection that holds the pins is, in all three measures, at least as large as one of these. */
  sizes: GraphSize[];
  /** False if the search was cut off: `sizes` is then only a lower bound. */
  attained: boolean;
}

/** How small a selection of one process can be. The pins must lie in `graph`, which is trimmed and not empty. */
export function smallestSizes(graph: Subgraph, pins: Subgraph): Smallest {
  const adjacency = new Adjacency(graph);
  const shortest = cheapestPlan(adjacency, () => 1).length;
  if (pins.stages.length === 0) {
    return { sizes: [{ edges: shortest - 1, stages: shortest, routes: 1 }], attained: true };
  }
  const sizes = completions(adjacency, pins);
  if (sizes) return { sizes, attained: true };
  const edges = Math.max(shortest - 1, pins.edges.length);
  return { sizes: [{ edges, stages: Math.max(shortest, pins.stages.length), routes: 1 }], attained: false };
}

/** Adds `size` to a Pareto front, in which no size is at least as large as another in every measure. */
export function withSize(front: GraphSize[], size: GraphSize): GraphSize[] {
  if (front.some((other) => isWithin(other, size))) return front;
  return [...front.filter((other) => !isWithin(size, other)), size];
}

function isWithin(a: GraphSize, b: GraphSize): boolean {
  return a.edges <= b.edges && a.stages <= b.stages && a.routes <= b.routes;
}

/**
 * Extends each loose end of the pins in every possible way, until they form a union of plans. Returns the smallest
 * sizes.
 */
function completions(whole: Adjacency, pins: Subgraph): GraphSize[] | undefined {
  let front: GraphSize[] = [];
  let steps = 0;
  const pending = [pins];
  for (let part = pending.pop(); part; part = pending.pop()) {
    steps += 1 + (part.stages.length + part.edges.length) / 8;
    if (steps > MOST_STEPS) return undefined;
    const atLeast = { edges: part.edges.length, stages: part.stages.length, routes: 1 };
    if (front.some((size) => isWithin(size, atLeast))) continue;
    const choices = waysOn(whole, part);
    if (!choices) front = withSize(front, sizeOf(part));
    for (const edge of choices ?? []) {
      pending.push({ stages: [...new Set([...part.stages, ...edge])], edges: [...part.edges, edge] });
    }
  }
  return front;
}

function waysOn(whole: Adjacency, part: Subgraph): Edge[] | undefined {
  const { sources, sinks } = new Adjacency(part);
  const stuck = sinks.find((stage) => whole.successors[stage].length > 0);
  if (stuck !== undefined) return whole.successors[stuck].map((to) => [stuck, to]);
  const unentered = sources.find((stage) => whole.predecessors[stage].length > 0);
  if (unentered !== undefined) return whole.predecessors[unentered].map((from) => [from, unentered]);
  return undefined;
}
