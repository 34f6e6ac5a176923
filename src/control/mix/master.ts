import type { Program, SolveProgram, Term } from '../../lp/program.js';
import { netCost, type Yield } from '../iteration/column.js';

export interface MasterSolution {
  /** By column: its share of the departures. */
  weights: number[];
  /** The mean time per departure of that blend. */
  time: number;
  /** The duals: under these multipliers no known column has a net cost below zero. */
  multipliers: number[];
}

/**
 * Solves the restricted master problem: the blend of known columns that meets the mix in the least time per departure.
 * Costs are net of the last `multipliers` and in units of `scale`, so that the LP solver's error shrinks with the gap.
 */
export function solveMaster(
  columns: Yield[],
  mix: number[],
  multipliers: ArrayLike<number>,
  scale: number,
  solveProgram: SolveProgram,
): MasterSolution | undefined {
  const produced = [...mix.keys()].filter((process) => mix[process] > 0);
  const costs = columns.map((column) => netCost(column, multipliers));
  const level = Math.min(...costs);
  // Shares far below the solver's tolerance would only make its basis singular.
  const shareOf = (share: number, process: number) => (share > 1e-13 * mix[process] ? share / mix[process] : 0);
  const program: Program = {
    sense: 'min',
    variables: columns.length,
    objective: costs.map((cost, column) => [column, (cost - level) / scale]),
    rows: produced.map((process) => ({
      terms: columns.map(({ shares }, column): Term => [column, shareOf(shares[process], process)]),
      relation: '=',
      bound: 1,
    })),
  };
  let solution = solveProgram(program, { presolve: false, seconds: 2 });
  if (solution.status !== 'optimal') solution = solveProgram(program, { seconds: 2 });
  if (solution.status !== 'optimal') return undefined;

  const weights = Array.from(solution.values, (weight) => Math.max(0, weight));
  const next = mix.map(() => 0);
  produced.forEach(
    (process, row) => (next[process] = multipliers[process] + level + (scale * solution.duals[row]) / mix[process]),
  );
  // A blend that misses the mix a little is charged for what it falls short of.
  const delivered = (process: number) =>
    columns.reduce((sum, { shares }, column) => sum + weights[column] * shares[process], 0);
  const attained = Math.min(...produced.map((process) => delivered(process) / mix[process]));
  const time = columns.reduce((sum, column, index) => sum + weights[index] * column.time, 0) / attained;
  return { weights: weights.map((weight) => weight / attained), time, multipliers: next };
}

/** The master problem when only the total counts. */
export function bestColumn(columns: Yield[]): MasterSolution {
  const best = columns.reduce((a, b) => (b.time < a.time ? b : a));
  const { time, shares } = best;
  return { weights: columns.map((column) => Number(column === best)), time, multipliers: shares.map(() => time) };
}
