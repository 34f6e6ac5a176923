import type { Limits } from '../logic/explore.js';
import type { MemoryBudget } from '../runtime/memory.js';
import { TooLarge } from '../runtime/refusal.js';
import { rewardsOf, subchain, valuesOn, type Chain } from './chain/chain.js';
import { closedClasses } from './chain/components.js';
import { Equations } from './chain/equations.js';
import { Follower, type Decisions, type Followed } from './chain/follow.js';
import { RelativeValues, type Interval } from './chain/relative-values.js';
import { wander } from './chain/wander.js';
import type { DecisionProcess, Spread } from './decision-process.js';
import { Extrapolation } from './extrapolation.js';
import { Pace } from './pace.js';
import { tieWidth } from './rounding.js';

// Effort, in units of one chain entry touched once. It is counted, not timed, so that results repeat.
const WORK_PER_SWEEP = 10_000;
const WORK_PER_NODE_SWEPT = 5;
const WORK_PER_LOOK = 100_000;
const WORK_PER_NODE_FOLLOWED = 200;
/** Until it is known: the share of the nodes that the policy reaches, and what solving adds to following it. */
const SHARE_REACHED = 0.7;
const SOLVING_FACTOR = 3;

/** A run of this length costs little beside a sweep, and in a large model usually leaves the transient nodes behind. */
const STEPS_WANDERED = { perNode: 0.01, most: 20_000 };

/** From a closed class near the node where the bound is weakest, from that node, or from everywhere if memory allows. */
export type Extent = 'class' | 'weakest' | 'everywhere';

/** One closed class of a deterministic policy. */
export interface ClosedClass {
  chain: Chain;
  /** Covers the class, and perhaps more. */
  decisions: Decisions;
}

/**
 * Sweeps over all nodes, and two dearer steps for when those do not do: a look at the closed classes of the greedy
 * policy, and an evaluation, which gives the nodes that it reaches the policy's own values.
 */
export class PolicyIteration {
  readonly credits: Float64Array;
  readonly equations: Equations;
  /** For its chains, and what is kept of them. */
  readonly memory: MemoryBudget;
  /** Widened by `rounding`. */
  spread: Spread = { least: -Infinity, greatest: Infinity, leastAt: 0, magnitude: 0 };
  rounding = 0;
  sweeps = 0;
  /** Since the values or the credits last changed. */
  pace = new Pace();
  /** What the last look and the last evaluation cost, in sweeps. */
  lookCost: number;
  evaluationCost: number;
  /** Whether evaluating every node was needed, and did not fit. Sweeps alone are then slow, but sure. */
  lacksRoom = false;
  private readonly follower: Follower;
  private readonly extrapolation: Extrapolation;
  /** Whether `swept` is newer than `values`. */
  private isAhead = false;
  private lookedAt = 0;

  constructor(
    readonly process: DecisionProcess,
    limits: Limits,
  ) {
    this.memory = limits.memory.scratch();
    this.credits = new Float64Array(process.processes);
    this.equations = new Equations({ ...limits, memory: this.memory });
    this.follower = new Follower(process, this.memory);
    this.extrapolation = new Extrapolation(process, process.sample());
    this.lookCost = this.costOfFollowing(SHARE_REACHED * process.size);
    this.evaluationCost = SOLVING_FACTOR * this.lookCost;
  }

  get sweepsSinceLook(): number {
    return this.sweeps - this.lookedAt;
  }

  sweep(): Spread {
    const { process } = this;
    if (this.isAhead) this.extrapolation.step(this.spread);
    const { least, greatest, leastAt, magnitude } = process.sweep(this.credits);
    // No value is further from its swept one than the spread allows.
    const largest = magnitude + Math.max(-least, greatest) + Math.max(...this.credits.map(Math.abs));
    this.rounding = process.rounding * largest;
    this.spread = { least: least - this.rounding, greatest: greatest + this.rounding, leastAt, magnitude: largest };
    this.pace.note(this.spread.least, this.spread.greatest);
    this.isAhead = true;
    this.sweeps++;
    return this.spread;
  }

  /** The values stay, as the start for the new credits. */
  setCredits(credits: ArrayLike<number>): void {
    if (this.credits.every((credit, process) => credit === credits[process])) return;
    this.credits.set(credits);
    this.restart();
  }

  /** The greedy policy of the last sweep. */
  followGreedy(extent: Extent): Followed {
    const { process, credits } = this;
    const slack = tieWidth(this.spread.magnitude);
    const greedy = (node: number) => process.greedyAction(node, credits, slack);
    let followed: Followed | undefined;
    try {
      if (extent === 'everywhere') followed = this.follower.follow(process.swept.keys(), greedy, 1 / 3);
    } catch (error) {
      if (!(error instanceof TooLarge)) throw error;
      this.lacksRoom = true;
    }
    const steps = extent === 'class' ? Math.min(STEPS_WANDERED.most, STEPS_WANDERED.perNode * process.size) : 0;
    followed ??= this.follow([wander(process, this.spread.leastAt, greedy, Math.floor(steps))], greedy);
    this.lookedAt = this.sweeps;
    this.lookCost = this.costOfFollowing(followed.rowOf.length);
    return followed;
  }

  follow(starts: Iterable<number>, actionAt: (node: number) => number): Followed {
    return this.follower.follow(starts, actionAt);
  }

  /** Counts the equations that `solve` solves towards the cost of the last look. */
  asPartOfLook<Result>(solve: () => Result): Result {
    const before = this.equations.work;
    const result = solve();
    this.lookCost += this.inSweeps(this.equations.work - before);
    return result;
  }

  /** The cost under the present credits on a chain of the greedy policy, starting from the last sweep. */
  costOn(chain: Chain): RelativeValues {
    return new RelativeValues(chain, rewardsOf(chain, 1, this.credits), valuesOn(chain, this.process.swept));
  }

  /** Puts the greedy policy's own values in place of the last sweep's. Returns a cost that none of its classes exceeds. */
  evaluate({ chain, decisions, rowOf }: Followed, accuracy: number): Interval {
    const { process, equations } = this;
    const workBefore = equations.work;
    const cost = this.costOn(chain);
    cost.improve(equations, accuracy);
    process.relax(1, this.spread.least);
    for (let i = 0; i < rowOf.length; i++)
      process.values[decisions.nodes[i]] = cost.values[rowOf[i]] - this.spread.least;
    this.isAhead = false;
    // Evaluating every node is the last resort. It is sure to end only if no leap undoes its gains.
    this.restart(rowOf.length < process.size);
    this.evaluationCost = this.costOfFollowing(rowOf.length) + this.inSweeps(equations.work - workBefore);
    return cost.bounds;
  }

  private restart(mayLeap = true): void {
    this.pace = new Pace();
    this.extrapolation.restart(mayLeap);
  }

  private costOfFollowing(nodes: number): number {
    return this.inSweeps(WORK_PER_LOOK + WORK_PER_NODE_FOLLOWED * nodes);
  }

  private inSweeps(work: number): number {
    return Math.min(200, work / (WORK_PER_SWEEP + WORK_PER_NODE_SWEPT * this.process.size));
  }
}

export function classesOf({ chain, decisions }: Followed): ClosedClass[] {
  return closedClasses(chain).map((rows) => ({ chain: subchain(chain, rows), decisions }));
}
