import type { Limits } from '../logic/explore.js';
import { NO_DEPARTURE } from '../plant/table.js';
import type { Option } from '../policy/table/policy-table.js';
import { EFFORT_PER_NODE_UPDATED } from '../runtime/effort.js';
import type { BellmanOperator, DecisionProcess } from './process/decision-process.js';

const DAMPING = 0.9;
const MOST_PASSES = 3000;
const MOST_EFFORT = 3e8;
/** The values count as converged at every node when their span is this share of the time per departure. */
const CONVERGED_SPAN = 1e-6;

/** What an option costs in production time, if the best is done afterwards. Only differences at one node mean anything. */
export interface Prices {
  of(option: Option): number;
  areConverged: boolean;
}

/** Prices from the values that the solver left behind. */
export class Pricing {
  constructor(
    private readonly process: DecisionProcess,
    private readonly multipliers: Float64Array,
    private readonly throughput: number,
  ) {}

  /** These prices need no further work, but they may be inexact far from the nodes that the policy visits. */
  rough(): Prices {
    return this.pricesFrom(this.process, false);
  }

  /** Makes further passes, within a fixed effort, until the values settle everywhere. The solver's own values are kept. */
  refined({ memory, monitor }: Limits): Prices {
    const { process, multipliers } = this;
    let span = process.pass(multipliers);
    const areConverged = () => span.greatest - span.least <= CONVERGED_SPAN / this.throughput;
    if (areConverged() || memory.free < 3 * process.values.byteLength) return this.pricesFrom(process, areConverged());

    const saved = process.values.slice();
    try {
      const affordable = MOST_EFFORT / (EFFORT_PER_NODE_UPDATED * process.size);
      for (let passes = Math.min(MOST_PASSES, affordable); passes > 0 && !areConverged(); passes--) {
        monitor.throwIfInterrupted();
        process.relax(DAMPING, span.least);
        span = process.pass(multipliers);
      }
      return this.pricesFrom({ values: process.values.slice(), updated: process.updated.slice() }, areConverged());
    } finally {
      process.values.set(saved);
      process.pass(multipliers);
    }
  }

  private pricesFrom({ values, updated }: Pick<BellmanOperator, 'values' | 'updated'>, areConverged: boolean): Prices {
    const { multipliers } = this;
    const of = ({ time, targets, probabilities, departures }: Option) => {
      let cost = time;
      for (let i = 0; i < targets.length; i++) {
        const departure = departures[i];
        const ahead = departure === NO_DEPARTURE ? updated[targets[i]] : values[targets[i]] - multipliers[departure];
        cost += probabilities[i] * ahead;
      }
      return cost;
    };
    return { of, areConverged };
  }
}
