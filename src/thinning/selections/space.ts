import { expandResources } from '../../model/expand/carriers.js';
import type { GraphSize } from '../../model/graph.js';
import { isProduced, type System } from '../../model/system.js';
import type { Monitor } from '../../runtime/monitor.js';
import { Refusal } from '../../runtime/refusal.js';
import { counted } from '../../wording/numbers.js';
import { Branching, leavesOf, type Branch } from './branches.js';
import type { Candidate } from './candidate.js';
import { GeneralNetwork, isMadeOfPaths } from './general-network.js';
import type { Network, Subnetwork } from './network.js';
import { PathNetwork } from './path-network.js';
import { mayRegroupFeeders } from './regrouping.js';
import { fitsIn, leastOf, roomLeft, roomUnder, totalOf } from './sizes.js';

const MOST_BRANCHES_REMEMBERED = 50_000;
/** Counting gives up after looking at this many parts: a fraction of a second. */
const MOST_COUNTING_WORK = 1_500_000;
/** A part of a general network takes about this many times as long to look at. */
const GENERAL_WORK = 4;
const MOST_STEPS_FOR_SMALLEST = 500;

/** The selections that agree in the processes before `process`. */
export interface SelectionRegion {
  /** Holds every selection of the region. */
  widest: Candidate;
  leastEdges: number;
  /** The process being decided. A region without one is the single selection `widest`. */
  open?: { process: number; branching: Branching; branch: Branch };
}

/** The selections within a system's budgets and pins that can be the best, as a tree that is unfolded on demand. */
export class SelectionSpace {
  readonly networks: Network[];
  /** Whether a sound selection, under the optimal supervisor or the banker, can do all that one within it can. */
  readonly supersetsBound: boolean;
  /** More routes never hurt, so only maximal selections count. `run` gives no such guarantee. */
  readonly isMonotone: boolean;
  /** For a process that is not produced: its smallest choices, since anything more only takes from the others. */
  readonly idleChoices: (Subnetwork[] | undefined)[];
  readonly produced: number[];
  /** By process: a lower bound on the size of its choices. */
  readonly smallest: GraphSize[];
  private readonly own: GraphSize[];
  private readonly shared: GraphSize;
  private readonly largest: GraphSize[];
  private readonly branchings = new Map<string, Branching>();
  private remembered = 0;

  constructor(
    readonly system: System,
    private readonly monitor: Monitor,
  ) {
    const kinds = system.supervisors.map(({ kind }) => kind);
    const resources = expandResources(system);
    this.networks = system.processes.map((process) =>
      isMadeOfPaths(process) ? new PathNetwork(process) : new GeneralNetwork(process, resources),
    );
    const fronts = this.networks.map((network, process) => {
      // A lower bound will do, unless the smallest choices are those that the process must take.
      let steps = isProduced(system, process) || system.budgets.length === 0 ? MOST_STEPS_FOR_SMALLEST : Infinity;
      return network.smallest(() => this.goOn() && steps-- > 0);
    });
    this.supersetsBound = !mayRegroupFeeders(system);
    this.isMonotone = this.supersetsBound && (kinds.includes('optimal') || !kinds.includes('run'));
    this.produced = [...system.processes.keys()].filter((process) => isProduced(system, process));
    this.own = system.processes.map(({ budgets }) => roomUnder(budgets));
    this.shared = roomUnder(system.budgets);
    this.smallest = fronts.map(({ sizes }) => leastOf(sizes));
    this.largest = this.networks.map(({ whole }, process) => leastOf([whole.size, this.own[process]]));
    this.idleChoices = fronts.map(({ sizes, attained }, process) => {
      if (isProduced(system, process)) return undefined;
      return (attained ? sizes : [this.own[process]]).flatMap((size) => {
        const [first] = this.choicesIn(new Branching(this.networks[process], leastOf([size, this.own[process]])));
        return first ? [first.allowed] : [];
      });
    });
  }

  get whole(): Candidate {
    return this.networks.map(({ whole }) => whole);
  }

  /** Undefined if it is clear that nothing fits. */
  root(): SelectionRegion | undefined {
    const widest = this.networks.map((_, process) => this.branchingOf(process, this.smallest).root?.allowed);
    return widest.every((choice) => !!choice) ? this.enter(widest, 0) : undefined;
  }

  split({ widest, open }: SelectionRegion): SelectionRegion[] {
    if (!open) return [];
    const { process, branching, branch } = open;
    const children = branch.children ?? branching.split(branch);
    // Later processes are unfolded again below each choice of the earlier ones.
    if (process > 0 && !branch.children && this.remembered++ < MOST_BRANCHES_REMEMBERED) branch.children = children;
    return children.flatMap((child) => this.regionOf(widest, process, branching, child) ?? []);
  }

  *candidates(root = this.root(), visit = () => this.goOn()): Generator<Candidate> {
    const split = (region: SelectionRegion) => this.split(region);
    for (const { widest } of leavesOf(root, ({ open }) => !open, split, visit)) yield widest;
  }

  /** Undefined if there are too many to count quickly. */
  count(): number | undefined {
    let steps = MOST_COUNTING_WORK / Math.max(30, ...this.networks.map(workOf));
    const visit = () => steps-- > 0;
    const countOf = (process: number) =>
      this.idleChoices[process]?.length ?? [...this.choicesIn(this.branchingOf(process, this.smallest), visit)].length;
    const count =
      this.system.budgets.length > 0
        ? [...this.candidates(this.root(), visit)].length
        : this.networks.reduce((product, _, process) => product * countOf(process), 1);
    return steps >= 0 && count < Infinity ? count : undefined;
  }

  /** Whether it is within the budgets, and has no flaw. */
  fits(candidate: Candidate): boolean {
    const sizes = candidate.map(({ size }) => size);
    return (
      sizes.every((size, process) => fitsIn(size, this.own[process])) &&
      fitsIn(totalOf(sizes), this.shared) &&
      candidate.every(({ isSound }) => isSound)
    );
  }

  /** What one process may add within its own budgets and the shared ones. */
  roomFor(candidate: Candidate, process: number): GraphSize {
    const sizes = candidate.map(({ size }) => size);
    return leastOf([roomLeft(this.own[process], sizes[process]), roomLeft(this.shared, totalOf(sizes))]);
  }

  /** Adds detours to these processes, those declared first, until no more fit. */
  filled(candidate: Candidate, processes = this.produced): Candidate {
    let grown = candidate;
    for (const process of processes) {
      for (let isFull = false; !isFull;) {
        isFull = true;
        for (const parts of [...grown[process].detours(this.roomFor(grown, process))]) {
          const larger = grown.with(process, grown[process].with(parts));
          if (this.fits(larger)) [grown, isFull] = [larger, false];
        }
      }
    }
    return grown;
  }

  /**
   * The search keeps a process that is not produced at its smallest. This gives back those of its routes that still
   * fit.
   */
  completed(candidate: Candidate): Candidate {
    return this.filled(
      candidate,
      [...candidate.keys()].filter((process) => this.idleChoices[process]),
    );
  }

  /** The error for a model in which no selection fits. The language's own check cannot always detect that. */
  refusal(): Refusal {
    const { processes, budgets: shared } = this.system;
    const together = { subject: 'The processes together need', least: totalOf(this.smallest) };
    const needs = processes.map(({ name }, process) => ({
      subject: `\`${name}\` needs`,
      least: this.smallest[process],
    }));
    const budgets = [
      ...processes.flatMap((own, process) =>
        own.budgets.map((budget) => ({ ...budget, measure: budget.measure as keyof GraphSize, ...needs[process] })),
      ),
      ...shared.map((budget) => ({
        ...budget,
        measure: budget.measure as keyof GraphSize,
        ...(needs.length > 1 ? together : needs[0]),
      })),
    ];
    const hasPins = this.networks.some(({ pins }) => pins.length > 0);
    const remedy = hasPins ? ', or remove a `pin`' : '';
    const short = budgets.find(({ least, measure, most }) => least[measure] > most);
    if (!short) {
      const message = `No selection ${hasPins ? 'with the pins ' : ''}fits the budgets. Raise a budget${remedy}.`;
      return Refusal.because('budget-too-small', message, budgets[0].at);
    }
    const { subject, least, measure, at } = short;
    const fact = `${subject} at least ${counted(least[measure], measure.slice(0, -1))} to keep a whole plan`;
    const advice = `Raise the budget to ${least[measure]} or more${remedy}.`;
    return Refusal.because('budget-too-small', `${fact}${hasPins ? ' and what is pinned' : ''}. ${advice}`, at);
  }

  private isMaximal(candidate: Candidate): boolean {
    return !this.produced.some((process) => candidate[process].canGrow(this.roomFor(candidate, process)));
  }

  private enter(widest: Candidate, process: number): SelectionRegion | undefined {
    if (process === widest.length) {
      const isWanted =
        this.system.budgets.length === 0 || (this.fits(widest) && (!this.isMonotone || this.isMaximal(widest)));
      return isWanted ? { widest, leastEdges: this.leastEdges(widest, process) } : undefined;
    }
    const taken = this.smallest.map((size, other) => (other < process ? widest[other].size : size));
    const branching = this.branchingOf(process, taken, true);
    return branching.root && this.regionOf(widest, process, branching, branching.root);
  }

  private regionOf(
    before: Candidate,
    process: number,
    branching: Branching,
    branch: Branch,
  ): SelectionRegion | undefined {
    const widest = before.with(process, branch.allowed);
    if (branch.next === undefined) return this.enter(widest, process + 1);
    const leastEdges = this.leastEdges(widest, process) - this.smallest[process].edges + branch.leastEdges;
    return { widest, leastEdges, open: { process, branching, branch } };
  }

  private leastEdges(widest: Candidate, decided: number): number {
    return widest.reduce(
      (sum, { size }, process) => sum + (process < decided ? size : this.smallest[process]).edges,
      0,
    );
  }

  /** @param taken By process: the least that it takes. With `areEarlierDecided`, that is exact for the earlier ones. */
  private branchingOf(process: number, taken: GraphSize[], areEarlierDecided = false): Branching {
    const beside = (sizes: GraphSize[]) =>
      leastOf([this.own[process], roomLeft(this.shared, totalOf(sizes.toSpliced(process, 1)))]);
    const idle = this.idleChoices[process];
    const room = idle ? this.own[process] : beside(taken);
    const ample = beside(
      this.largest.map((size, other) => (areEarlierDecided && other < process ? taken[other] : size)),
    );
    const key = [process, ...(idle ? [] : [room, ample].flatMap((size) => Object.values(size)))].join();
    let branching = this.branchings.get(key);
    if (!branching) {
      const network = this.networks[process];
      branching = new Branching(network, room, this.isMonotone && !idle ? ample : undefined);
      if (idle && branching.root) offerOnly(branching.root, idle);
      this.branchings.set(key, branching);
    }
    return branching;
  }

  private choicesIn(branching: Branching, visit = () => this.goOn()): Generator<Branch> {
    const split = (branch: Branch) => branching.split(branch);
    return leavesOf(branching.root, ({ next }) => next === undefined, split, visit);
  }

  private goOn(): boolean {
    this.monitor.throwIfInterrupted();
    return true;
  }
}

function workOf(network: Network): number {
  return network.parts * (network instanceof PathNetwork ? 1 : GENERAL_WORK);
}

function offerOnly(root: Branch, choices: Subnetwork[]): void {
  root.children = choices.map((allowed) => ({ kept: allowed.parts, allowed, leastEdges: allowed.size.edges }));
}
