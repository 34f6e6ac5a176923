import { NO_DEPARTURE } from '../../plant/table.js';
import { roundingShare } from '../process/rounding.js';
import { passOverChain, type Chain } from './chain.js';
import type { Equations } from './equations.js';

export interface Enclosure {
  lower: number;
  upper: number;
}

/** A class that is worse than the others rises by at most about this many times the present range of the values. */
const REACH = 100;

/** The relative values of a reward under one policy, and the certificate that they give for its mean per departure. */
export class RelativeValues {
  private readonly updated: Float64Array;
  /** These bounds hold for the mean per departure from every starting row, however inexact the values are. */
  bounds: Enclosure = { lower: -Infinity, upper: Infinity };
  private magnitude = 0;
  private readonly rounding: number;

  constructor(
    private readonly chain: Chain,
    private readonly rewards: Float64Array,
    readonly values: Float64Array = new Float64Array(chain.rows),
  ) {
    this.updated = new Float64Array(chain.rows);
    this.rounding = roundingOf(chain, this.updated);
    this.certify();
  }

  /** One linear solve, which narrows the bounds by about the factor `accuracy`. */
  improve(equations: Equations, accuracy: number, isOneClass = false): void {
    const { chain, values, rewards } = this;
    const { lower, upper } = this.bounds;
    const gain = (lower + upper) / 2;
    const residuals = new Float64Array(chain.rows);
    for (let row = 0; row < chain.rows; row++) {
      let residual = rewards[row];
      for (let entry = chain.first[row]; entry < chain.first[row + 1]; entry++) {
        const step = values[chain.target[entry]] - values[row];
        residual += chain.probability[entry] * (chain.departure[entry] === NO_DEPARTURE ? step : step - gain);
      }
      residuals[row] = residual;
    }
    const leak = Math.min(0.01, Math.max(1e-14, (upper - lower) / (REACH * this.magnitude || 1)));
    const correction = equations.values(chain, residuals, leak, accuracy, isOneClass);
    if (!Number.isFinite(correction[0])) return;
    for (let row = 0; row < chain.rows; row++) values[row] += correction[row];
    this.certify();
  }

  /** Improves until the bounds are `width` apart, or get no closer. The chain must be one closed class. */
  narrow(equations: Equations, width: number): Enclosure {
    let best = this.bounds;
    for (let failures = 0; best.upper - best.lower > width && failures < 4;) {
      const before = best.upper - best.lower;
      this.improve(equations, Math.max(1e-10, (0.02 * width) / before), true);
      best = { lower: Math.max(best.lower, this.bounds.lower), upper: Math.min(best.upper, this.bounds.upper) };
      if (!(best.upper - best.lower < before / 2)) failures++;
    }
    return best;
  }

  private certify(): void {
    const { chain, values, updated } = this;
    passOverChain(chain, this.rewards, 1, values, updated);
    let [lower, upper, magnitude] = [Infinity, -Infinity, 0];
    for (let entry = 0; entry < chain.target.length; entry++) {
      if (chain.departure[entry] === NO_DEPARTURE) continue;
      const row = chain.target[entry];
      lower = Math.min(lower, updated[row] - values[row]);
      upper = Math.max(upper, updated[row] - values[row]);
    }
    for (let row = 0; row < chain.rows; row++)
      magnitude = Math.max(magnitude, Math.abs(values[row]), Math.abs(updated[row]), Math.abs(this.rewards[row]));
    this.magnitude = magnitude;
    this.bounds = { lower: lower - this.rounding * magnitude, upper: upper + this.rounding * magnitude };
  }
}

/** Under one policy, rounding adds up over the expected number of races before a departure. Overwrites `races`. */
function roundingOf({ rows, first, target, probability, departure }: Chain, races: Float64Array): number {
  let [mostRaces, mostEntries] = [0, 0];
  for (let row = 0; row < rows; row++) {
    let expected = 1;
    for (let entry = first[row]; entry < first[row + 1]; entry++)
      if (departure[entry] === NO_DEPARTURE) expected += probability[entry] * races[target[entry]];
    races[row] = expected;
    mostRaces = Math.max(mostRaces, expected);
    mostEntries = Math.max(mostEntries, first[row + 1] - first[row]);
  }
  return roundingShare(mostRaces, mostEntries);
}
