import type { Flaw } from '../../model/flaws.js';
import type { GraphSize } from '../../model/graph.js';
import type { Smallest } from '../../model/smallest.js';
import type { Edge, Process, Subgraph } from '../../model/system.js';

/** One flag for each part of a network: its edges in order of declaration, then its stages. */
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
  ) {
    const { inService, stages, pins } = process;
    this.edges = inService.edges;
    this.into = stages.map(() => []);
    this.outOf = stages.map(() => []);
    this.edges.forEach(([from, to], edge) => {
      this.outOf[from].push(edge);
      this.into[to].push(edge);
    });
    this.whole = this.choiceOf(inService);
    this.pins = this.choiceOf(pins).list;
  }

  get parts(): number {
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

  choiceOf({ stages, edges }: Subgraph): Subnetwork {
    const parts = new Uint8Array(this.parts);
    for (const stage of stages) parts[this.partOf(stage)] = 1;
    for (const [from, to] of edges) {
      for (const edge of this.outOf[from]) if (this.edges[edge][1] === to) parts[edge] = 1;
    }
    return new Subnetwork(this, parts);
  }

  /** How small a choice with the pins can be. The search for that may be cut off by `goesOn`. */
  abstract smallest(goesOn: () => boolean): Smallest;

  /** Paths that stop short of a last stage count as routes too, since each will become at least one. */
  abstract sizeOf(parts: Parts): GraphSize;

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

  /** Yields sets of missing parts that each make a larger choice, and add no more than `room`. */
  abstract detours(choice: Subnetwork, room: GraphSize): Generator<number[]>;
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

  get size(): GraphSize {
    return (this.knownSize ??= this.network.sizeOf(this.parts));
  }

  get isSound(): boolean {
    return this.network.flawOf(this) === undefined;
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

  /** Removes a part and everything that then lies on no plan. The result may be empty, or have a flaw. */
  without(part: number): Subnetwork {
    return new Subnetwork(this.network, this.parts.with(part, 0)).trimmed();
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

  detours(room: GraphSize): Generator<number[]> {
    return this.network.detours(this, room);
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
