import { rewardsOf, type Chain } from '../chain/chain.js';
import type { Equations } from '../chain/equations.js';
import { RelativeValues } from '../chain/relative-values.js';
import type { Weighted } from '../mix/generation.js';
import type { Yield } from './column.js';

/**
 * A total throughput that a blend of closed classes is proved to reach, in the mix if there is one. Stationary
 * distributions carry no certificate, so each class's time and shares are enclosed by relative values instead.
 */
export function provedThroughput(
  weighted: Weighted<Yield & { chain: Chain }>[],
  mix: number[] | null,
  tolerance: number,
  equations: Equations,
): number {
  const total = weighted.reduce((sum, { weight }) => sum + weight, 0);
  const blend = weighted.map(({ column, weight }) => ({ column, weight: weight / total }));
  const processes = blend[0].column.shares.length;
  const derived = mix ? mix.indexOf(Math.max(...mix)) : -1;
  const meanTime = blend.reduce((sum, { column, weight }) => sum + weight * column.time, 0);
  const departures = new Array<number>(processes).fill(0);
  let time = 0;
  for (const { column, weight } of blend) {
    // A class with little weight needs little accuracy.
    const share = tolerance * Math.max(0.5, 0.5 / (weight * blend.length));
    const enclose = (timeWeight: number, process: number, width: number) => {
      const multipliers = Array.from({ length: processes }, (_, other) => (other === process ? -1 : 0));
      return new RelativeValues(column.chain, rewardsOf(column.chain, timeWeight, multipliers)).narrow(
        equations,
        width,
      );
    };
    time += weight * enclose(1, -1, share * meanTime).upper;
    if (!mix) continue;
    // The shares add up to one, so the largest follows from the others.
    let rest = 1;
    mix.forEach((wanted, process) => {
      if (process === derived) return;
      const { lower, upper } = enclose(0, process, share * Math.min(wanted || 1, mix[derived] / (processes - 1)));
      departures[process] += weight * Math.max(0, lower);
      rest -= upper;
    });
    departures[derived] += weight * Math.max(0, rest);
  }
  if (!mix) return 1 / time;
  return Math.min(...mix.map((wanted, process) => (wanted === 0 ? Infinity : departures[process] / wanted))) / time;
}
