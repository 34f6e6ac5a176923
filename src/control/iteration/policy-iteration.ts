import type { Limits } from '../../logic/explore.js';
import { EFFORT_PER_NODE_UPDATED, EFFORT_PER_SECOND } from '../../runtime/effort.js';
import type { MemoryBudget } from '../../runtime/memory.js';
import { Interrupted, TooLarge, type Interruption } from '../../runtime/refusal.js';
import { residualsOf, rewardsOf, subchain, valuesOn, type Chain } from '../chain/chain.js';
import { closedClasses } from '../chain/components.js';
import { Equations } from '../chain/equations.js';
import { EFFORT_PER_NODE_FOLLOWED, Follower, type Decisions, type Followed } from '../chain/follow.js';
import { PolicyWalker } from '../chain/policy-walker.js';
import { RelativeValues, type Enclosure } from '../chain/relative-values.js';
import { randomWalk } from '../chain/random-walk.js';
import type { DecisionProcess, SpanBounds } from '../process/decision-process.js';
import { DEAREST_TIE, tieWidth } from '../process/rounding.js';
import { AndersonAcceleration } from './anderson.js';
import { Pace } from './pace.js';
import { Timekeeper } from './timekeeper.js';

const EFFORT_PER_PASS = 10_000;
const EFFORT_PER_EXTRACTION = 100_000;
/**
 * First guesses for the share of the nodes that a policy reaches, and for the cost of evaluating it relative to
 * extracting it.
 */
const SHARE_REACHED = 0.7;
const SOLVING_FACTOR = 3;
const LOOSEST_FORECAST = 1e-2;

/** A random walk of this length costs much less than a pass, and in a large model it usually ends in a closed class. */
const WALK_STEPS = { perNode: 0.01, most: 20_000 };

/**
 * Where to start following the greedy policy: in a closed class near the node that sets the lower bound (`class`), at
 * that node itself (`weakest`), or at every node if memory allows (`everywhere`).
 */
export type Extent = 'class' | 'weakest' | 'everywhere';

/** One closed class of a deterministic policy. */
export interface ClosedClass {
  chain: Chain;
  /** Covers the class, and perhaps more. */
  decisions: Decisions;
}

/**
 * Relative value iteration, with two costlier steps for when passes alone converge slowly. An extraction follows the
 * greedy policy and finds its closed classes. An evaluation solves for that policy's own values at the nodes that it
 * reaches, as in Howard's policy iteration.
 */
export class PolicyIteration {
  readonly multipliers: Float64Array;
  readonly equations: Equations;
  readonly timekeeper: Timekeeper;
  /** The memory budget for the policies' chains, and for what callers keep of them. */
  readonly memory: MemoryBudget;
  /** The span bounds of the last pass, widened by `rounding`. */
  span: SpanBounds = { least: -Infinity, greatest: Infinity, leastAt: 0, magnitude: 0 };
  rounding = 0;
  passes = 0;
  /** The progress since the values or the multipliers were last replaced. */
  pace = new Pace();
  /** What the last extraction and the last evaluation cost, in passes. */
  extractionCost: number;
  evaluationCost: number;
  /**
   * Whether an evaluation of every node was needed but did not fit in memory. Passes alone still converge, but slowly.
   */
  lacksRoom = false;
  private readonly follower: Follower;
  private readonly extrapolation: AndersonAcceleration;
  /** Whether `updated` is newer than `values`. */
  private isAhead = false;
  private extractedAt = 0;

  constructor(
    readonly process: DecisionProcess,
    limits: Limits,
  ) {
    this.memory = limits.memory.scratch();
    this.multipliers = new Float64Array(process.processes + Number(process.setbackRate > 0));
    this.timekeeper = new Timekeeper(limits.monitor);
    this.equations = new Equations({ ...limits, memory: this.memory }, this.timekeeper.spend);
    this.follower = new Follower(process.size, this.memory, this.timekeeper.spend);
    this.extrapolation = new AndersonAcceleration(process, process.sample());
    this.extractionCost = this.costOfFollowing(SHARE_REACHED * process.size);
    this.evaluationCost = SOLVING_FACTOR * this.extractionCost;
  }

  get passesSinceExtraction(): number {
    return this.passes - this.extractedAt;
  }

  /** Whether the time that is left is needed to work out a policy. */
  get isPressed(): boolean {
    const effort = SOLVING_FACTOR * SHARE_REACHED * EFFORT_PER_NODE_FOLLOWED * this.process.size;
    return this.timekeeper.isPressed((1000 * effort) / EFFORT_PER_SECOND);
  }

  /** Makes an extraction, and returns the interruption that cut it short, if any. What earlier ones found then stands. */
  extract(work: () => void): Interruption | undefined {
    try {
      this.timekeeper.timeExtraction(work);
      return undefined;
    } catch (error) {
      if (error instanceof Interrupted) return error.reason;
      throw error;
    }
  }

  pass(): SpanBounds {
    const { process } = this;
    if (this.isAhead) this.extrapolation.step(this.span);
    const { least, greatest, leastAt, magnitude } = process.pass(this.multipliers);
    // The span bounds limit how far a value is from its updated one, so this bounds every number in the pass.
    const largest = magnitude + Math.max(-least, greatest) + Math.max(...this.multipliers.map(Math.abs));
    this.rounding = process.rounding * largest;
    this.span = { least: least - this.rounding, greatest: greatest + this.rounding, leastAt, magnitude: largest };
    this.pace.note(this.span.least, this.span.greatest);
    this.isAhead = true;
    this.passes++;
    return this.span;
  }

  /** Keeps the values, as a warm start for the new multipliers. */
  setMultipliers(multipliers: ArrayLike<number>): void {
    if (this.multipliers.every((multiplier, process) => multiplier === (multipliers[process] ?? 0))) return;
    this.multipliers.set(multipliers);
    this.restart();
  }

  /** Extracts the greedy policy of the last pass. */
  followGreedy(extent: Extent): Followed {
    const { process, multipliers } = this;
    const { least, magnitude } = this.span;
    // In a stiff model, the rounding at the slowest nodes exceeds all that is at stake at the others.
    const timePerDeparture = Math.abs(least + this.rounding) + Math.max(...multipliers.map(Math.abs));
    const slack = Math.min(tieWidth(magnitude), DEAREST_TIE * timePerDeparture);
    const greedy = (node: number) => process.greedyAction(node, multipliers, slack);
    const walker = process.greedyWalker?.(multipliers, slack) ?? new PolicyWalker(process, greedy);
    let followed: Followed | undefined;
    try {
      if (extent === 'everywhere') followed = this.follower.follow(process.updated.keys(), walker, 1 / 3);
    } catch (error) {
      if (!(error instanceof TooLarge)) throw error;
      this.lacksRoom = true;
    }
    const steps = extent === 'class' ? Math.min(WALK_STEPS.most, WALK_STEPS.perNode * process.size) : 0;
    followed ??= this.follower.follow([randomWalk(process, this.span.leastAt, greedy, Math.floor(steps))], walker);
    this.extractedAt = this.passes;
    this.extractionCost = this.costOfFollowing(followed.rowOf.length);
    return followed;
  }

  follow(starts: Iterable<number>, actionAt: (node: number) => number): Followed {
    return this.follower.follow(starts, new PolicyWalker(this.process, actionAt));
  }

  /** Runs `solve`, and adds the effort of its equations to the cost of the last extraction. */
  asPartOfExtraction<Result>(solve: () => Result): Result {
    const before = this.equations.effort;
    const result = solve();
    this.extractionCost += this.inPasses(this.equations.effort - before);
    return result;
  }

  /**
   * The relative values of a chain of the greedy policy under the present multipliers, starting from those of the last
   * pass.
   */
  costOn(chain: Chain): RelativeValues {
    return new RelativeValues(chain, rewardsOf(chain, 1, this.multipliers), valuesOn(chain, this.process.updated));
  }

  /**
   * Replaces the last pass's values by the greedy policy's own. Returns bounds that hold for the cost of all its
   * classes.
   */
  evaluate(followed: Followed, accuracy: number): Enclosure {
    const { equations } = this;
    const effortBefore = equations.effort;
    const cost = this.costOn(followed.chain);
    cost.improve(equations, accuracy);
    this.takeValues(followed, cost.values);
    this.evaluationCost = this.costOfFollowing(followed.rowOf.length) + this.inPasses(equations.effort - effortBefore);
    return cost.bounds;
  }

  /**
   * Replaces the values by a policy's own under new multipliers, to within about `error` in each gain. Each departure
   * discounts the change by the share `leak`. Unlike `evaluate`, this proves nothing.
   */
  forecast(followed: Followed, error: number, leak: number): void {
    const { chain } = followed;
    const values = valuesOn(chain, this.process.updated);
    const { residuals, largest } = residualsOf(chain, values, this.multipliers);
    const change = this.equations.values(chain, residuals, leak, Math.min(LOOSEST_FORECAST, error / largest));
    if (!Number.isFinite(change[0])) return;
    for (let row = 0; row < chain.rows; row++) values[row] += change[row];
    this.takeValues(followed, values);
  }

  private takeValues({ decisions, rowOf }: Followed, values: Float64Array): void {
    const { process } = this;
    process.relax(1, this.span.least);
    for (let i = 0; i < rowOf.length; i++) process.values[decisions.nodes[i]] = values[rowOf[i]] - this.span.least;
    this.isAhead = false;
    // Evaluating every node is the last resort. It is sure to end only if no Anderson step undoes its gains.
    this.restart(rowOf.length < process.size);
  }

  private restart(mayExtrapolate = true): void {
    this.pace = new Pace();
    this.extrapolation.restart(mayExtrapolate);
  }

  private costOfFollowing(nodes: number): number {
    return this.inPasses(EFFORT_PER_EXTRACTION + EFFORT_PER_NODE_FOLLOWED * nodes);
  }

  private inPasses(effort: number): number {
    return Math.min(200, effort / (EFFORT_PER_PASS + EFFORT_PER_NODE_UPDATED * this.process.size));
  }
}

export function classesOf({ chain, decisions }: Followed): ClosedClass[] {
  return closedClasses(chain).map((rows) => ({ chain: subchain(chain, rows), decisions }));
}
