import type { SolveProgram } from '../../lp/program.js';
import { ResizableClaim, type MemoryBudget } from '../../runtime/memory.js';
import { columnBytes, netCost, type Column, type Weighted, type Yield } from '../iteration/column.js';
import type { Convergence } from '../iteration/convergence.js';
import { bestColumn, solveMaster, type MasterSolution } from './master.js';

/** Columns outside the blend: how many are kept for each product, and how many of them if they are large. */
const SPARE = { small: 6, large: 1, smallBytes: 2 ** 25 };

/** The columns found so far, and their best blend. */
export class ColumnPool<Start extends Yield> {
  blend: Weighted<Start | Column>[] = [];
  private columns: (Start | Column)[];
  private readonly claim: ResizableClaim;

  /**
   * @param mix Null to maximise the total.
   * @param starts Columns among which some blend meets the mix.
   */
  constructor(
    readonly mix: number[] | null,
    readonly starts: Start[],
    private readonly solveProgram: SolveProgram,
    memory: MemoryBudget,
  ) {
    this.columns = [...starts];
    this.claim = new ResizableClaim(memory);
  }

  /** False if a column as good is known. */
  offer(column: Column): boolean {
    const isKnown = ({ time, shares }: Yield) =>
      time <= column.time * (1 + 1e-12) &&
      shares.every(
        (share, process) =>
          Math.abs(share - column.shares[process]) <= 1e-11 * (this.mix?.[process] ?? 1 / shares.length),
      );
    if (this.columns.some(isKnown)) return false;
    this.columns.push(column);
    return true;
  }

  /** Finds the best blend. `multipliers` should be near its duals. Undefined if the LP solver failed. */
  solve({ lower, upper }: Convergence, multipliers: ArrayLike<number>): MasterSolution | undefined {
    const { columns, mix } = this;
    const longest = Math.max(...this.starts.map(({ time }) => time));
    const scale = Math.max(1e-7 * Math.min(longest, upper), Math.min(longest, upper - lower));
    const solution = mix ? solveMaster(columns, mix, multipliers, scale, this.solveProgram) : bestColumn(columns);
    if (solution && solution.time <= upper) {
      this.blend = columns
        .map((column, index) => ({ column, weight: solution.weights[index] }))
        .filter(({ weight }) => weight > 0);
    }
    return solution;
  }

  /** Each column holds a whole chain, so only those nearest to entering the blend are kept. */
  forgetPoorColumns(multipliers: ArrayLike<number>, keepsSpare: boolean): void {
    const needed = new Set([...this.starts, ...this.blend.map(({ column }) => column)]);
    const cost = (column: Yield) => netCost(column, multipliers);
    const products = this.starts[0].shares.length;
    const spare = this.columns.filter((column) => !needed.has(column)).sort((a, b) => cost(a) - cost(b));
    spare.length = Math.min(spare.length, keepsSpare ? SPARE.small * (products + 1) : 0);
    const bytesOf = (columns: Yield[]) => columns.reduce((sum, column) => sum + columnBytes(column), 0);
    while (spare.length > SPARE.large * products && bytesOf(spare) > SPARE.smallBytes) spare.pop();
    while (spare.length > 0 && bytesOf([...needed, ...spare]) > this.claim.room / 2) spare.pop();
    this.columns = [...needed, ...spare];
    this.claim.set(bytesOf(this.columns), () => 'The policies that are blended into the mix');
  }
}
