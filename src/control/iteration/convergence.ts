import type { StopReason } from '../../report/figures.js';
import type { Monitor } from '../../runtime/monitor.js';

/**
 * The solver gives up after this many evaluations in a row without progress, or sooner if the gap is mostly rounding.
 */
const PATIENCE = 40;
const PATIENCE_NEAR_ROUNDING = 2;

export interface Goal {
  /** The relative gap at which to stop. */
  tolerance: number;
  /** Give up once the throughput is known not to exceed this. */
  cutoff?: number;
  /** Settle for the bounds that this many passes give. The ending is then `precision`. */
  mostPasses?: number;
}

/** `cut-off`: the goal's cutoff cannot be exceeded. */
export type Ending = StopReason | 'cut-off';

/** Follows the bounds on the best time per departure, tells the user, and decides when to stop. */
export class Convergence {
  lower = 0;
  upper = Infinity;
  private gapAtLastProgress = Infinity;
  private evaluationsWithoutProgress = 0;
  private passes = 0;
  /** The allowance for rounding in `lower`. */
  private rounding = 0;
  private gapAtLastEvaluation = Infinity;
  private slowEvaluations = 0;
  private first?: { at: number; gap: number };

  constructor(
    readonly goal: Goal,
    private readonly monitor: Monitor,
    private readonly task: string,
  ) {}

  /** The gap that the tolerance allows. */
  get width(): number {
    return this.goal.tolerance * this.lower;
  }

  /** Whether evaluating only what the policy reaches has stopped paying. */
  get isSlow(): boolean {
    return this.slowEvaluations >= 3;
  }

  get hasStalled(): boolean {
    const isNearRounding = this.upper - this.lower < 8 * this.rounding;
    return this.evaluationsWithoutProgress > (isNearRounding ? PATIENCE_NEAR_ROUNDING : PATIENCE);
  }

  notePass(lower: number, rounding: number): void {
    this.passes++;
    if (lower > this.lower) [this.lower, this.rounding] = [lower, rounding];
  }

  noteExtraction(upper: number, hasEvaluated: boolean): void {
    this.upper = Math.min(this.upper, upper);
    const gap = this.upper - this.lower;
    if (gap < 0.999 * this.gapAtLastProgress) [this.gapAtLastProgress, this.evaluationsWithoutProgress] = [gap, 0];
    else this.evaluationsWithoutProgress += hasEvaluated ? 1 : 0.1;
    if (!hasEvaluated) return;
    this.slowEvaluations = gap < 0.7 * this.gapAtLastEvaluation && !this.isSlow ? 0 : this.slowEvaluations + 1;
    this.gapAtLastEvaluation = gap;
  }

  /** @param attainable As for `report`. */
  ending(attainable = Infinity): Ending | undefined {
    if (this.goal.cutoff !== undefined && this.lower * this.goal.cutoff >= 1) return 'cut-off';
    if (Math.min(this.upper, attainable) - this.lower <= this.width) return 'converged';
    if (this.hasStalled || this.passes >= (this.goal.mostPasses ?? Infinity)) return 'precision';
    return this.monitor.interruption();
  }

  /** @param attainable A time per departure that is known to be attainable, though no policy for it is at hand. */
  report(attainable = Infinity): void {
    this.monitor.report(() => {
      const upper = Math.min(this.upper, attainable);
      if (!(this.lower > 0 && upper < Infinity)) return { message: this.task };
      const gap = Math.max(this.goal.tolerance, 1 - this.lower / upper);
      this.first ??= { at: this.monitor.now(), gap };
      // The forecast assumes that the gap shrinks by the same factor in each second.
      const done = Math.log(this.first.gap / gap) / Math.log(this.first.gap / this.goal.tolerance) || 0;
      const forecast =
        done > 0.05 ? { secondsLeft: ((this.monitor.now() - this.first.at) / 1000) * (1 / done - 1) } : {};
      return { message: this.task, best: 1 / upper, bound: 1 / this.lower, done, ...forecast };
    });
  }
}
