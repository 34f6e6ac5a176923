import type { Flaw } from '../../model/flaws.js';
import type { Smallest } from '../../model/smallest.js';
import type { Edge, Leg, Path, Process, Subgraph, TripPath } from '../../model/system.js';
import type { SharedItems } from './items.js';
import { WEIGHED_MEASURES, type SelectionSize, type WeighedMeasure } from './sizes.js';

/** One flag for each part of a network: its edges in order of declaration, then its stages, then the paths of its trips. */
export type Parts = Uint8Array;

/**
 * The routes that one process has in service. A plan is a smallest set of them by which jobs can finish, which without
 * chance and forks is a path. Nothing here lists plans, of which there may be billions.
 */
export abstract class Network {
  readonly edges: Edge[];
  /** By stage: the edges that enter it, and those that leave it. */
  readonly into: number[][];
  readonly outOf: number[][];
  /** The paths in service, and by stage the parts that they are. A choice that has a trip has one of its paths or more. */
  readonly paths: TripPath[];
  readonly pathsOf: number[][];
  /** The stages that are trips. */
  readonly trips: number[];
  /** By measure and part. */
  readonly weights: Record<WeighedMeasure, Float64Array>;
  /** By part: the shared items that it uses. */
  readonly items: number[][];
  readonly usesItems: boolean;
  /** Whether any part costs something, or uses an item that does. */
  readonly hasCosts: boolean;
  readonly whole: Subnetwork;
  readonly pins: number[];
  /** The pins, and perhaps other parts that every choice has. */
  abstract readonly required: number[];
  /** A choice that has the stage has one of these edges. */
  abstract readonly alternatives: { stage: number; edges: number[] }[];

  /** @param order Every stage after its predecessors, except where an edge closes a loop. */
  constructor(
    readonly process: Process,
    readonly order: number[],
    readonly shared: SharedItems,
  ) {
    const { inService, stages, pins } = process;
    this.edges = inService.edges;
    this.into = stages.map(() => []);
    this.outOf = stages.map(() => []);
    this.edges.forEach(([from, to], edge) => {
      this.outOf[from].push(edge);
      this.into[to].push(edge);
    });
    this.paths = inService.paths ?? [];
    this.pathsOf = stages.map(() => []);
    this.paths.forEach(([stage], path) => this.pathsOf[stage].push(this.firstPath + path));
    this.trips = inService.stages.filter((stage) => this.pathsOf[stage].length > 0);
    this.whole = this.choiceOf(inService);
    this.pins = this.choiceOf({ ...pins, stages: [...pins.stages, ...(pins.paths ?? []).map(([trip]) => trip)] }).list;

    const { parts } = this.whole;
    const weighing = (weightOf: (part: number) => number | boolean) =>
      Float64Array.from(parts, (isInService, part) => isInService && Number(weightOf(part)));
    this.weights = {
      edges: weighing((part) => this.isEdge(part)),
      stages: weighing((part) => this.isStage(part)),
      paths: weighing((part) => this.isPath(part)),
      lanes: weighing(() => 0),
      cost: weighing((part) => (this.isStage(part) ? (stages[part - this.edges.length].cost ?? 0) : 0)),
    };
    this.items = [
      ...this.edges.map((edge) => shared.ofEdge(process, edge)),
      ...stages.map((own, stage) => (parts[this.partOf(stage)] ? shared.ofStage(own) : [])),
      ...this.paths.map((_, path) => this.legsOf(this.firstPath + path).flatMap((leg) => shared.ofLeg(leg))),
    ].map((items) => [...new Set(items)]);
    this.usesItems = this.whole.items.length > 0;
    this.hasCosts = this.weights.cost.some(Boolean) || this.whole.items.some((item) => shared.list[item].cost);
  }

  get parts(): number {
    return this.firstPath + this.paths.length;
  }

  private get firstPath(): number {
    return this.edges.length + this.process.stages.length;
  }

  get empty(): Subnetwork {
    return new Subnetwork(this, new Uint8Array(this.parts));
  }

  partOf(stage: number): number {
    return this.edges.length + stage;
  }

  isEdge(part: number): boolean {
    return part < this.edges.length;
  }

  isStage(part: number): boolean {
    return !this.isEdge(part) && !this.isPath(part);
  }

  isPath(part: number): boolean {
    return part >= this.firstPath;
  }

  pathAt(part: number): TripPath {
    return this.paths[part - this.firstPath];
  }

  legsOf(part: number): Path {
    const [trip, path] = this.pathAt(part);
    return this.process.stages[trip].trip?.paths[path] ?? [];
  }

  /** The paths of a trip that take this leg. */
  pathsWith(trip: number, { from, to }: Leg): number[] {
    return this.pathsOf[trip].filter((part) => this.legsOf(part).some((leg) => leg.from === from && leg.to === to));
  }

  choiceWith(parts: Parts): Subnetwork {
    return new Subnetwork(this, parts);
  }

  choiceOf({ stages, edges, paths = [] }: Subgraph): Subnetwork {
    const parts = new Uint8Array(this.parts);
    for (const stage of stages) parts[this.partOf(stage)] = 1;
    for (const [from, to] of edges) {
      for (const edge of this.outOf[from]) if (this.edges[edge][1] === to) parts[edge] = 1;
    }
    for (const [stage, path] of paths) {
      for (const part of this.pathsOf[stage]) if (this.pathAt(part)[1] === path) parts[part] = 1;
    }
    return new Subnetwork(this, parts);
  }

  /** The weights of the parts themselves, without those of the items that they use. */
  sizeOf(parts: Parts): SelectionSize {
    const [stages, paths, { cost }] = [this.edges.length, this.firstPath, this.weights];
    const size = { edges: 0, stages: 0, routes: this.routesIn(parts), paths: 0, lanes: 0, cost: 0 };
    for (let part = 0; part < stages; part++) size.edges += parts[part];
    for (let part = paths; part < parts.length; part++) size.paths += parts[part];
    for (let part = stages; part < paths; part++) {
      size.stages += parts[part];
      size.cost += parts[part] * cost[part];
    }
    return size;
  }

  /**
   * Every larger choice has one of these: the missing first stages, the missing edges out of kept stages, and the
   * missing paths of kept trips.
   */
  openingsOf(kept: Parts): number[] {
    return this.whole.list.filter((part) => {
      if (kept[part]) return false;
      if (this.isStage(part)) return this.isFirst(part - this.edges.length);
      return kept[this.partOf((this.isEdge(part) ? this.edges[part] : this.pathAt(part))[0])];
    });
  }

  /** The costs of a graph in which each trip is one stage, which takes its cheapest path. */
  protected withTripsAsStages(costs: ArrayLike<number>): ArrayLike<number> {
    if (this.trips.length === 0) return costs;
    const folded = Float64Array.from(costs);
    for (const trip of this.trips) folded[this.partOf(trip)] += costs[this.cheapestPath(trip, costs)];
    return folded;
  }

  /** Adds the costs through the paths to those through their trips. */
  protected addPathsTo(through: Float64Array, costs: ArrayLike<number>): void {
    for (const trip of this.trips) {
      const [total, least] = [through[this.partOf(trip)], costs[this.cheapestPath(trip, costs)]];
      for (const part of this.pathsOf[trip]) through[part] = total < Infinity ? total + (costs[part] - least) : total;
    }
  }

  protected cheapestPath(trip: number, costs: ArrayLike<number>): number {
    return this.pathsOf[trip].reduce((best, other) => (costs[other] < costs[best] ? other : best));
  }

  protected abstract isFirst(stage: number): boolean;

  /** How small a choice with the pins can be. The search for that may be cut off by `goesOn`. */
  abstract smallest(goesOn: () => boolean): Smallest;

  /** Paths that stop short of a last stage count as routes too, since each will become at least one. */
  protected abstract routesIn(parts: Parts): number;

  /** Parts of which every choice that holds `kept` has one more. Undefined if `kept` is a choice itself. */
  abstract lackOf(kept: Parts): number[] | undefined;

  /** Why a union of plans cannot be kept, if it cannot. */
  abstract flawOf(choice: Subnetwork): Flaw['kind'] | undefined;

  /** May add to `kept` what no choice between it and `allowed` can lack. False if there is no such choice. */
  abstract addImplied(kept: Parts, allowed: Parts): boolean;

  /**
   * By part: no plan through it costs less. A part that may not be used costs Infinity, and so does each that then lies
   * on no plan.
   */
  abstract costsThrough(costs: ArrayLike<number>): Float64Array;

  /** The choice with a cheap plan through `part`. */
  abstract extended(choice: Subnetwork, part: number, costs: ArrayLike<number>): Subnetwork;

  /** Yields sets of missing parts that each make a larger choice, and add no more than `room`. It knows only edges, stages and routes. */
  abstract detours(choice: Subnetwork, room: SelectionSize): Generator<number[]>;
}

/** Some of a network's parts, never changed afterwards. In a selection they are a union of plans. */
export class Subnetwork {
  private knownKey?: string;
  private knownSize?: SelectionSize;
  private knownItems?: number[];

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
      ...(network.process.inService.paths && {
        paths: this.list.filter((part) => network.isPath(part)).map((part) => network.pathAt(part)),
      }),
    };
  }

  /** The shared items that it uses. */
  get items(): number[] {
    if (this.knownItems) return this.knownItems;
    const [{ items, shared }, used] = [this.network, [] as number[]];
    const uses = new Int32Array(shared.list.length);
    for (let part = 0; uses.length > 0 && part < items.length; part++) {
      if (!this.parts[part]) continue;
      for (const item of items[part]) if (uses[item]++ === 0) used.push(item);
    }
    return (this.knownItems = used);
  }

  /** Without the weights of its items, which it may share with other processes. */
  get size(): SelectionSize {
    return (this.knownSize ??= this.network.sizeOf(this.parts));
  }

  get isSound(): boolean {
    return this.network.flawOf(this) === undefined;
  }

  with(added: number[]): Subnetwork {
    const parts = this.parts.slice();
    for (const part of added) parts[part] = 1;
    return new Subnetwork(this.network, parts);
  }

  /** Removes parts and everything that then lies on no plan. The result may be empty, or have a flaw. */
  without(...removed: number[]): Subnetwork {
    const parts = this.parts.slice();
    for (const part of removed) parts[part] = 0;
    return new Subnetwork(this.network, parts).trimmed();
  }

  /** What of it lies on a plan. */
  trimmed(): Subnetwork {
    const costs = Array.from(this.parts, (isKept) => (isKept ? 0 : Infinity));
    const parts = Uint8Array.from(this.network.costsThrough(costs), (cost) => Number(cost === 0));
    return new Subnetwork(this.network, parts);
  }

  /** Adds a cheap plan through the part, unless it is kept already. What is kept costs nothing. */
  through(part: number, costs: ArrayLike<number>): Subnetwork {
    if (this.parts[part]) return this;
    const unpaid = Array.from(costs, (cost, other) => (this.parts[other] ? 0 : cost));
    return this.network.extended(this, part, unpaid);
  }

  detours(room: SelectionSize): Generator<number[]> {
    return this.network.detours(this, room);
  }

  /** For each part, false if every plan through it adds more than `room`. True means only that one might fit. */
  reach(room: SelectionSize): boolean[] {
    const { network, parts } = this;
    const reach = Array.from(parts, (_, part) => room.routes > 0 || network.isPath(part));
    for (const measure of WEIGHED_MEASURES.filter((own) => own !== 'lanes' && room[own] < Infinity)) {
      const added = network.costsThrough(network.weights[measure].map((weight, part) => (parts[part] ? 0 : weight)));
      added.forEach((amount, part) => (reach[part] &&= amount <= room[measure]));
    }
    return reach;
  }
}
