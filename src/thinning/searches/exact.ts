import FlatQueue from 'flatqueue';
import { RegionBounds } from '../bounds/regions.js';
import { Supersets } from '../bounds/supersets.js';
import type { AssessmentRequest } from '../evaluation/evaluator.js';
import type { Search } from '../search.js';
import { distinct, type Candidate } from '../selections/candidate.js';
import { Sampler } from '../selections/sampler.js';
import type { SelectionRegion } from '../selections/space.js';
import { leastCongested } from './path-guesses.js';

const LARGEST_BATCH = 64;
/** A batch ends after this many splits even if all of them were ruled out, so that the bound is brought up to date. */
const MOST_SPLITS_PER_BATCH = 2000;
/** Once the throughput is proved, the search for an equal selection that comes first is given up after this many splits. */
const MOST_SPLITS_FOR_TIES = 20_000;
const MOST_SELECTIONS_FORESEEN = 48;
const NEIGHBOURS_OF_A_LEADER = 32;
const EFFORT_PER_PART_SPLIT = 100;
/** Selections with this many nodes are first solved roughly, since most leaders are soon displaced. */
const LEAST_NODES_FOR_ROUGH = 20_000;
const ROUGH_TOLERANCE = 5e-3;
const DRAWS_FOR_FORECAST = 24;
/** Better leaders and supersets spare the solver the rest of the selections that are open early on. */
const SHARE_NOT_SPARED = 0.3;

interface Node {
  region: SelectionRegion;
  bound: number;
  /** Whether the costlier bounds have been tried on it. */
  isExamined?: boolean;
  /** At most this many of its selections got past the quick bounds. */
  mostOpen?: number;
  /** Whether it is a selection that has been solved only roughly. */
  isRough?: boolean;
}

/**
 * Best-first branch and bound with diving. It takes the region with the highest bound, and follows its best branches
 * down to one selection or to a superset that is worth solving. These are solved in batches, whose contents do not
 * depend on the number of threads.
 */
export class BranchAndBound {
  private readonly queue = new FlatQueue<Node>();
  /** Regions that could at best lose a tie, selections that were solved, and those that are too large to solve. */
  private setAside: Node[] = [];
  private readonly bounds: RegionBounds;
  private readonly supersets: Supersets;
  private readonly sampler: Sampler;
  private readonly parts: number;
  private splits = 0;
  private climbedFrom?: Candidate;

  constructor(private readonly search: Search) {
    const { space } = search;
    this.bounds = new RegionBounds(search);
    this.supersets = new Supersets(search);
    this.sampler = new Sampler(space, 1);
    this.parts = space.networks.reduce((sum, { parts }) => sum + parts, 0);
    const region = space.root();
    if (region) this.push({ region, bound: search.bound });
  }

  /** Returns whether the places are proved. It can be run again for more places, and goes on from where it stopped. */
  async run(): Promise<boolean> {
    const { search, queue } = this;
    const { standings } = search;
    search.tools.evaluator.sieve.forecast = () => this.selectionsAhead();
    this.reopen();
    if (!standings.leader) await search.ask([this.firstRequestFor(this.promisingStart())]);
    let [asideBound, tiesSince] = [0, Infinity];
    for (let size = 1; ; size = Math.min(2 * size, LARGEST_BATCH)) {
      const highest = queue.peek()?.bound ?? 0;
      search.tighten(Math.max(highest, asideBound));
      search.report();
      if (standings.isTie(highest)) tiesSince = Math.min(tiesSince, this.splits);
      const isFinished = highest <= standings.cutoff() || this.splits - tiesSince > MOST_SPLITS_FOR_TIES;
      if (isFinished || search.isSpent || this.isOutOfMemory) return standings.isTie(highest) && search.skipped === 0;

      const cutoff = standings.cutoff();
      await this.climb();
      const aside = this.setAside.length;
      await this.solveBatch(this.gather(size));
      for (const { bound } of this.setAside.slice(aside)) asideBound = Math.max(asideBound, bound);
      // A place has fallen free, since its holder turned out to be padded.
      if (standings.cutoff() < cutoff * (1 - search.tools.tolerance)) this.reopen();
    }
  }

  get isOutOfMemory(): boolean {
    const bytes = (this.queue.length + this.setAside.length) * (1500 + 4 * this.parts);
    return bytes > Math.min(2 ** 30, this.search.tools.context.memory.free / 2);
  }

  /** About how many selections will come to the solver, by a sample of those that the known prices leave. */
  private selectionsAhead(): number {
    const { space, standings, tools, selections = 0 } = this.search;
    const [sampler, cutoff] = [new Sampler(space, 2), standings.cutoff()];
    const drawn = Array.from({ length: DRAWS_FOR_FORECAST }, () => sampler.random());
    const open = drawn.filter((candidate) => tools.fluid.quick(candidate, cutoff) > cutoff);
    return (SHARE_NOT_SPARED * selections * open.length) / drawn.length;
  }

  private firstRequestFor(candidate: Candidate): AssessmentRequest {
    const { standings, tools, nodesOfSample = 0 } = this.search;
    const request = this.search.requestFor(candidate);
    const isLarge =
      !tools.evaluator.scheduling && (standings.leader?.answer.nodes ?? nodesOfSample) >= LEAST_NODES_FOR_ROUGH;
    return isLarge ? { ...request, tolerance: Math.max(request.tolerance, ROUGH_TOLERANCE) } : request;
  }

  private promisingStart(): Candidate {
    const { space, tools } = this.search;
    const { fluid, context } = tools;
    // The fluid bound favours the quickest paths, however much they block each other.
    if (space.networks.some(({ paths }) => paths.length > 0) && !space.fits(space.whole))
      return leastCongested(space, context);
    const drawn = Array.from({ length: 8 }, () => this.sampler.random());
    const bounds = drawn.map((candidate) => fluid.solved(candidate));
    return drawn[bounds.indexOf(Math.max(...bounds))];
  }

  /**
   * Searches the leader's neighbours. A better leader prunes more regions, and is usually found near the present one.
   */
  private async climb(): Promise<void> {
    const { search } = this;
    const { standings, tools } = search;
    while (standings.leader && standings.leader.candidate !== this.climbedFrom && !search.isSpent) {
      const { candidate: start, answer } = standings.leader;
      this.climbedFrom = start;
      const length = answer.nodes < LEAST_NODES_FOR_ROUGH ? 4 : 2;
      for (let drawn = 0; drawn < NEIGHBOURS_OF_A_LEADER && standings.leader.answer === answer; drawn += length) {
        const cutoff = answer.upper;
        const neighbours = Array.from({ length }, () => this.sampler.mutate(start)).filter(
          (widest) =>
            !tools.evaluator.known({ candidate: widest }) &&
            this.bounds.thorough({ widest, leastEdges: 0 }, cutoff, this.supersets.effortPerSelection) > cutoff,
        );
        await search.ask(distinct(neighbours).map((neighbour) => this.firstRequestFor(neighbour)));
      }
    }
  }

  private gather(size: number): Map<Node, AssessmentRequest> {
    const { queue, search } = this;
    const batch = new Map<Node, AssessmentRequest>();
    const lastSplit = this.splits + MOST_SPLITS_PER_BATCH;
    while (batch.size < size && this.splits < lastSplit && (queue.peek()?.bound ?? 0) > search.standings.cutoff()) {
      // Any other answer may spare a rough one its last digits, so those come alone.
      if (batch.size > 0 && (queue.peek()?.isRough || [...batch.keys()][0].isRough)) break;
      for (let node = queue.pop(); node;) {
        search.tools.context.monitor.throwIfInterrupted();
        const request = this.examine(node);
        if (request) batch.set(node, request);
        node = request || this.isRuledOut(node) ? undefined : this.descend(node);
      }
    }
    return batch;
  }

  /** Tightens a node's bound, and returns what to solve for it, if anything. */
  private examine(node: Node): AssessmentRequest | undefined {
    const { region } = node;
    const { search, supersets } = this;
    const cutoff = this.cutoffFor(region);
    if (node.bound > cutoff && !node.isExamined) {
      node.bound = Math.min(node.bound, this.bounds.thorough(region, cutoff, supersets.effortPerSelection));
    }
    if (node.bound <= cutoff) return undefined;
    const wasExamined = node.isExamined;
    node.isExamined = true;
    if (!region.open) return wasExamined ? search.requestFor(region.widest) : this.firstRequestFor(region.widest);
    if (wasExamined || cutoff === 0 || search.tools.evaluator.known({ candidate: region.widest, isRelaxed: true })) {
      return undefined;
    }
    const needed = supersets.breakEven(region.widest);
    const isWorthTrying = needed <= (node.mostOpen ?? MOST_SELECTIONS_FORESEEN) && this.holdsOpen(node, needed, cutoff);
    return isWorthTrying && supersets.bounds(region.widest)
      ? supersets.requestFor(region.widest, cutoff, needed)
      : undefined;
  }

  /** Whether a region has this many selections that the quick bounds do not rule out. */
  private holdsOpen(node: Node, needed: number, cutoff: number): boolean {
    const pending = [node.region];
    let [found, steps] = [0, 30 * needed];
    for (let next = pending.pop(); next && found < needed && steps-- > 0; next = pending.pop()) {
      if (this.bounds.quick(next, cutoff) <= cutoff) continue;
      if (next.open) pending.push(...this.split(next));
      else found++;
    }
    if (found < needed && steps > 0) node.mostOpen = found;
    return found >= needed;
  }

  /** Puts a node that is ruled out where a later run for more places will find it. */
  private isRuledOut(node: Node): boolean {
    if (node.bound > this.cutoffFor(node.region)) return false;
    if (node.bound > this.search.standings.cutoff()) this.setAside.push(node);
    else this.push(node);
    return true;
  }

  /** Queues all children but the best, which it returns. */
  private descend({ region, bound, mostOpen }: Node): Node | undefined {
    const cutoff = this.search.standings.cutoff();
    const children = this.split(region).map((child) => ({
      region: child,
      mostOpen,
      bound: Math.min(bound, this.bounds.quick(child, cutoff)),
    }));
    const best = children.reduce<Node | undefined>(
      (first, child) => (!first || child.bound > first.bound * (1 + 1e-9) ? child : first),
      undefined,
    );
    for (const child of children) if (child !== best) this.push(child);
    return best;
  }

  private async solveBatch(batch: Map<Node, AssessmentRequest>): Promise<void> {
    const { search, supersets } = this;
    await search.ask([...batch.values()]);
    for (const [node, request] of batch) {
      const answer = search.tools.evaluator.known(request);
      if (!answer) throw new Error('A request was not answered.');
      node.bound = Math.min(node.bound, answer.upper);
      if (request.isRelaxed) supersets.noteTrial(answer);
      else supersets.noteSelection(answer);
      node.isRough =
        !request.isRelaxed && answer.ending !== 'cut-off' && request.tolerance > search.standings.solveTolerance;
      if (request.isRelaxed || node.isRough || node.bound <= search.standings.cutoff()) this.push(node);
      else this.setAside.push(node);
    }
  }

  private split(region: SelectionRegion): SelectionRegion[] {
    const { space, tools } = this.search;
    this.splits++;
    tools.evaluator.effort += EFFORT_PER_PART_SPLIT * this.parts;
    return space.split(region);
  }

  private cutoffFor(region: SelectionRegion): number {
    return this.search.standings.cutoff(this.search.space.precedenceIn(region));
  }

  private reopen(): void {
    for (const node of this.setAside.splice(0)) this.push(node);
  }

  private push(node: Node): void {
    this.queue.push(node, -node.bound);
  }
}
