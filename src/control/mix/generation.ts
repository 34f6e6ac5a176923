import type { SolveProgram } from '../../lp/program.js';
import { Holding } from '../../runtime/memory.js';
import { columnBytes, columnOf, netCost, type Column, type Weighted, type Yield } from '../iteration/column.js';
import type { Convergence, Ending } from '../iteration/convergence.js';
import { classesOf, type PolicyIteration } from '../iteration/policy-iteration.js';
import { bestColumn, solveMaster } from './master.js';

/** How many of a policy's closed classes are offered to the master. */
const MOST_CLASSES = 8;
const PASSES_BETWEEN_LOOKS = { least: 3, most: 100 };
/** The share of the gap to which the passes should have priced the multipliers before a column is taken. */
const PRICED = 0.03;
/** After this many poor looks in a row the policy is evaluated, and after more of them at every node. */
const POOR_LOOKS = { toEvaluate: 2, everywhere: 4 };

/** A class that seldom changes between two regimes magnifies the error of its visits, by up to some thousands. */
const visitsAccuracy = (tolerance: number) => Math.min(1e-11, Math.max(1e-13, 1e-6 * tolerance));

/**
 * Column generation for a mix. The master's duals are the multipliers of the next passes; the greedy policy's closed classes
 * are the next columns; and each pass's least gain, plus the multipliers that the mix earns, bounds the optimum.
 */
export class ColumnGeneration<Start extends Yield> {
  blend: Weighted<Start | Column>[] = [];
  private columns: (Start | Column)[];
  /** Looks in a row that found nothing new, or only classes far above the passes' bound. */
  private poorLooks = 0;
  private readonly holding: Holding;

  /** What the multipliers are weighed by. Without a mix they are all equal, so any shares will do. */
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
    this.holding = new Holding(iteration.memory);
  }

  /**
   * Goes on from where the last call stopped. Until its first evaluation it keeps the iteration's multipliers, if any are set.
   * With `endsTight` the last pass's own bound is within the tolerance, so that its values tell ties from losses.
   */
  run(convergence: Convergence, endsTight = false): Ending {
    const { iteration } = this;
    const hint = iteration.multipliers.slice();
    this.solveMaster(convergence, false);
    if (hint.some((multiplier) => multiplier !== 0)) iteration.setMultipliers(hint);
    for (;;) {
      const { least } = iteration.pass();
      // The bound `least` holds for each step. If it is negative, each setback takes it off once more.
      const setbackLoss = iteration.process.setbackRate * Math.max(0, -least);
      const lower = (least - netCost({ time: 0, shares: this.shares }, iteration.multipliers)) / (1 + setbackLoss);
      convergence.notePass(lower, iteration.rounding);
      convergence.report();
      const ending = convergence.ending();
      const isLoose = endsTight && ending === 'converged' && convergence.upper - lower > convergence.width;
      if (ending && (!isLoose || convergence.hasStalled)) return ending;
      if (this.isLookDue(convergence)) this.look(convergence);
    }
  }

  /** A column is worth its cost once the passes have priced it well beside the gap, or have cost as much as it will. */
  private isLookDue({ width, upper, lower }: Convergence): boolean {
    const { span, pace, passesSinceLook, lookCost } = this.iteration;
    const enough = Math.max(width, PRICED * (upper - lower));
    if (span.greatest - span.least <= enough) return true;
    if (passesSinceLook < Math.max(PASSES_BETWEEN_LOOKS.least, lookCost)) return false;
    return pace.hasSettled(enough) || passesSinceLook >= PASSES_BETWEEN_LOOKS.most;
  }

  private look(convergence: Convergence): void {
    const { iteration } = this;
    const { process, equations, multipliers, pace } = iteration;
    const gap = convergence.upper - convergence.lower;
    const evaluates = this.poorLooks >= POOR_LOOKS.toEvaluate;
    const isStuck = convergence.isSlow && this.poorLooks >= POOR_LOOKS.everywhere;
    const followed = iteration.followGreedy(isStuck ? 'everywhere' : evaluates ? 'weakest' : 'class');
    const costs = evaluates ? iteration.evaluate(followed, 1e-2) : undefined;
    // No blend can gain more from a column than the column's cost falls below that of the present blend.
    const blendCost = netCost({ time: convergence.upper, shares: this.shares }, multipliers);
    const isWorthSolving = !costs || costs.lower < blendCost - 0.1 * gap;
    const accuracy = visitsAccuracy(convergence.goal.tolerance);
    const found = (isWorthSolving ? classesOf(followed) : [])
      .slice(0, MOST_CLASSES)
      .map((closed) => iteration.asPartOfLook(() => columnOf(closed, process.processes, equations, accuracy)))
      .filter(({ time }) => time < Infinity);
    // Where the best class found lies far above the passes' bound, it is the values that lag, and not the multipliers.
    const lag = Math.min(blendCost, ...found.map((column) => netCost(column, multipliers))) - pace.lower;
    const isNews = found.filter((column) => this.offer(column)).length > 0;
    this.poorLooks = !isNews || lag > gap / 2 ? this.poorLooks + 1 : 0;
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
    convergence.noteLook(solution?.time ?? Infinity, hasEvaluated);
    this.forgetPoorColumns(solution ? 6 * this.shares.length + 6 : 0);
  }

  /** Each column holds a whole chain, so only those nearest to entering the blend are kept. */
  private forgetPoorColumns(spare: number): void {
    const needed = new Set([...this.starts, ...this.blend.map(({ column }) => column)]);
    const cost = (column: Yield) => netCost(column, this.iteration.multipliers);
    const others = this.columns.filter((column) => !needed.has(column)).sort((a, b) => cost(a) - cost(b));
    this.columns = [...needed, ...others.slice(0, spare)];
    const bytes = () => this.columns.reduce((sum, column) => sum + columnBytes(column), 0);
    while (this.columns.length > needed.size && bytes() > this.holding.room / 2) this.columns.pop();
    this.holding.set(bytes(), () => 'The policies that are blended into the mix');
  }
}
