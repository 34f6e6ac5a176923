import { rewardsOf, type Chain } from './chain/chain.js';
import type { Equations } from './chain/equations.js';
import { RelativeValues } from './chain/relative-values.js';
import type { Yield } from './column.js';
import type { Weighted } from './mix/generation.js';

/**
 * A total throughput that a blend of closed classes is proved to reach, in the mix if there is one. Stationary
 * distributions carry no certificate, so each class's time and shares are enclosed by relative values instead.
 */
export function provedThroughput(
  blend: Weighted<Yield & { chain: Chain }>[],
  mix: number[] | null,
  tolerance: number,
  equations: Equations,
): number {
  const processes = blend[0].column.shares.length;
  const enclose = (chain: Chain, timeWeight: number, process: number, width: number) => {
    const credits = Array.from({ length: processes }, (_, other) => (other === process ? -1 : 0));
    return new RelativeValues(chain, rewardsOf(chain, timeWeight, credits)).narrow(equations, width);
  };
  const total = (amount: (column: Yield & { chain: Chain }) => number) =>
    blend.reduce((sum, { column, weight }) => sum + weight * amount(column), 0);

  const time = total(({ chain, time }) => enclose(chain, 1, -1, tolerance * time).upper);
  if (!mix) return total(() => 1) / time;
  const departures = mix.map((share, process) =>
    share === 0
      ? Infinity
      : total(({ chain }) => Math.max(0, enclose(chain, 0, process, tolerance * share).lower)) / share,
  );
  return Math.min(...departures) / time;
}
