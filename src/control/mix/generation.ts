import { columnOf, netCost, type Yield } from '../iteration/column.js';
import type { Convergence, Ending } from '../iteration/convergence.js';
import type { ClosedClass, PolicyIteration } from '../iteration/policy-iteration.js';
import type { ColumnPool } from './column-pool.js';
import { boundOf, columnsOf, visitsAccuracy } from './pricing.js';

const PASSES_BETWEEN_EXTRACTIONS = { least: 3, most: 100 };
/** A column is extracted once the passes have solved the pricing problem to within this share of the gap. */
const PRICED = 0.03;
/** After this many poor extractions in a row the policy is evaluated, first where it leads and later at every node. */
const POOR_EXTRACTIONS = { toEvaluate: 2, everywhere: 4 };

/**
 * Dantzig-Wolfe column generation for a mix, or Dinkelbach's method for a total with setbacks. The master's duals are
 * the multipliers of the next passes, and the greedy policy's closed classes are the next columns.
 */
export class ColumnGeneration {
  /** The extractions in a row that found no new column, or only classes far above the passes' bound. */
  private poorExtractions = 0;

  /**
   * The weights of the multipliers in the bound. Without a mix the multipliers are all equal, so any shares will do.
   */
  private readonly shares: number[];

  constructor(
    private readonly iteration: PolicyIteration,
    private readonly pool: ColumnPool<Yield>,
  ) {
    this.shares = pool.mix ?? pool.starts[0].shares.map((_, process, all) => 1 / all.length);
  }

  /**
   * Continues from where the last call stopped. If the iteration already has multipliers, the first passes use them.
   * With `endsTight`, it goes on until the last pass's own bound is within the tolerance, so that its values show which
   * actions tie for the best.
   */
  run(convergence: Convergence, endsTight = false): Ending {
    const { iteration } = this;
    const hint = iteration.multipliers.slice();
    this.solveMaster(convergence, false);
    if (hint.some((multiplier) => multiplier !== 0)) iteration.setMultipliers(hint);
    for (;;) {
      const lower = boundOf(iteration.pass().least, iteration, this.shares);
      convergence.notePass(lower, iteration.rounding);
      convergence.report();
      const ending = convergence.ending();
      const isLoose = endsTight && ending === 'converged' && convergence.upper - lower > convergence.width;
      if (ending && (!isLoose || convergence.hasStalled)) return ending;
      iteration.timekeeper.solvesToFinish = this.pool.blend.length * Math.min(2, this.shares.length);
      const { isPressed } = iteration;
      if (isPressed && iteration.timekeeper.hasExtracted) return ending ?? 'time-limit';
      if (!isPressed && !this.isExtractionDue(convergence)) continue;
      const interruption = iteration.extract(() => this.extractPolicy(convergence));
      if (interruption) return interruption;
    }
  }

  /**
   * An extraction is due once the span is small relative to the gap, or once the passes have cost as much as it will
   * and have settled.
   */
  private isExtractionDue({ width, upper, lower }: Convergence): boolean {
    const { span, pace, passesSinceExtraction, extractionCost } = this.iteration;
    const enough = Math.max(width, PRICED * (upper - lower));
    if (span.greatest - span.least <= enough) return true;
    if (passesSinceExtraction < Math.max(PASSES_BETWEEN_EXTRACTIONS.least, extractionCost)) return false;
    return pace.hasSettled(enough) || passesSinceExtraction >= PASSES_BETWEEN_EXTRACTIONS.most;
  }

  private extractPolicy(convergence: Convergence): void {
    const { iteration } = this;
    const { multipliers, pace } = iteration;
    const gap = convergence.upper - convergence.lower;
    const evaluates = this.poorExtractions >= POOR_EXTRACTIONS.toEvaluate;
    const isStuck = convergence.isSlow && this.poorExtractions >= POOR_EXTRACTIONS.everywhere;
    const followed = iteration.followGreedy(isStuck ? 'everywhere' : evaluates ? 'weakest' : 'class');
    const costs = evaluates ? iteration.evaluate(followed, 1e-2) : undefined;
    // A column can improve the blend by at most the amount by which its cost is below the blend's.
    const blendCost = netCost({ time: convergence.upper, shares: this.shares }, multipliers);
    const isWorthSolving = !costs || costs.lower < blendCost - 0.1 * gap;
    const accuracy = visitsAccuracy(convergence.goal.tolerance);
    const solve = (closed: ClosedClass) =>
      iteration.asPartOfExtraction(() => columnOf(closed, iteration.process.processes, iteration.equations, accuracy));
    const found = isWorthSolving ? columnsOf(followed, solve) : [];
    // If the best class found is far above the passes' bound, then the values need improving, not the multipliers.
    const lag = Math.min(blendCost, ...found.map((column) => netCost(column, multipliers))) - pace.lower;
    const isNews = found.filter((column) => this.pool.offer(column)).length > 0;
    this.poorExtractions = !isNews || lag > gap / 2 ? this.poorExtractions + 1 : 0;
    this.solveMaster(convergence, evaluates);
  }

  private solveMaster(convergence: Convergence, hasEvaluated: boolean): void {
    const { pool, iteration } = this;
    const solution = pool.solve(iteration.multipliers, convergence.upper - convergence.lower);
    if (solution) iteration.setMultipliers(solution.multipliers);
    convergence.noteExtraction(solution?.time ?? Infinity, hasEvaluated);
    pool.forgetPoorColumns(iteration.multipliers, () => solution !== undefined);
  }
}
