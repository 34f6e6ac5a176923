import { Adjacency } from '../../model/graph.js';
import { smallestSizes, type Smallest } from '../../model/smallest.js';
import type { Process } from '../../model/system.js';
import type { SharedItems } from './items.js';
import { Network, type Parts, type Subnetwork } from './network.js';
import type { SelectionSize } from './sizes.js';

/** The network of a process whose plans are the paths of an acyclic graph, and of which any union can be kept. */
export class PathNetwork extends Network {
  readonly required = this.pins;
  readonly alternatives = [this.into, this.outOf].flatMap((links) =>
    this.order.filter((stage) => links[stage].length > 0).map((stage) => ({ stage, edges: links[stage] })),
  );
  private readonly costsSoFar = new Float64Array(this.into.length);

  constructor(process: Process, shared: SharedItems) {
    super(process, new Adjacency(process.inService).topologicalOrder(), shared);
  }

  smallest(): Smallest {
    return smallestSizes(this.process.inService, this.empty.with(this.pins).subgraph);
  }

  protected routesIn(parts: Parts): number {
    const paths = this.pathsToEnd(parts, 0);
    let routes = 0;
    for (const stage of this.order)
      if (parts[this.partOf(stage)] && !this.outOf[stage].some((edge) => parts[edge])) routes += paths[stage];
    return routes;
  }

  protected isFirst(stage: number): boolean {
    return this.into[stage].length === 0;
  }

  lackOf(kept: Parts): number[] | undefined {
    if (!kept.includes(1)) return this.openingsOf(kept);
    const isKept = (part: number) => kept[part] === 1;
    const ends = [
      ...this.edges.filter((_, edge) => kept[edge]).flat(),
      ...this.trips.filter((trip) => this.pathsOf[trip].some(isKept)),
    ];
    const end = ends.map((stage) => this.partOf(stage)).find((part) => !kept[part]);
    if (end !== undefined) return [end];
    return [...this.alternatives, ...this.trips.map((stage) => ({ stage, edges: this.pathsOf[stage] }))].find(
      ({ stage, edges }) => kept[this.partOf(stage)] && !edges.some(isKept),
    )?.edges;
  }

  flawOf(): undefined {
    return undefined;
  }

  /** The bounds of a branching are sharp enough on paths without this. */
  addImplied(): boolean {
    return true;
  }

  costsThrough(partCosts: ArrayLike<number>): Float64Array {
    const costs = this.withTripsAsStages(partCosts);
    const [before, after] = [this.costsToEnd(costs, 0), this.costsToEnd(costs, 1)];
    const through = new Float64Array(this.parts).fill(Infinity);
    for (const stage of this.order) {
      const own = costs[this.partOf(stage)];
      if (own < Infinity) through[this.partOf(stage)] = before[stage] + after[stage] - own;
    }
    this.edges.forEach(([from, to], edge) => (through[edge] = before[from] + costs[edge] + after[to]));
    this.addPathsTo(through, partCosts);
    return through;
  }

  /** What the cheapest plan over `parts` costs, where edges cost nothing. */
  leastCost(parts: Parts, costs: ArrayLike<number>): number {
    const { order, edges, into, outOf, pathsOf, costsSoFar } = this;
    let least = Infinity;
    for (const stage of order) {
      if (!parts[edges.length + stage]) continue;
      let before = into[stage].length === 0 ? 0 : Infinity;
      for (const edge of into[stage]) if (parts[edge]) before = Math.min(before, costsSoFar[edges[edge][0]]);
      let travel = pathsOf[stage].length === 0 ? 0 : Infinity;
      for (const path of pathsOf[stage]) if (parts[path]) travel = Math.min(travel, costs[path]);
      costsSoFar[stage] = before + costs[edges.length + stage] + travel;
      if (outOf[stage].length === 0) least = Math.min(least, costsSoFar[stage]);
    }
    return least;
  }

  /** Adds the cheapest plan through `part`; among equals, the one with the edges declared first. */
  extended(choice: Subnetwork, part: number, partCosts: ArrayLike<number>): Subnetwork {
    const costs = this.withTripsAsStages(partCosts);
    const own = this.isPath(part) ? this.pathAt(part)[0] : part - this.edges.length;
    const plan = [part];
    for (const end of [0, 1] as const) {
      const remaining = this.costsToEnd(costs, end);
      const links = end === 0 ? this.into : this.outOf;
      const costBy = (edge: number) => costs[edge] + remaining[this.edges[edge][end]];
      let stage = this.isEdge(part) ? this.edges[part][end] : own;
      plan.push(this.partOf(stage));
      while (links[stage].length > 0) {
        const edge = links[stage].reduce((best, other) => (costBy(other) < costBy(best) ? other : best));
        stage = this.edges[edge][end];
        plan.push(edge, this.partOf(stage));
      }
    }
    const larger = choice.with(plan);
    const unserved = this.trips.filter(
      (trip) => larger.parts[this.partOf(trip)] && !this.pathsOf[trip].some((path) => larger.parts[path]),
    );
    return unserved.length > 0 ? larger.with(unserved.map((trip) => this.cheapestPath(trip, partCosts))) : larger;
  }

  /**
   * Yields the missing paths that add no more than `room`. Each runs from a kept stage or a source to a kept stage or a
   * sink. Between the same two ends only the shortest is given, because it is also the smallest in every measure.
   */
  *detours({ parts }: Subnetwork, room: SelectionSize): Generator<number[]> {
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
