import type { Edge, GraphMeasure, Subgraph } from './system.js';

/** Neighbour lists of a subgraph, indexed by stage. */
export class Adjacency {
  readonly successors: number[][] = [];
  readonly predecessors: number[][] = [];
  readonly sources: number[];
  readonly sinks: number[];

  constructor(readonly graph: Subgraph) {
    for (const stage of graph.stages) {
      this.successors[stage] = [];
      this.predecessors[stage] = [];
    }
    for (const [from, to] of graph.edges) {
      this.successors[from].push(to);
      this.predecessors[to].push(from);
    }
    this.sources = graph.stages.filter((stage) => this.predecessors[stage].length === 0);
    this.sinks = graph.stages.filter((stage) => this.successors[stage].length === 0);
  }

  /** Every stage after its predecessors. Stages on or behind a cycle are left out. */
  topologicalOrder(): number[] {
    const waitingFor = this.predecessors.map((list) => list.length);
    const order = [...this.sources];
    for (const stage of order) {
      for (const next of this.successors[stage]) if (--waitingFor[next] === 0) order.push(next);
    }
    return order;
  }
}

export function edgeKey([from, to]: Edge): string {
  return `${from}>${to}`;
}

/** The stages that can be reached from `starts`, which are included. */
export function reachedFrom(starts: number[], neighbours: number[][]): Set<number> {
  const reached = new Set(starts);
  for (const stage of reached) for (const next of neighbours[stage]) reached.add(next);
  return reached;
}

/** Figure 6 of the paper: what of `part` lies on a path from a source of `whole` to a sink of `whole`. */
export function trim(part: Subgraph, whole: Adjacency): Subgraph {
  const present = new Set(part.stages);
  const edges = part.edges.filter(([from, to]) => present.has(from) && present.has(to));
  const { successors, predecessors } = new Adjacency({ stages: part.stages, edges });
  const isPresent = (stage: number) => present.has(stage);
  const entered = reachedFrom(whole.sources.filter(isPresent), successors);
  const leaving = reachedFrom(whole.sinks.filter(isPresent), predecessors);
  return {
    stages: part.stages.filter((stage) => entered.has(stage) && leaving.has(stage)),
    edges: edges.filter(([from, to]) => entered.has(from) && leaving.has(to)),
  };
}

/** The number of source-to-sink paths, without listing them. Inexact above 2^53. */
export function countPlans(graph: Subgraph): number {
  const adjacency = new Adjacency(graph);
  const paths: number[] = [];
  for (const stage of adjacency.topologicalOrder()) {
    const before = adjacency.predecessors[stage];
    paths[stage] = before.length === 0 ? 1 : before.reduce((sum, from) => sum + paths[from], 0);
  }
  return adjacency.sinks.reduce((sum, sink) => sum + paths[sink], 0);
}

export type GraphSize = Record<GraphMeasure, number>;

export function sizeOf(graph: Subgraph): GraphSize {
  return { edges: graph.edges.length, stages: graph.stages.length, routes: countPlans(graph) };
}

/** The source-to-sink path whose stages cost least in sum. */
export function cheapestPlan(adjacency: Adjacency, costOf: (stage: number) => number): number[] {
  const remaining: number[] = [];
  const onward: (number | undefined)[] = [];
  const cheapest = (stages: number[]) =>
    stages.reduce((best, next) => (remaining[next] < remaining[best] ? next : best));
  for (const stage of adjacency.topologicalOrder().reverse()) {
    const after = adjacency.successors[stage];
    const next = after.length > 0 ? cheapest(after) : undefined;
    onward[stage] = next;
    remaining[stage] = costOf(stage) + (next === undefined ? 0 : remaining[next]);
  }
  const plan: number[] = [];
  for (let stage: number | undefined = cheapest(adjacency.sources); stage !== undefined; stage = onward[stage]) {
    plan.push(stage);
  }
  return plan;
}
