import { Adjacency, type GraphSize } from '../../model/graph.js';
import { smallestSizes, type Smallest } from '../../model/smallest.js';
import type { Process } from '../../model/system.js';
import { Network, type Parts, type Subnetwork } from './network.js';

/** The network of a process whose plans are the paths of an acyclic graph, and of which any union can be kept. */
export class PathNetwork extends Network {
  readonly required = this.pins;
  readonly alternatives = [this.into, this.outOf].flatMap((links) =>
    this.order.filter((stage) => links[stage].length > 0).map((stage) => ({ stage, edges: links[stage] })),
  );
  private readonly costsSoFar = new Float64Array(this.into.length);

  constructor(process: Process) {
    super(process, new Adjacency(process.inService).topologicalOrder());
  }

  smallest(): Smallest {
    return smallestSizes(this.process.inService, this.process.pins);
  }

  sizeOf(parts: Parts): GraphSize {
    const paths = this.pathsToEnd(parts, 0);
    const size = { edges: 0, stages: 0, routes: 0 };
    for (const stage of this.order) {
      if (!parts[this.partOf(stage)]) continue;
      const leaving = this.outOf[stage].reduce((sum, edge) => sum + parts[edge], 0);
      size.stages++;
      size.edges += leaving;
      if (leaving === 0) size.routes += paths[stage];
    }
    return size;
  }

  flawOf(): undefined {
    return undefined;
  }

  /** The bounds of a branching are sharp enough on paths without this. */
  addImplied(): boolean {
    return true;
  }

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

  /** Adds the cheapest plan through `part`; among equals, the one with the edges declared first. */
  extended(choice: Subnetwork, part: number, costs: ArrayLike<number>): Subnetwork {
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
    return choice.with(plan);
  }

  /**
   * Yields the missing paths that add no more than `room`. Each runs from a kept stage or a source to a kept stage or a
   * sink. Between the same two ends only the shortest is given, because it is also the smallest in every measure.
   */
  *detours({ parts }: Subnetwork, room: GraphSize): Generator<number[]> {
    const { edges: ends, into, outOf, order } = this;
    const partOf = (stage: number) => this.partOf(stage);
    const [before, after] = [this.pathsToEnd(parts, 0), this.pathsToEnd(parts, 1)];
    const isKept = (stage: number) => parts[partOf(stage)] === 1;
    /** @param firstStages 1 for ways that start with a new source, and 0 for those that start with an edge. */
    function* onward(ways: Map<number, number[]>, firstStages: number, routes: number): Generator<number[]> {
      for (const [stage, way] of routes <= room.routes ? ways : []) {
        const edges = (way.length - firstStages) / 2;
        if (edges > room.edges || edges + firstStages > room.stages) return;
        if (way.length > 0 && outOf[stage].length === 0) yield way;
        for (const edge of edges < room.edges ? outOf[stage] : []) {
          const [, next] = ends[edge];
          if (parts[edge] || ways.has(next)) continue;
          if (!isKept(next)) ways.set(next, [...way, edge, partOf(next)]);
          else if (routes * after[next] <= room.routes) yield [...way, edge];
        }
      }
    }
    const sources = order.filter((stage) => into[stage].length === 0 && !isKept(stage));
    yield* onward(new Map(sources.map((stage) => [stage, [partOf(stage)]])), 1, 1);
    for (const stage of order.filter(isKept)) yield* onward(new Map([[stage, []]]), 0, before[stage]);
  }

  /** By stage: the paths over `parts` that join it to a source (end 0) or a sink (end 1). */
  private pathsToEnd(parts: Parts, end: 0 | 1): Float64Array {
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
