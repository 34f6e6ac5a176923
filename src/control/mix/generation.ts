import type { SolveProgram } from '../../lp/program.js';
import { columnOf, netCost, type Column, type Yield } from '../column.js';
import type { Convergence, Ending } from '../convergence.js';
import { classesOf, type PolicyIteration } from '../iteration.js';
import { solveMaster } from './master.js';

/** A column and its share of the departures. */
export interface Weighted<Kind> {
  column: Kind;
  weight: number;
}

/** How many of a policy's closed classes are offered to the master. */
const MOST_CLASSES = 8;

/**
 * Column generation for a mix. The master's duals are the credits of the next sweeps; the greedy policy's closed classes
 * are the next columns; and each sweep's least gain, plus the credits that the mix earns, bounds the optimum.
 */
export class ColumnGeneration<Start extends Yield> {
  blend: Weighted<Start | Column>[] = [];
  private columns: (Start | Column)[];

  /** @param starts Columns among which some blend meets the mix. */
  constructor(
    private readonly iteration: PolicyIteration,
    private readonly mix: number[],
    private readonly starts: Start[],
    private readonly solveProgram: SolveProgram,
  ) {
    this.columns = [...starts];
  }

  /**
   * Goes on from where the last call stopped. Until its first evaluation it keeps the iteration's credits, if any are set.
   * With `endsTight` the last sweep's own bound is within the tolerance, so that its values tell ties from losses.
   */
  run(convergence: Convergence, endsTight = false): Ending {
    const { iteration } = this;
    const hint = iteration.credits.slice();
    this.solveMaster(convergence);
    if (hint.some((credit) => credit !== 0)) iteration.credits.set(hint);
    for (;;) {
      const { least, greatest } = iteration.sweep();
      const lower = least - netCost({ time: 0, shares: this.mix }, iteration.credits);
      convergence.raiseLower(lower);
      convergence.report();
      const ending = convergence.ending();
      const isLoose = endsTight && ending === 'converged' && convergence.upper - lower > convergence.width;
      if (ending && (!isLoose || convergence.hasStalled)) return ending;

      const width = Math.max(convergence.width, 0.1 * (convergence.upper - convergence.lower));
      if (greatest - least > width && !iteration.isEvaluationDue(width)) continue;
      const followed = iteration.followGreedy(convergence.isSlow);
      for (const closed of classesOf(followed).slice(0, MOST_CLASSES)) {
        this.offer(columnOf(closed, iteration.process.processes, iteration.equations));
      }
      iteration.evaluate(followed, 1e-2);
      this.solveMaster(convergence);
    }
  }

  private offer(column: Column): void {
    const isKnown = ({ time, shares }: Yield) =>
      time <= column.time * (1 + 1e-12) &&
      shares.every((share, process) => Math.abs(share - column.shares[process]) <= 1e-11 * this.mix[process]);
    if (!this.columns.some(isKnown)) this.columns.push(column);
  }

  private solveMaster(convergence: Convergence): void {
    const { columns, iteration } = this;
    const longest = Math.max(...this.starts.map(({ time }) => time));
    const scale = Math.max(
      1e-7 * Math.min(longest, convergence.upper),
      Math.min(longest, convergence.upper - convergence.lower),
    );
    const solution = solveMaster(columns, this.mix, iteration.credits, scale, this.solveProgram);
    if (solution) {
      iteration.credits.set(solution.credits);
      if (solution.time <= convergence.upper) {
        this.blend = columns
          .map((column, index) => ({ column, weight: solution.weights[index] }))
          .filter(({ weight }) => weight > 0);
      }
    }
    convergence.noteEvaluation(solution?.time ?? Infinity);
    this.forgetPoorColumns(solution ? 6 * this.mix.length + 6 : 0);
  }

  /** Each column holds a whole chain, so only those nearest to entering the blend are kept. */
  private forgetPoorColumns(spare: number): void {
    const needed = new Set([...this.starts, ...this.blend.map(({ column }) => column)]);
    const cost = (column: Yield) => netCost(column, this.iteration.credits);
    const others = this.columns.filter((column) => !needed.has(column)).sort((a, b) => cost(a) - cost(b));
    this.columns = [...needed, ...others.slice(0, spare)];
  }
}
