import type { Limits } from '../logic/explore.js';
import { TooLarge } from '../runtime/refusal.js';
import { rewardsOf, subchain, valuesOn, type Chain } from './chain/chain.js';
import { closedClasses } from './chain/components.js';
import { Equations } from './chain/equations.js';
import { Follower, type Decisions, type Followed } from './chain/follow.js';
import { RelativeValues } from './chain/relative-values.js';
import type { DecisionProcess, Spread } from './decision-process.js';
import { tieWidth } from './rounding.js';

/** Less than a full step, so that periodic chains settle. */
const DAMPING = 0.9;
const SWEEPS_BEFORE_FIRST_EVALUATION = 8;
const LEAST_SWEEPS_BETWEEN_EVALUATIONS = 3;
// Effort, in units of one chain entry touched once.
const WORK_PER_NODE_SWEPT = 5;
const WORK_PER_NODE_FOLLOWED = 80;

/** One closed class of a deterministic policy. */
export interface ClosedClass {
  chain: Chain;
  /** Covers the class, and perhaps more. */
  decisions: Decisions;
}

/** Policy iteration: a few sweeps over all nodes, then the greedy policy's values on the nodes that it reaches. */
export class PolicyIteration {
  readonly credits: Float64Array;
  readonly equations: Equations;
  spread: Spread = { least: -Infinity, greatest: Infinity, leastAt: 0, magnitude: 0 };
  sweeps = 0;
  private readonly follower: Follower;
  /** Whether `swept` is newer than `values`. */
  private isAhead = false;
  private sweepsSinceEvaluation = 0;
  private contraction = 1;
  /** What the last evaluation cost, in sweeps. */
  private evaluationCost = 2 * SWEEPS_BEFORE_FIRST_EVALUATION;

  constructor(
    readonly process: DecisionProcess,
    private readonly limits: Limits,
  ) {
    this.credits = new Float64Array(process.processes);
    this.equations = new Equations(limits);
    this.follower = new Follower(process);
  }

  sweep(): Spread {
    const { process, spread: before } = this;
    if (this.isAhead) process.relax(DAMPING, process.swept[before.leastAt] - process.values[before.leastAt]);
    const { least, greatest, leastAt, magnitude } = process.sweep(this.credits);
    // No value is further from its swept one than the spread allows.
    const largest = magnitude + Math.max(-least, greatest) + Math.max(...this.credits.map(Math.abs));
    const rounding = process.rounding * largest;
    this.spread = { least: least - rounding, greatest: greatest + rounding, leastAt, magnitude: largest };
    this.contraction = this.isAhead ? (greatest - least) / (before.greatest - before.least) : 1;
    this.isAhead = true;
    this.sweeps++;
    this.sweepsSinceEvaluation++;
    return this.spread;
  }

  /** Whether evaluating the policy promises to narrow the spread to `width` sooner than further sweeps would. */
  isEvaluationDue(width: number): boolean {
    if (this.sweepsSinceEvaluation < Math.max(LEAST_SWEEPS_BETWEEN_EVALUATIONS, this.evaluationCost / 2)) return false;
    const sweepsNeeded = Math.log(width / (this.spread.greatest - this.spread.least)) / Math.log(this.contraction);
    return (
      !(this.contraction < 1 && sweepsNeeded < this.evaluationCost) ||
      this.sweepsSinceEvaluation > 4 * this.evaluationCost
    );
  }

  /** The greedy policy of the last sweep: from where the bound is weakest or, if memory allows, from everywhere. */
  followGreedy(fromEverywhere = false): Followed {
    const { process, credits } = this;
    const slack = tieWidth(this.spread.magnitude);
    const greedy = (node: number) => process.greedyAction(node, credits, slack);
    if (fromEverywhere) {
      try {
        return this.follow(process.swept.keys(), greedy, this.limits.memory.free / 3);
      } catch (error) {
        if (!(error instanceof TooLarge)) throw error;
      }
    }
    return this.follow([this.spread.leastAt], greedy);
  }

  follow(starts: Iterable<number>, actionAt: (node: number) => number, mostBytes?: number): Followed {
    return this.follower.follow(starts, actionAt, { ...this.limits, memory: this.limits.memory.scratch(mostBytes) });
  }

  /** The cost under the present credits on a chain of the greedy policy, starting from the last sweep. */
  costOn(chain: Chain): RelativeValues {
    return new RelativeValues(chain, rewardsOf(chain, 1, this.credits), valuesOn(chain, this.process.swept));
  }

  /** Puts the greedy policy's own values in place of the last sweep's, as far as it was followed. */
  evaluate({ chain, decisions, rowOf }: Followed, accuracy: number): void {
    const { process, equations } = this;
    const workBefore = equations.work;
    const cost = this.costOn(chain);
    const gain = (cost.bounds.lower + cost.bounds.upper) / 2;
    cost.improve(equations, accuracy);
    process.relax(1, gain);
    for (let i = 0; i < rowOf.length; i++) process.values[decisions.nodes[i]] = cost.values[rowOf[i]] - gain;
    this.isAhead = false;
    this.sweepsSinceEvaluation = 0;
    const work = equations.work - workBefore + WORK_PER_NODE_FOLLOWED * rowOf.length;
    this.evaluationCost = Math.min(200, work / (WORK_PER_NODE_SWEPT * process.size));
  }
}

export function classesOf({ chain, decisions }: Followed): ClosedClass[] {
  return closedClasses(chain).map((rows) => ({ chain: subchain(chain, rows), decisions }));
}
