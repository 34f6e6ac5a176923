import { Adjacency, cheapestPlan, edgeKey, reachedFrom, sizeOf, type GraphSize } from './graph.js';
import { edgesOf, firstStages, isPlainRouting, junctionsIn, type Routing } from './routing.js';
import type { Edge, Subgraph } from './system.js';

/** Covering pins with few edges is a Steiner problem, so the search is cut off rather than let an edit hang. */
const MOST_STEPS = 20_000;

export interface Smallest {
  /** Every selection that holds the pins is, in all three measures, at least as large as one of these. */
  sizes: GraphSize[];
  /** False if `sizes` is only a lower bound: the search was cut off, or what it found may not be sound. */
  attained: boolean;
}

/** How small a selection of one process can be. The pins must lie in `graph`, which is trimmed and not empty. */
export function smallestSizes(graph: Subgraph, pins: Subgraph, routing?: Routing): Smallest {
  const adjacency = new Adjacency(graph);
  if (routing && !isPlainRouting(routing)) {
    const atLeast = { edges: pins.edges.length, stages: Math.max(1, pins.stages.length), routes: 1 };
    const sizeAs = ({ edges, stages }: Subgraph) => ({ edges: edges.length, stages: stages.length, routes: 1 });
    return { sizes: completions(pins, branchingOf(adjacency, routing), sizeAs) ?? [atLeast], attained: false };
  }
  const shortest = cheapestPlan(adjacency, () => 1).length;
  if (pins.stages.length === 0) {
    return { sizes: [{ edges: shortest - 1, stages: shortest, routes: 1 }], attained: true };
  }
  const sizes = completions(
    pins,
    (part) => waysOn(adjacency, part)?.map((edge) => ({ stages: edge, edges: [edge] })),
    sizeOf,
  );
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

/** The additions of which a part needs at least one, or undefined if it is a selection as it stands. */
type Branching = (part: Subgraph) => Subgraph[] | undefined;

/**
 * Extends each loose end of the pins in every possible way, until they form a union of plans. Returns the smallest
 * sizes.
 */
function completions(
  pins: Subgraph,
  choicesFor: Branching,
  sizeAs: (part: Subgraph) => GraphSize,
): GraphSize[] | undefined {
  let front: GraphSize[] = [];
  let steps = 0;
  const pending = [pins];
  for (let part = pending.pop(); part; part = pending.pop()) {
    steps += 1 + (part.stages.length + part.edges.length) / 8;
    if (steps > MOST_STEPS) return undefined;
    const atLeast = { edges: part.edges.length, stages: part.stages.length, routes: 1 };
    if (front.some((size) => isWithin(size, atLeast))) continue;
    const choices = choicesFor(part);
    if (!choices) front = withSize(front, sizeAs(part));
    for (const { stages, edges } of choices ?? []) {
      pending.push({ stages: [...new Set([...part.stages, ...stages])], edges: [...part.edges, ...edges] });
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

/** A part needs its forks and joins whole, a stage for each outcome, and a way in and out for everything in it. */
export function branchingOf(whole: Adjacency, routing: Routing): Branching {
  const firsts = new Set(firstStages(routing, whole.graph));
  const outcomesAt = new Map(routing.chances?.map(({ stage, outcomes }) => [stage, outcomes]));
  const junctionsBy = new Map<string, Edge[][]>();
  for (const edges of junctionsIn(routing, whole.graph).map(edgesOf))
    for (const key of edges.map(edgeKey)) junctionsBy.set(key, [...(junctionsBy.get(key) ?? []), edges]);

  return (part) => {
    if (part.stages.length === 0) return [...firsts].map((first) => ({ stages: [first], edges: [] }));
    const keys = new Set(part.edges.map(edgeKey));
    const missing = (edges: Edge[]) => edges.filter((edge) => !keys.has(edgeKey(edge)));
    const adding = (edges: Edge[]) => ({ stages: edges.flat(), edges });
    const anyOf = (edges: Edge[]) => missing(edges).map((edge) => adding([edge]));
    for (const key of keys) {
      const rests = junctionsBy.get(key)?.map(missing);
      if (rests?.every(({ length }) => length > 0)) return rests.map(adding);
    }
    for (const stage of part.stages) {
      for (const outcome of outcomesAt.get(stage) ?? []) {
        const edges = edgesOf({
          from: [stage],
          to: outcome.stages.filter((to) => whole.successors[stage].includes(to)),
        });
        if (missing(edges).length === edges.length) return anyOf(edges);
      }
    }
    // From a stage that is cut off, the way must go on from one of the stages that it reaches so far.
    const { successors, predecessors } = new Adjacency(part);
    const firstCutOff = (isEnd: (stage: number) => boolean, inward: number[][], outward: number[][]) => {
      const served = reachedFrom(part.stages.filter(isEnd), inward);
      const stage = part.stages.findLast((own) => !served.has(own));
      if (stage === undefined) return undefined;
      const reached = [...reachedFrom([stage], outward)];
      const loose = reached.find((own) => outward[own].length === 0);
      return loose === undefined ? reached : [loose];
    };
    const trapped = firstCutOff((stage) => whole.successors[stage].length === 0, predecessors, successors);
    if (trapped) return anyOf(trapped.flatMap((from) => edgesOf({ from: [from], to: whole.successors[from] })));
    const unentered = firstCutOff((stage) => firsts.has(stage), successors, predecessors);
    return unentered && anyOf(unentered.flatMap((to) => edgesOf({ from: whole.predecessors[to], to: [to] })));
  };
}
