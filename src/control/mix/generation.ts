import type { SolveProgram } from '../../lp/program.js';
import { ResizableClaim } from '../../runtime/memory.js';
import { columnBytes, columnOf, netCost, type Column, type Weighted, type Yield } from '../iteration/column.js';
import type { Convergence, Ending } from '../iteration/convergence.js';
import { classesOf, type PolicyIteration } from '../iteration/policy-iteration.js';
import { bestColumn, solveMaster } from './master.js';

/** How many of a policy's closed classes are offered to the master. */
const MOST_CLASSES = 8;
const PASSES_BETWEEN_EXTRACTIONS = { least: 3, most: 100 };
/** A column is extracted once the passes have solved the pricing problem to within this share of the gap. */
const PRICED = 0.03;
/** After this many poor extractions in a row the policy is evaluated, first where it leads and later at every node. */
const POOR_EXTRACTIONS = { toEvaluate: 2, everywhere: 4 };

/** A class that seldom changes between two regimes magnifies the error of its visits, by up to some thousands. */
const visitsAccuracy = (tolerance: number) => Math.min(1e-11, Math.max(1e-13, 1e-6 * tolerance));

/**
 * Dantzig-Wolfe column generation for a mix. The master's duals are the multipliers of the next passes, and the greedy
 * policy's closed classes are the next columns. Each pass's least gain, plus the multipliers that the mix earns, is a
 * Lagrangian lower bound on the time per departure.
 */
export class ColumnGeneration<Start extends Yield> {
  blend: Weighted<Start | Column>[] = [];
  private columns: (Start | Column)[];
  /** The extractions in a row that found no new column, or only classes far above the passes' bound. */
  private poorExtractions = 0;
  private readonly claim: ResizableClaim;

  /**
   * The weights of the multipliers in the bound. Without a mix the multipliers are all equal, so any shares will do.
   */
  private readonly shares: number[];

  /**
   * @param mix Null to maximise the total, which is Dinkelbach's method for a ratio.
   * @param starts Columns among which some blend meets the mix.
   */
  constructor(
    private readonly iteration: PolicyIteration,
    private readonly mix: number[] | null,
    private readonly starts: Start[],
    private readonly solveProgram: SolveProgram,
  ) {
    this.shares = mix ?? starts[0].shares.map((_, process, all) => 1 / all.length);
    this.columns = [...starts];
    this.claim = new ResizableClaim(iteration.memory);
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
      const { least } = iteration.pass();
      // `least` bounds each step, and a setback ends a step too. If `least` is negative, each setback lowers the bound
      // by that much again.
      const setbackLoss = iteration.process.setbackRate * Math.max(0, -least);
      const lower = (least - netCost({ time: 0, shares: this.shares }, iteration.multipliers)) / (1 + setbackLoss);
      convergence.notePass(lower, iteration.rounding);
      convergence.report();
      const ending = convergence.ending();
      const isLoose = endsTight && ending === 'converged' && convergence.upper - lower > convergence.width;
      if (ending && (!isLoose || convergence.hasStalled)) return ending;
      iteration.timekeeper.solvesToFinish = this.blend.length * this.shares.length;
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
    const { process, equations, multipliers, pace } = iteration;
    const gap = convergence.upper - convergence.lower;
    const evaluates = this.poorExtractions >= POOR_EXTRACTIONS.toEvaluate;
    const isStuck = convergence.isSlow && this.poorExtractions >= POOR_EXTRACTIONS.everywhere;
    const followed = iteration.followGreedy(isStuck ? 'everywhere' : evaluates ? 'weakest' : 'class');
    const costs = evaluates ? iteration.evaluate(followed, 1e-2) : undefined;
    // A column can improve the blend by at most the amount by which its cost is below the blend's.
    const blendCost = netCost({ time: convergence.upper, shares: this.shares }, multipliers);
    const isWorthSolving = !costs || costs.lower < blendCost - 0.1 * gap;
    const accuracy = visitsAccuracy(convergence.goal.tolerance);
    const found = (isWorthSolving ? classesOf(followed) : [])
      .slice(0, MOST_CLASSES)
      .map((closed) => iteration.asPartOfExtraction(() => columnOf(closed, process.processes, equations, accuracy)))
      .filter(({ time }) => time < Infinity);
    // If the best class found is far above the passes' bound, then the values need improving, not the multipliers.
    const lag = Math.min(blendCost, ...found.map((column) => netCost(column, multipliers))) - pace.lower;
    const isNews = found.filter((column) => this.offer(column)).length > 0;
    this.poorExtractions = !isNews || lag > gap / 2 ? this.poorExtractions + 1 : 0;
    this.solveMaster(convergence, evaluates);
  }

  private offer(column: Column): boolean {
    const isKnown = ({ time, shares }: Yield) =>
      time <= column.time * (1 + 1e-12) &&
      shares.every((share, process) => Math.abs(share - column.shares[process]) <= 1e-11 * this.shares[process]);
    if (this.columns.some(isKnown)) return false;
    this.columns.push(column);
    return true;
  }

  private solveMaster(convergence: Convergence, hasEvaluated: boolean): void {
    const { columns, iteration } = this;
    const longest = Math.max(...this.starts.map(({ time }) => time));
    const scale = Math.max(
      1e-7 * Math.min(longest, convergence.upper),
      Math.min(longest, convergence.upper - convergence.lower),
    );
    const solution = this.mix
      ? solveMaster(columns, this.mix, iteration.multipliers, scale, this.solveProgram)
      : bestColumn(columns);
    if (solution) {
      iteration.setMultipliers(solution.multipliers);
      if (solution.time <= convergence.upper) {
        this.blend = columns
          .map((column, index) => ({ column, weight: solution.weights[index] }))
          .filter(({ weight }) => weight > 0);
      }
    }
    convergence.noteExtraction(solution?.time ?? Infinity, hasEvaluated);
    this.forgetPoorColumns(solution ? 6 * this.shares.length + 6 : 0);
  }

  /** Each column holds a whole chain, so only those nearest to entering the blend are kept. */
  private forgetPoorColumns(spare: number): void {
    const needed = new Set([...this.starts, ...this.blend.map(({ column }) => column)]);
    const cost = (column: Yield) => netCost(column, this.iteration.multipliers);
    const others = this.columns.filter((column) => !needed.has(column)).sort((a, b) => cost(a) - cost(b));
    this.columns = [...needed, ...others.slice(0, spare)];
    const bytes = () => this.columns.reduce((sum, column) => sum + columnBytes(column), 0);
    while (this.columns.length > needed.size && bytes() > this.claim.room / 2) this.columns.pop();
    this.claim.set(bytes(), () => 'The policies that are blended into the mix');
  }
}
