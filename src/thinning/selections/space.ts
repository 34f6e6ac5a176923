import { expandResources } from '../../model/expand/carriers.js';
import { isProduced, type Measure, type System } from '../../model/system.js';
import type { Monitor } from '../../runtime/monitor.js';
import type { Refusal } from '../../runtime/refusal.js';
import { Allowance, growsFreely } from './allowance.js';
import { Branching, leavesOf, type Branch } from './branches.js';
import { keyOf, sizeOf, type Candidate, type Precedence } from './candidate.js';
import { cheapestOf, smallestChoices, withBudgetOf, type Cheapest } from './cheapest.js';
import { leastSizeOf } from './completions.js';
import { GeneralNetwork, isMadeOfPaths } from './general-network.js';
import { SharedItems } from './items.js';
import { BudgetLimits } from './limits.js';
import type { Network, Subnetwork } from './network.js';
import { PathNetwork } from './path-network.js';
import { tooSmall } from './refusal.js';
import { mayRegroupFeeders } from './regrouping.js';
import { leastOf, roomLeft, UNLIMITED, type SelectionSize } from './sizes.js';

const MOST_BRANCHINGS_REMEMBERED = 5000;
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
  readonly limits: BudgetLimits;
  /** Whether parts differ in more than their kind: some cost something, or are paths. */
  readonly isWeighted: boolean;
  /** Whether a sound selection, under the optimal supervisor or the banker, can do all that one within it can. */
  readonly supersetsBound: boolean;
  /** More routes never hurt, so only maximal selections count. `run` and `none` give no such guarantee. */
  readonly isMonotone: boolean;
  /** For a process that is not produced: its smallest choices, since anything more only takes from the others. */
  readonly idleChoices: (Subnetwork[] | undefined)[];
  readonly produced: number[];
  /** By process: a lower bound on the size of its choices, without their shared items. */
  readonly smallest: SelectionSize[];
  /** By process: what all its choices have. */
  private readonly required: Candidate;
  private readonly largest: SelectionSize[];
  private readonly branchings = new Map<string, Branching>();
  private remembered = 0;

  constructor(
    readonly system: System,
    private readonly monitor: Monitor,
    readonly networks = networksOf(system),
  ) {
    const kinds = system.supervisors.map(({ kind }) => kind);
    const limits = (this.limits = new BudgetLimits(system, networks));
    const isWeighted = ({ paths, hasCosts }: Network) => paths.length > 0 || hasCosts;
    const fronts = networks.map((network, process) => {
      // A lower bound will do, unless the smallest choices are those that the process must take.
      let steps = isProduced(system, process) || system.budgets.length === 0 ? MOST_STEPS_FOR_SMALLEST : Infinity;
      const { sizes, attained } = network.smallest(() => this.goOn() && steps-- > 0);
      return { sizes: sizes.map(({ edges, stages, routes }) => ({ ...UNLIMITED, edges, stages, routes })), attained };
    });
    this.isWeighted = networks.some(isWeighted);
    this.supersetsBound = !mayRegroupFeeders(system);
    this.isMonotone =
      this.supersetsBound && (kinds.includes('optimal') || !kinds.some((kind) => kind === 'run' || kind === 'none'));
    this.produced = [...system.processes.keys()].filter((process) => isProduced(system, process));
    this.required = networks.map(({ empty, required }) => empty.with(required));
    this.smallest = networks.map((network, process) => {
      const { paths, lanes, cost } = leastSizeOf(network, this.required[process].parts, network.whole.parts);
      return { ...leastOf(fronts[process].sizes), paths, lanes, cost };
    });
    this.largest = networks.map(({ whole }, process) => leastOf([whole.size, limits.own[process]]));
    this.idleChoices = fronts.map(({ sizes, attained }, process) => {
      const [network, own] = [networks[process], limits.own[process]];
      if (isProduced(system, process)) return undefined;
      if (isWeighted(network)) return smallestChoices(limits, process, () => this.goOn());
      return (attained ? sizes : [own]).flatMap((size) => {
        const [first] = this.choicesIn(new Branching(new Allowance(network, leastOf([size, own]))));
        return first ? [first.allowed] : [];
      });
    });
  }

  /** The same selections under one more budget on the sum over all processes. Both spaces take each other's candidates. */
  under(measure: Measure, most: number): SelectionSpace {
    return new SelectionSpace(withBudgetOf(this.system, measure, most), this.monitor, this.networks);
  }

  get whole(): Candidate {
    return this.networks.map(({ whole }) => whole);
  }

  /** Undefined if it is clear that nothing fits. */
  root(): SelectionRegion | undefined {
    const widest = this.networks.map((_, process) => this.branchingOf(process).root?.allowed);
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

  /** Undefined if there are too many to count quickly, or if a slow count is interrupted. */
  count(): number | undefined {
    const works = this.networks.map(workOf);
    // Where processes share items, each step looks at all of them.
    const work = this.isWeighted && this.limits.areShared ? works.reduce((sum, own) => sum + own) : Math.max(...works);
    let steps = MOST_COUNTING_WORK / Math.max(30, work);
    // Under any shared budget, so does the last step to each selection. With many processes that takes seconds.
    let quickSteps = this.limits.areShared ? steps / works.length : Infinity;
    const visit = () => {
      if (quickSteps-- <= 0 && this.monitor.interruption()) steps = 0;
      return steps-- > 0;
    };
    const countOf = (process: number) =>
      this.idleChoices[process]?.length ?? [...this.choicesIn(this.branchingOf(process), visit)].length;
    const count = this.limits.areShared
      ? [...this.candidates(this.root(), visit)].length
      : this.networks.reduce((product, _, process) => product * countOf(process), 1);
    return steps >= 0 && count < Infinity ? count : undefined;
  }

  /** Whether it is within the budgets, gives each one-way lane one direction, and has no flaw. */
  fits(candidate: Candidate): boolean {
    return this.limits.hold(candidate) && candidate.every(({ isSound }) => isSound);
  }

  /** What one process may add within its own budgets and the shared ones. */
  roomFor(candidate: Candidate, process: number): SelectionSize {
    const allowance = this.limits.allowanceOf(process, candidate);
    return roomLeft(allowance.room, allowance.sizeOf(candidate[process]));
  }

  /** Adds detours to these processes, those declared first, until no more fit or are wanted. */
  filled(candidate: Candidate, processes = this.produced, isWanted?: (larger: Candidate) => boolean): Candidate {
    let grown = candidate;
    for (const process of processes) {
      for (let isFull = false; !isFull;) {
        isFull = true;
        for (const parts of [...this.limits.allowanceOf(process, grown).growths(grown[process])]) {
          const larger = grown.with(process, grown[process].with(parts));
          if (this.fits(larger) && isWanted?.(larger) !== false) [grown, isFull] = [larger, false];
        }
      }
    }
    return grown;
  }

  /**
   * The search keeps a process that is not produced at its smallest. This gives back those of its routes that still
   * fit, and that take neither money nor a path.
   */
  completed(candidate: Candidate): Candidate {
    const { cost, paths } = sizeOf(candidate);
    const idle = [...candidate.keys()].filter((process) => this.idleChoices[process]);
    return this.filled(candidate, idle, (larger) => sizeOf(larger).cost <= cost && sizeOf(larger).paths <= paths);
  }

  /** A selection that fits, with nothing to spare. With a measure, it is the smallest in that. */
  cheapest(measure?: Measure): Cheapest {
    return cheapestOf(this.system, this.networks, this.monitor, measure);
  }

  /** No selection of the region wins more ties than one with this precedence. */
  precedenceIn({ widest, leastEdges, open }: SelectionRegion): Precedence {
    const precedence = { cost: 0, edges: leastEdges, paths: 0, key: keyOf(widest) };
    if (!this.isWeighted) return precedence;
    const certain = widest.map((choice, process) => {
      if (!open || process < open.process) return choice;
      return process === open.process ? choice.network.choiceWith(open.branch.kept) : this.required[process];
    });
    let { cost, paths } = sizeOf(certain);
    certain.forEach(({ size }, process) => {
      cost += Math.max(0, this.smallest[process].cost - size.cost);
      paths += Math.max(0, this.smallest[process].paths - size.paths);
    });
    return { ...precedence, cost, paths };
  }

  /** The error for a model in which no selection fits. */
  refusal(): Refusal {
    const { system, networks, smallest, monitor } = this;
    const hasPins = networks.some(({ pins }) => pins.length > 0);
    const cheapest = (own: System, measure?: Measure) => cheapestOf(own, networks, monitor, measure);
    return tooSmall({ system, smallest, hasPins, cheapest });
  }

  private isMaximal(candidate: Candidate): boolean {
    return this.produced.every(
      (process) => this.limits.allowanceOf(process, candidate).growths(candidate[process]).next().done,
    );
  }

  private enter(before: Candidate, process: number): SelectionRegion | undefined {
    if (process === before.length) {
      const isWanted = !this.limits.areShared || (this.fits(before) && (!this.isMonotone || this.isMaximal(before)));
      return isWanted ? { widest: before, leastEdges: this.leastEdges(before, process) } : undefined;
    }
    const widest = this.isWeighted && this.limits.areShared ? this.narrowed(before, process) : before;
    const branching = widest && this.branchingOf(process, widest.slice(0, process));
    return widest && branching?.root && this.regionOf(widest, process, branching, branching.root);
  }

  /**
   * Takes from the processes that are still open what the decided ones leave no room for. Undefined if one of them is
   * left without a plan, or if a decided one has passed over what none of them can use.
   */
  private narrowed(before: Candidate, decided: number): Candidate | undefined {
    const { limits } = this;
    const [certain, least] = this.certainAfter(before.slice(0, decided));
    const widest = before.map((choice, process) =>
      process < decided ? choice : limits.allowanceOf(process, certain, least).narrowed(certain[process], choice),
    );
    if (!widest.every((choice) => !!choice)) return undefined;
    const hasPassedOver = (process: number) =>
      process < decided &&
      growsFreely(limits.allowanceOf(process, certain, least), limits.allowanceOf(process, widest), widest[process]);
    return this.isMonotone && limits.bindItems && this.produced.some(hasPassedOver) ? undefined : widest;
  }

  /** By process: what it is sure to keep once the first ones are decided, and the least that it takes. */
  private certainAfter(decided: Candidate): [Candidate, SelectionSize[]] {
    return [
      this.required.map((choice, process) => decided.at(process) ?? choice),
      this.smallest.map((size, process) => decided.at(process)?.size ?? size),
    ];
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

  /** @param decided The choices of the first processes, as far as they are known. */
  private branchingOf(process: number, decided: Candidate = []): Branching {
    const { limits } = this;
    const idle = this.idleChoices[process];
    const allowance = idle
      ? new Allowance(this.networks[process], limits.own[process])
      : limits.allowanceOf(process, ...this.certainAfter(decided));
    const ample = limits.allowanceOf(
      process,
      this.whole.map((choice, other) => decided.at(other) ?? choice),
      this.largest.map((size, other) => decided.at(other)?.size ?? size),
    );
    const keyOfOne = ({ room, taken }: Allowance) =>
      `${Object.values(room).join()} ${limits.bindItems ? taken.join('') : ''}`;
    const key = [process, ...(idle ? [] : [allowance, ample].map(keyOfOne))].join();
    let branching = this.branchings.get(key);
    if (!branching) {
      branching = new Branching(allowance, this.isMonotone && !idle ? ample : undefined);
      if (idle && branching.root) offerOnly(branching.root, idle);
      if (this.branchings.size < MOST_BRANCHINGS_REMEMBERED) this.branchings.set(key, branching);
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

function networksOf(system: System): Network[] {
  const [resources, shared] = [expandResources(system), new SharedItems(system)];
  return system.processes.map((process) =>
    isMadeOfPaths(process) ? new PathNetwork(process, shared) : new GeneralNetwork(process, resources, shared),
  );
}

function workOf(network: Network): number {
  return network.parts * (network instanceof PathNetwork ? 1 : GENERAL_WORK) + network.items.flat().length / 4;
}

function offerOnly(root: Branch, choices: Subnetwork[]): void {
  root.children = choices.map((allowed) => ({ kept: allowed.parts, allowed, leastEdges: allowed.size.edges }));
}
