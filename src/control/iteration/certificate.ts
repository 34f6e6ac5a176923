import { rewardsOf } from '../chain/chain.js';
import type { Equations } from '../chain/equations.js';
import { visitErrors } from '../chain/imbalance.js';
import { RelativeValues } from '../chain/relative-values.js';
import type { Column, Weighted } from './column.js';

const LEAST_PROCESSES_FOR_ONE_SOLVE = 3;

/**
 * Returns a total throughput that a blend of closed classes is proved to reach, in the mix if there is one. A computed
 * stationary distribution has no error bound by itself. One is found from its imbalance or, where that is too wide,
 * from the relative values of each reward. The bounds are on means per step, which ends with a departure or a setback.
 */
export function provedThroughput(
  weighted: Weighted<Column>[],
  mix: number[] | null,
  tolerance: number,
  equations: Equations,
): number {
  const total = weighted.reduce((sum, { weight }) => sum + weight, 0);
  const blend = weighted.map(({ column, weight }) => ({ column, weight: weight / total }));
  const processes = blend[0].column.shares.length;
  const largest = mix ? mix.indexOf(Math.max(...mix)) : 0;
  const meanTime = blend.reduce((sum, { column, weight }) => sum + weight * column.time, 0);
  const departures = new Array<number>(processes).fill(0);
  let time = 0;
  for (const { column, weight } of blend) {
    const steps = 1 + column.setbacks;
    // A class with little weight needs little accuracy.
    const accuracy = (tolerance * Math.max(0.5, 0.5 / (weight * blend.length))) / steps;
    const errors = processes >= LEAST_PROCESSES_FOR_ONE_SOLVE && visitErrors(column.chain, column.visits, equations);
    const enclose = (timeWeight: number, process: number, width: number) => {
      const mean = (timeWeight > 0 ? column.time : (column.shares[process] ?? column.setbacks)) / steps;
      const error = errors ? (timeWeight > 0 ? errors.time : errors.share) + errors.rounding * mean : Infinity;
      if (error <= accuracy * width) return { lower: mean - error, upper: mean + error };
      const multipliers = Array.from({ length: processes + 1 }, (_, other) => (other === process ? -1 : 0));
      const values = new RelativeValues(column.chain, rewardsOf(column.chain, timeWeight, multipliers));
      return values.narrow(equations, accuracy * width);
    };
    time += weight * steps * enclose(1, -1, meanTime).upper;
    // The shares of all steps add up to one, so the largest follows from the others.
    let rest = column.setbacks > 0 ? 1 - enclose(0, processes, (mix?.[largest] ?? 1) / 2).upper : 1;
    mix?.forEach((wanted, process) => {
      if (process === largest) return;
      const { lower, upper } = enclose(0, process, Math.min(wanted || 1, mix[largest] / (processes - 1)));
      departures[process] += weight * steps * Math.max(0, lower);
      rest -= upper;
    });
    departures[largest] += weight * steps * Math.max(0, rest);
  }
  if (!mix) return departures[largest] / time;
  return Math.min(...mix.map((wanted, process) => (wanted === 0 ? Infinity : departures[process] / wanted))) / time;
}
