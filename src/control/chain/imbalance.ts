import { NO_DEPARTURE } from '../../plant/table.js';
import { passOverChain, type Chain } from './chain.js';
import type { Equations } from './equations.js';
import { RelativeValues } from './relative-values.js';

/** How far the means per step that follow from computed visits can be from the true ones. */
export interface VisitErrors {
  /** Of any process's share of the steps. */
  share: number;
  time: number;
  /** A further error, as a share of the mean itself. */
  rounding: number;
}

/**
 * Bounds the errors of a closed class's visits, for all rewards with one rough solve. The error of a mean is the
 * visits' imbalance of flow, weighted by that reward's relative values. Those differ by no more than what can be earned
 * on the way to some one row.
 */
export function visitErrors(chain: Chain, visits: Float64Array, equations: Equations): VisitErrors {
  const { imbalance, steps, rounding } = balanceOf(chain, visits);
  const longest = longestStep(chain);
  const error = (imbalance / steps) * (stepsToBusiestRow(chain, visits, steps, equations) + 1);
  return { share: error / 2, time: longest * error, rounding };
}

/** The sum over the rows of the difference between the flows in and out, with what rounding can hide of it. */
function balanceOf({ rows, first, target, probability, departure }: Chain, visits: Float64Array) {
  const inflow = new Float64Array(rows);
  let [steps, hidden] = [0, 0];
  for (let row = 0, entry = 0; row < rows; row++) {
    const end = first[row + 1];
    // A probability has been rounded once for each entry of its row, and a few times more.
    hidden += (end - entry + 4) * visits[row];
    for (; entry < end; entry++) {
      const flow = visits[row] * probability[entry];
      hidden += inflow[target[entry]] += flow;
      if (departure[entry] !== NO_DEPARTURE) steps += flow;
    }
  }
  let imbalance = (hidden * Number.EPSILON) / 2;
  for (let row = 0; row < rows; row++) imbalance += Math.abs(inflow[row] - visits[row]);
  // The means are sums of positive terms, at most one for each entry, and are divided by another such sum.
  return { imbalance, steps, rounding: (target.length + 8) * Number.EPSILON };
}

/** The longest expected time to the end of a step. */
function longestStep(chain: Chain): number {
  const times = new Float64Array(chain.rows);
  passOverChain(chain, chain.time, 0, new Float64Array(chain.rows), times);
  let longest = 0;
  for (let row = 0; row < chain.rows; row++) longest = Math.max(longest, times[row]);
  return longest;
}

/**
 * Bounds the expected steps from any row to the most visited one. With a reward of 1 at that row, each step gains at
 * least the lower bound, and the values can make up for no more than their range.
 */
function stepsToBusiestRow(chain: Chain, visits: Float64Array, steps: number, equations: Equations): number {
  let busiest = 0;
  for (let row = 1; row < chain.rows; row++) if (visits[row] > visits[busiest]) busiest = row;
  const rewards = new Float64Array(chain.rows);
  rewards[busiest] = 1;
  const relative = new RelativeValues(chain, rewards);
  relative.improve(equations, visits[busiest] / steps / 10, true);
  let [least, greatest] = [Infinity, -Infinity];
  for (let row = 0; row < chain.rows; row++) {
    least = Math.min(least, relative.values[row]);
    greatest = Math.max(greatest, relative.values[row]);
  }
  return relative.bounds.lower > 0 ? 1 + (1 + greatest - least) / relative.bounds.lower : Infinity;
}
