import type { SolveProgram } from '../../lp/program.js';
import { ResizableClaim, type MemoryBudget } from '../../runtime/memory.js';
import { columnBytes, isColumn, netCost, type Column, type Weighted, type Yield } from '../iteration/column.js';
import { bestColumn, solveMaster, type MasterSolution } from './master.js';

/** Columns outside the blend: how many are kept for each product, and how many of them if they are large. */
const SPARE = { small: 6, large: 1, smallBytes: 2 ** 25 };

/** The columns found so far, and their best blend. */
export class ColumnPool<Start extends Yield> {
  blend: Weighted<Start | Column>[] = [];
  /** The blend's time per departure. */
  time = Infinity;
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

  /** The blend's columns that stand for policies. */
  get policies(): Column[] {
    return this.blend.flatMap(({ column }) => (isColumn(column) ? [column] : []));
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

  /** Puts a better account of a column in its place. The blend must then be found again. */
  correct(column: Column, better: Column): void {
    this.columns = this.columns.map((own) => (own === column ? better : own));
    this.blend = this.blend.map((own) => (own.column === column ? { ...own, column: better } : own));
    this.time = Infinity;
  }

  /**
   * Finds the best blend. `multipliers` should be near its duals, and `gap` near what it may still gain. Undefined if
   * the LP solver failed.
   */
  solve(multipliers: ArrayLike<number>, gap: number): MasterSolution | undefined {
    const { columns, mix } = this;
    const longest = Math.max(...this.starts.map(({ time }) => time));
    const scale = Math.max(1e-7 * Math.min(longest, this.time), Math.min(longest, gap));
    const solution = mix ? solveMaster(columns, mix, multipliers, scale, this.solveProgram) : bestColumn(columns);
    if (solution && solution.time <= this.time) {
      this.time = solution.time;
      this.blend = columns
        .map((column, index) => ({ column, weight: solution.weights[index] }))
        .filter(({ weight }) => weight > 0);
    }
    return solution;
  }

  /** Each column holds a whole chain, so only those nearest to entering the blend are kept, if they may be. */
  forgetPoorColumns(multipliers: ArrayLike<number>, mayStay: (column: Yield) => boolean): void {
    const needed = new Set([...this.starts, ...this.blend.map(({ column }) => column)]);
    const cost = (column: Yield) => netCost(column, multipliers);
    const products = this.starts[0].shares.length;
    const spare = this.columns
      .filter((column) => !needed.has(column) && mayStay(column))
      .sort((a, b) => cost(a) - cost(b))
      .slice(0, SPARE.small * (products + 1));
    const bytesOf = (columns: Yield[]) => columns.reduce((sum, column) => sum + columnBytes(column), 0);
    while (spare.length > SPARE.large * products && bytesOf(spare) > SPARE.smallBytes) spare.pop();
    while (spare.length > 0 && bytesOf([...needed, ...spare]) > this.claim.room / 2) spare.pop();
    this.columns = [...needed, ...spare];
    this.claim.set(bytesOf(this.columns), () => 'The policies that are blended into the mix');
  }
}
