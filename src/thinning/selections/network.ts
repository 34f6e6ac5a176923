import { Adjacency, type GraphSize } from '../../model/graph.js';
import type { Edge, Process, Subgraph } from '../../model/system.js';

/** One flag for each part of a network: its edges in order of declaration, then its stages. */
export type Parts = Uint8Array;

/** The routes that one process has in service. Nothing here lists plans, of which there may be billions. */
export class Network {
  readonly edges: Edge[];
  /** Every stage after its predecessors. */
  readonly order: number[];
  /** By stage: the edges that enter it, and those that leave it. */
  readonly into: number[][];
  readonly outOf: number[][];
  readonly whole: Subnetwork;
  readonly pins: number[];
  private readonly costsSoFar: Float64Array;

  constructor(readonly process: Process) {
    const { inService, stages, pins } = process;
    this.edges = inService.edges;
    this.order = new Adjacency(inService).topologicalOrder();
    this.into = stages.map(() => []);
    this.outOf = stages.map(() => []);
    this.edges.forEach(([from, to], edge) => {
      this.outOf[from].push(edge);
      this.into[to].push(edge);
    });
    this.costsSoFar = new Float64Array(stages.length);
    this.whole = this.choiceOf(inService);
    this.pins = this.choiceOf(pins).list;
  }

  get parts(): number {
    return this.edges.length + this.process.stages.length;
  }

  partOf(stage: number): number {
    return this.edges.length + stage;
  }

  isEdge(part: number): boolean {
    return part < this.edges.length;
  }

  choiceOf({ stages, edges }: Subgraph): Subnetwork {
    const parts = new Uint8Array(this.parts);
    for (const stage of stages) parts[this.partOf(stage)] = 1;
    for (const [from, to] of edges) {
      for (const edge of this.outOf[from]) if (this.edges[edge][1] === to) parts[edge] = 1;
    }
    return new Subnetwork(this, parts);
  }

  /** By part: the cost of the cheapest plan through it. A part that may not be used costs Infinity. */
  costsThrough(costs: ArrayLike<number>): Float64Array {
    const [before, after] = [this.costsToEnd(costs, 0), this.costsToEnd(costs, 1)];
    const through = new Float64Array(this.parts).fill(Infinity);
    for (const stage of this.order) {
      const own = costs[this.partOf(stage)];
      if (own < Infinity) through[this.partOf(stage)] = before[stage] + after[stage] - own;
    }
    this.edges.forEach(([from, to], edge) => (through[edge] = before[from] + costs[edge] + after[to]));
    return through;
  }

  /** What the cheapest plan over `parts` costs, where only stages cost anything. */
  leastCost(parts: Parts, stageCosts: number[]): number {
    const { order, edges, into, outOf, costsSoFar } = this;
    let least = Infinity;
    for (const stage of order) {
      if (!parts[edges.length + stage]) continue;
      let before = into[stage].length === 0 ? 0 : Infinity;
      for (const edge of into[stage]) if (parts[edge]) before = Math.min(before, costsSoFar[edges[edge][0]]);
      costsSoFar[stage] = before + stageCosts[stage];
      if (outOf[stage].length === 0) least = Math.min(least, costsSoFar[stage]);
    }
    return least;
  }

  /** The parts of the cheapest plan through `part`; among equals, the one with the edges declared first. */
  planThrough(part: number, costs: ArrayLike<number>): number[] {
    const plan = this.isEdge(part) ? [part] : [];
    for (const end of [0, 1] as const) {
      const remaining = this.costsToEnd(costs, end);
      const links = end === 0 ? this.into : this.outOf;
      const costBy = (edge: number) => costs[edge] + remaining[this.edges[edge][end]];
      let stage = this.isEdge(part) ? this.edges[part][end] : part - this.edges.length;
      plan.push(this.partOf(stage));
      while (links[stage].length > 0) {
        const edge = links[stage].reduce((best, other) => (costBy(other) < costBy(best) ? other : best));
        stage = this.edges[edge][end];
        plan.push(edge, this.partOf(stage));
      }
    }
    return plan;
  }

  /** By stage: the paths over `parts` that join it to a source (end 0) or a sink (end 1). */
  pathsToEnd(parts: Parts, end: 0 | 1): Float64Array {
    const links = end === 0 ? this.into : this.outOf;
    const paths = new Float64Array(links.length);
    for (const stage of end === 0 ? this.order : this.order.toReversed()) {
      if (links[stage].length === 0) paths[stage] = parts[this.partOf(stage)];
      for (const edge of links[stage]) if (parts[edge]) paths[stage] += paths[this.edges[edge][end]];
    }
    return paths;
  }

  /** By stage: the cheapest way to a source (end 0) or a sink (end 1), the stage included. */
  private costsToEnd(costs: ArrayLike<number>, end: 0 | 1): Float64Array {
    const { order, edges } = this;
    const links = end === 0 ? this.into : this.outOf;
    const least = new Float64Array(links.length);
    for (let i = 0; i < order.length; i++) {
      const stage = order[end === 0 ? i : order.length - 1 - i];
      let onward = links[stage].length === 0 ? 0 : Infinity;
      for (const edge of links[stage]) onward = Math.min(onward, costs[edge] + least[edges[edge][end]]);
      least[stage] = onward + costs[edges.length + stage];
    }
    return least;
  }
}

/** Some of a network's parts, never changed afterwards. In a selection they are a union of plans. */
export class Subnetwork {
  private knownKey?: string;
  private knownSize?: GraphSize;

  constructor(
    readonly network: Network,
    readonly parts: Parts,
  ) {}

  /** Of two choices, the one that keeps the first part in which they differ has the lesser key. */
  get key(): string {
    return (this.knownKey ??= Array.from(this.parts, (isKept) => 1 - isKept).join(''));
  }

  get list(): number[] {
    return [...this.parts.keys()].filter((part) => this.parts[part]);
  }

  get subgraph(): Subgraph {
    const { network, parts } = this;
    return {
      stages: network.process.inService.stages.filter((stage) => parts[network.partOf(stage)]),
      edges: network.edges.filter((_, edge) => parts[edge]),
    };
  }

  /** Paths that stop short of a sink count as routes too, since each will become at least one. */
  get size(): GraphSize {
    if (this.knownSize) return this.knownSize;
    const { network, parts } = this;
    const paths = network.pathsToEnd(parts, 0);
    const size = { edges: 0, stages: 0, routes: 0 };
    for (const stage of network.order) {
      if (!parts[network.partOf(stage)]) continue;
      const leaving = network.outOf[stage].reduce((sum, edge) => sum + parts[edge], 0);
      size.stages++;
      size.edges += leaving;
      if (leaving === 0) size.routes += paths[stage];
    }
    return (this.knownSize = size);
  }

  /** Whether a larger union of plans adds no more than `room`. */
  canGrow(room: GraphSize): boolean {
    return !this.detours(room).next().done;
  }

  with(added: number[]): Subnetwork {
    const parts = this.parts.slice();
    for (const part of added) parts[part] = 1;
    return new Subnetwork(this.network, parts);
  }

  /** Removes a part and everything that then lies on no plan. The result may be empty. */
  without(part: number): Subnetwork {
    const costs = Array.from(this.parts, (isKept, other) => (isKept && other !== part ? 0 : Infinity));
    const parts = Uint8Array.from(this.network.costsThrough(costs), (cost) => Number(cost === 0));
    return new Subnetwork(this.network, parts);
  }

  /**
   * Yields the missing paths that add no more than `room`. Each runs from a kept stage or a source to a kept stage or a
   * sink. Between the same two ends only the shortest is given, because it is also the smallest in every measure.
   */
  *detours(room: GraphSize): Generator<number[]> {
    const { network, parts } = this;
    const [before, after] = [network.pathsToEnd(parts, 0), network.pathsToEnd(parts, 1)];
    const isKept = (stage: number) => parts[network.partOf(stage)] === 1;
    /** @param firstStages 1 for ways that start with a new source, and 0 for those that start with an edge. */
    function* onward(ways: Map<number, number[]>, firstStages: number, routes: number): Generator<number[]> {
      for (const [stage, way] of routes <= room.routes ? ways : []) {
        const edges = (way.length - firstStages) / 2;
        if (edges > room.edges || edges + firstStages > room.stages) return;
        if (way.length > 0 && network.outOf[stage].length === 0) yield way;
        for (const edge of edges < room.edges ? network.outOf[stage] : []) {
          const [, next] = network.edges[edge];
          if (parts[edge] || ways.has(next)) continue;
          if (!isKept(next)) ways.set(next, [...way, edge, network.partOf(next)]);
          else if (routes * after[next] <= room.routes) yield [...way, edge];
        }
      }
    }
    const sources = network.order.filter((stage) => network.into[stage].length === 0 && !isKept(stage));
    yield* onward(new Map(sources.map((stage) => [stage, [network.partOf(stage)]])), 1, 1);
    for (const stage of network.order.filter(isKept)) yield* onward(new Map([[stage, []]]), 0, before[stage]);
  }

  /** For each part, false if every plan through it adds more than `room`. True means only that one might fit. */
  reach(room: GraphSize): boolean[] {
    const { network, parts } = this;
    const added = (areEdges: boolean) =>
      network.costsThrough(parts.map((isKept, part) => Number(!isKept && network.isEdge(part) === areEdges)));
    const [edges, stages] = [added(true), added(false)];
    return Array.from(parts, (_, part) => room.routes > 0 && edges[part] <= room.edges && stages[part] <= room.stages);
  }
}
