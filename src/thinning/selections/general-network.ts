import type { ExpandedResource } from '../../model/expand/carriers.js';
import { flawOf, type Flaw } from '../../model/flaws.js';
import { Adjacency, reachedFrom, type GraphSize } from '../../model/graph.js';
import { edgesOf, firstStages, isPlainRouting, junctionsIn } from '../../model/routing.js';
import { withSize, type Smallest } from '../../model/smallest.js';
import type { Process } from '../../model/system.js';
import { completions, leastSizeOf } from './completions.js';
import type { SharedItems } from './items.js';
import { Network, Subnetwork, type Parts } from './network.js';
import { fitsIn, totalOf, type SelectionSize } from './sizes.js';

/** Completing a set of parts is a Steiner problem, so the search for one detour or plan gives up after this many steps. */
const MOST_STEPS = 300;
const MOST_FLAWS_REMEMBERED = 50_000;

/** Whether every union of the process's paths, and nothing else, can be kept. A path to a `yield 0` alone cannot. */
export function isMadeOfPaths(process: Process): boolean {
  return isPlainRouting(process) && process.stages.every((stage) => stage.yield !== 0);
}

export function hasCountableRoutes({ chances, junctions }: Process): boolean {
  return !chances && !junctions;
}

/** A choice that has the part has all the parts of one of the options. */
interface Dependency {
  part: number;
  options: number[][];
}

/** The network of a process with chance, loops, forks or joins. Its choices are what `trimRoutes` leaves as it is and `flawOf` passes. */
export class GeneralNetwork extends Network {
  readonly required: number[];
  readonly alternatives: Network['alternatives'];
  private readonly dependencies: Dependency[];
  /** By stage: whether it is a first stage (end 0) or a last one (end 1). */
  private readonly isEnd: [boolean[], boolean[]];
  /** By part. */
  private readonly isOnLoop: boolean[];
  /** Undefined if no part of the process can have a flaw that the whole has not. */
  private readonly flaws?: Map<string, Flaw['kind'] | undefined>;

  constructor(
    process: Process,
    private readonly resources: ExpandedResource[],
    shared: SharedItems,
  ) {
    super(process, flowOrder(process), shared);
    const { stages, inService, chances = [], junctions } = process;
    const firsts = new Set(firstStages(process, inService));
    this.isEnd = [stages.map((_, stage) => firsts.has(stage)), this.outOf.map((edges) => edges.length === 0)];
    const { successors } = new Adjacency(inService);
    const ahead = successors.map((next) => reachedFrom(next, successors));
    this.isOnLoop = [
      ...this.edges.map(([from, to]) => ahead[to].has(from)),
      ...stages.map((_, stage) => this.whole.parts[this.partOf(stage)] === 1 && ahead[stage].has(stage)),
    ];

    const waysOut = (stage: number) =>
      chances
        .find((chance) => chance.stage === stage)
        ?.outcomes.map((own) => this.outOf[stage].filter((edge) => own.stages.includes(this.edges[edge][1]))) ?? [
        this.outOf[stage],
      ];
    this.alternatives = [
      ...this.order.filter((stage) => !firsts.has(stage)).map((stage) => ({ stage, edges: this.into[stage] })),
      ...this.order.flatMap((stage) => (this.isEnd[1][stage] ? [] : waysOut(stage).map((edges) => ({ stage, edges })))),
    ];
    const bundles = junctionsIn(process, inService).map(
      (own) => this.choiceOf({ stages: [], edges: edgesOf(own) }).list,
    );
    this.dependencies = [
      ...this.edges.map((ends, part) => ({ part, options: [ends.map((stage) => this.partOf(stage))] })),
      // An edge may belong to several forks or joins, as in `(a | b) & c`.
      ...[...new Set(bundles.flat())].map((part) => ({
        part,
        options: bundles.filter((edges) => edges.includes(part)),
      })),
      ...this.alternatives.map(({ stage, edges }) => ({
        part: this.partOf(stage),
        options: edges.map((edge) => [edge]),
      })),
      ...this.trips.flatMap((trip) => [
        { part: this.partOf(trip), options: this.pathsOf[trip].map((path) => [path]) },
        ...this.pathsOf[trip].map((part) => ({ part, options: [[this.partOf(trip)]] })),
      ]),
    ];

    const mayMislead = chances.some(({ outcomes }) => outcomes.some(({ odds }) => odds === 0));
    if (junctions || mayMislead || stages.some((stage) => stage.yield === 0)) this.flaws = new Map();
    this.required = this.whole.list.filter((part) => {
      const rest = this.whole.without(part).parts;
      return !rest.includes(1) || this.pins.some((pin) => !rest[pin]);
    });
  }

  smallest(goesOn: () => boolean): Smallest {
    const start = this.empty.with(this.required);
    let [sizes, attained] = [[] as GraphSize[], true];
    const isWanted = ({ edges, stages, routes }: GraphSize) =>
      !sizes.some((known) => known.edges <= edges && known.stages <= stages && known.routes <= routes);
    for (const { size } of completions(this, start, { isWanted, goesOn: () => (attained &&= goesOn()) }))
      sizes = withSize(sizes, size);
    return { sizes: attained ? sizes : [leastSizeOf(this, start.parts, this.whole.parts)], attained };
  }

  /** Where routes cannot be counted, and so have no budget, there is one. */
  protected routesIn(parts: Parts): number {
    if (!hasCountableRoutes(this.process)) return 1;
    const paths = new Float64Array(this.into.length);
    let routes = 0;
    for (const stage of this.order.filter((own) => parts[this.partOf(own)])) {
      paths[stage] = Number(this.isEnd[0][stage]);
      for (const edge of this.into[stage]) if (parts[edge]) paths[stage] += paths[this.edges[edge][0]];
      if (!this.outOf[stage].some((edge) => parts[edge])) routes += paths[stage];
    }
    return routes;
  }

  protected isFirst(stage: number): boolean {
    return this.isEnd[0][stage];
  }

  flawOf(choice: Subnetwork): Flaw['kind'] | undefined {
    const { flaws } = this;
    if (!flaws) return undefined;
    if (flaws.size > MOST_FLAWS_REMEMBERED) flaws.clear();
    if (!flaws.has(choice.key)) flaws.set(choice.key, flawOf(this.process, choice.subgraph, this.resources)?.kind);
    return flaws.get(choice.key);
  }

  addImplied(kept: Parts, allowed: Parts): boolean {
    for (let hasGrown = true; hasGrown;) {
      hasGrown = false;
      for (const { part, options } of this.dependencies) {
        if (!kept[part] || options.some((option) => holds(kept, option))) continue;
        const open = options.filter((option) => holds(allowed, option));
        if (open.length === 0) return false;
        if (open.length > 1) continue;
        for (const implied of open[0]) kept[implied] = 1;
        hasGrown = true;
      }
    }
    return true;
  }

  /** A plan has a path to the part and one from it. On a loop the two may overlap, so only the dearer counts there. */
  costsThrough(costs: ArrayLike<number>): Float64Array {
    const usable = Float64Array.from(costs);
    for (;;) {
      const folded = this.withTripsAsStages(usable);
      const [before, after] = [this.costsToEnd(folded, 0), this.costsToEnd(folded, 1)];
      const through = usable.map((_, part) => {
        const dearer = Math.max(before[part], after[part]);
        return this.isOnLoop[part] || dearer === Infinity ? dearer : before[part] + after[part] - folded[part];
      });
      this.addPathsTo(through, usable);
      for (const { part, options } of this.dependencies)
        if (options.every((option) => option.some((other) => through[other] === Infinity))) through[part] = Infinity;
      if (through.every((cost, part) => cost < Infinity || usable[part] === Infinity || !this.whole.parts[part]))
        return through;
      for (let part = 0; part < usable.length; part++) if (through[part] === Infinity) usable[part] = Infinity;
    }
  }

  /** Falls back on the whole network, which has no flaw. */
  extended(choice: Subnetwork, part: number, costs: ArrayLike<number>): Subnetwork {
    const start = choice.with([...this.required, part]);
    const unpaid = Array.from(costs, (cost, other) => (start.parts[other] ? 0 : cost));
    return this.firstCompletion(start, this.costsThrough(unpaid)) ?? this.whole;
  }

  *detours(choice: Subnetwork, room: SelectionSize): Generator<number[]> {
    const [reach, most] = [choice.reach(room), totalOf([choice.size, room])];
    const openings = this.openingsOf(choice.parts).filter((part) => reach[part]);
    if (openings.length === 0) return;
    const costs = this.costsThrough(choice.parts.map((isKept) => 1 - isKept));
    for (const part of openings) {
      const larger = this.firstCompletion(choice.with([part]), costs, (size) => fitsIn(size, most));
      if (larger) yield larger.list.filter((added) => !choice.parts[added]);
    }
  }

  lackOf(kept: Parts): number[] | undefined {
    const unmet = this.dependencies.find(
      ({ part, options }) => kept[part] && !options.some((option) => holds(kept, option)),
    );
    const missing = unmet?.options.flatMap((option) => option.find((part) => !kept[part]) ?? []);
    const lack = (missing && [...new Set(missing)]) ?? this.bridgesOf(kept, 0) ?? this.bridgesOf(kept, 1);
    return lack ?? (kept.includes(1) && new Subnetwork(this, kept).isSound ? undefined : this.openingsOf(kept));
  }

  /** If some kept stages have no way from a first stage (end 0) or to a last (end 1): the edges of which that takes one. */
  private bridgesOf(kept: Parts, end: 0 | 1): number[] | undefined {
    const costs = this.costsToEnd(
      Array.from(kept, (isKept) => (isKept ? 0 : Infinity)),
      end,
    );
    const cutOff = this.order.find((stage) => kept[this.partOf(stage)] && costs[this.partOf(stage)] > 0);
    if (cutOff === undefined) return undefined;
    const links = end === 0 ? this.into : this.outOf;
    const neighbours = links.map((edges) => edges.flatMap((edge) => (kept[edge] ? this.edges[edge][end] : [])));
    const island = reachedFrom([cutOff], neighbours);
    return [...island].flatMap((stage) => links[stage].filter((edge) => !island.has(this.edges[edge][end])));
  }

  private firstCompletion(
    start: Subnetwork,
    costs: Float64Array,
    isWanted?: (size: SelectionSize) => boolean,
  ): Subnetwork | undefined {
    // One step for each part lets a search that never turns back come to its end.
    let steps = MOST_STEPS + this.parts;
    const [first] = completions(this, start, { costs, isWanted, goesOn: () => steps-- > 0 });
    return first;
  }

  /** By part: the cheapest path to a first stage (end 0) or a last one (end 1), the part included. */
  private costsToEnd(costs: ArrayLike<number>, end: 0 | 1): Float64Array {
    const { order, edges } = this;
    const links = end === 0 ? this.into : this.outOf;
    const least = new Float64Array(this.parts).fill(Infinity);
    for (let hasFallen = true; hasFallen;) {
      hasFallen = false;
      for (let i = 0; i < order.length; i++) {
        const stage = order[end === 0 ? i : order.length - 1 - i];
        const part = edges.length + stage;
        let onward = this.isEnd[end][stage] ? 0 : Infinity;
        for (const edge of links[stage]) {
          least[edge] = costs[edge] + least[edges.length + edges[edge][end]];
          onward = Math.min(onward, least[edge]);
        }
        if (onward + costs[part] < least[part]) [least[part], hasFallen] = [onward + costs[part], true];
      }
    }
    return least;
  }
}

function holds(parts: Parts, wanted: number[]): boolean {
  return wanted.every((part) => parts[part]);
}

/** The reverse of the order in which a depth-first search from the first stages leaves the stages. */
function flowOrder(process: Process): number[] {
  const { successors } = new Adjacency(process.inService);
  const [order, seen] = [[] as number[], new Set<number>()];
  const path = [{ stage: -1, ahead: firstStages(process, process.inService) }];
  for (let top = path.at(-1); top; top = path.at(-1)) {
    const next = top.ahead.pop();
    if (next === undefined) order.push(...path.splice(-1).map(({ stage }) => stage));
    else if (seen.size < seen.add(next).size) path.push({ stage: next, ahead: [...successors[next]] });
  }
  return order.reverse().slice(1);
}
