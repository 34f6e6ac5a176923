import type { Limits } from '../../logic/explore.js';
import { EFFORT_PER_NODE_UPDATED } from '../../runtime/effort.js';
import type { MemoryBudget } from '../../runtime/memory.js';
import { TooLarge } from '../../runtime/refusal.js';
import { rewardsOf, subchain, valuesOn, type Chain } from '../chain/chain.js';
import { closedClasses } from '../chain/components.js';
import { Equations } from '../chain/equations.js';
import { Follower, type Decisions, type Followed } from '../chain/follow.js';
import { RelativeValues, type Enclosure } from '../chain/relative-values.js';
import { wander } from '../chain/wander.js';
import type { DecisionProcess, SpanBounds } from '../process/decision-process.js';
import { tieWidth } from '../process/rounding.js';
import { AndersonAcceleration } from './anderson.js';
import { Pace } from './pace.js';

const EFFORT_PER_PASS = 10_000;
const EFFORT_PER_LOOK = 100_000;
const EFFORT_PER_NODE_FOLLOWED = 200;
/** Until it is known: the share of the nodes that the policy reaches, and what solving adds to following it. */
const SHARE_REACHED = 0.7;
const SOLVING_FACTOR = 3;

/** A run of this length costs little beside a pass, and in a large model usually leaves the transient nodes behind. */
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
 * Passes over all nodes, and two dearer steps for when those do not do: a look at the closed classes of the greedy
 * policy, and an evaluation, which gives the nodes that it reaches the policy's own values.
 */
export class PolicyIteration {
  readonly multipliers: Float64Array;
  readonly equations: Equations;
  /** For its chains, and what is kept of them. */
  readonly memory: MemoryBudget;
  /** Widened by `rounding`. */
  span: SpanBounds = { least: -Infinity, greatest: Infinity, leastAt: 0, magnitude: 0 };
  rounding = 0;
  passes = 0;
  /** Since the values or the multipliers last changed. */
  pace = new Pace();
  /** What the last look and the last evaluation cost, in passes. */
  lookCost: number;
  evaluationCost: number;
  /** Whether evaluating every node was needed, and did not fit. Passes alone are then slow, but sure. */
  lacksRoom = false;
  private readonly follower: Follower;
  private readonly extrapolation: AndersonAcceleration;
  /** Whether `updated` is newer than `values`. */
  private isAhead = false;
  private lookedAt = 0;

  constructor(
    readonly process: DecisionProcess,
    limits: Limits,
  ) {
    this.memory = limits.memory.scratch();
    this.multipliers = new Float64Array(process.processes + Number(process.setbackRate > 0));
    this.equations = new Equations({ ...limits, memory: this.memory });
    this.follower = new Follower(process, this.memory);
    this.extrapolation = new AndersonAcceleration(process, process.sample());
    this.lookCost = this.costOfFollowing(SHARE_REACHED * process.size);
    this.evaluationCost = SOLVING_FACTOR * this.lookCost;
  }

  get passesSinceLook(): number {
    return this.passes - this.lookedAt;
  }

  pass(): SpanBounds {
    const { process } = this;
    if (this.isAhead) this.extrapolation.step(this.span);
    const { least, greatest, leastAt, magnitude } = process.pass(this.multipliers);
    // No value is further from its updated one than the span bounds allows.
    const largest = magnitude + Math.max(-least, greatest) + Math.max(...this.multipliers.map(Math.abs));
    this.rounding = process.rounding * largest;
    this.span = { least: least - this.rounding, greatest: greatest + this.rounding, leastAt, magnitude: largest };
    this.pace.note(this.span.least, this.span.greatest);
    this.isAhead = true;
    this.passes++;
    return this.span;
  }

  /** The values stay, as the start for the new multipliers. */
  setMultipliers(multipliers: ArrayLike<number>): void {
    if (this.multipliers.every((multiplier, process) => multiplier === (multipliers[process] ?? 0))) return;
    this.multipliers.set(multipliers);
    this.restart();
  }

  /** The greedy policy of the last pass. */
  followGreedy(extent: Extent): Followed {
    const { process, multipliers } = this;
    const slack = tieWidth(this.span.magnitude);
    const greedy = (node: number) => process.greedyAction(node, multipliers, slack);
    let followed: Followed | undefined;
    try {
      if (extent === 'everywhere') followed = this.follower.follow(process.updated.keys(), greedy, 1 / 3);
    } catch (error) {
      if (!(error instanceof TooLarge)) throw error;
      this.lacksRoom = true;
    }
    const steps = extent === 'class' ? Math.min(STEPS_WANDERED.most, STEPS_WANDERED.perNode * process.size) : 0;
    followed ??= this.follow([wander(process, this.span.leastAt, greedy, Math.floor(steps))], greedy);
    this.lookedAt = this.passes;
    this.lookCost = this.costOfFollowing(followed.rowOf.length);
    return followed;
  }

  follow(starts: Iterable<number>, actionAt: (node: number) => number): Followed {
    return this.follower.follow(starts, actionAt);
  }

  /** Counts the equations that `solve` solves towards the cost of the last look. */
  asPartOfLook<Result>(solve: () => Result): Result {
    const before = this.equations.effort;
    const result = solve();
    this.lookCost += this.inPasses(this.equations.effort - before);
    return result;
  }

  /** The cost under the present multipliers on a chain of the greedy policy, starting from the last pass. */
  costOn(chain: Chain): RelativeValues {
    return new RelativeValues(chain, rewardsOf(chain, 1, this.multipliers), valuesOn(chain, this.process.updated));
  }

  /** Puts the greedy policy's own values in place of the last pass's. Returns a cost that none of its classes exceeds. */
  evaluate({ chain, decisions, rowOf }: Followed, accuracy: number): Enclosure {
    const { process, equations } = this;
    const effortBefore = equations.effort;
    const cost = this.costOn(chain);
    cost.improve(equations, accuracy);
    process.relax(1, this.span.least);
    for (let i = 0; i < rowOf.length; i++) process.values[decisions.nodes[i]] = cost.values[rowOf[i]] - this.span.least;
    this.isAhead = false;
    // Evaluating every node is the last resort. It is sure to end only if no Anderson step undoes its gains.
    this.restart(rowOf.length < process.size);
    this.evaluationCost = this.costOfFollowing(rowOf.length) + this.inPasses(equations.effort - effortBefore);
    return cost.bounds;
  }

  private restart(mayExtrapolate = true): void {
    this.pace = new Pace();
    this.extrapolation.restart(mayExtrapolate);
  }

  private costOfFollowing(nodes: number): number {
    return this.inPasses(EFFORT_PER_LOOK + EFFORT_PER_NODE_FOLLOWED * nodes);
  }

  private inPasses(effort: number): number {
    return Math.min(200, effort / (EFFORT_PER_PASS + EFFORT_PER_NODE_UPDATED * this.process.size));
  }
}

export function classesOf({ chain, decisions }: Followed): ClosedClass[] {
  return closedClasses(chain).map((rows) => ({ chain: subchain(chain, rows), decisions }));
}
