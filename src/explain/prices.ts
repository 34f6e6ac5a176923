import { costOf, type Outcomes, type Sweeper } from '../control/decision-process.js';
import { optimise, type Solution } from '../control/optimise.js';
import type { Limits } from '../logic/explore.js';
import type { Supervisor } from '../logic/supervisors/supervisor.js';
import type { Context } from '../runtime/context.js';

const DAMPING = 0.9;
const MOST_SWEEPS = 3000;
const MOST_NODES_SWEPT = 6e7;
/** The spread, as a share of the time per departure, at which the values count as converged at every node. */
const CONVERGED_SPREAD = 1e-6;

/** What actions cost in production time, if the best is done afterwards. Only differences at one node mean anything. */
export interface Prices {
  of(outcomes: Outcomes): number;
  areConverged: boolean;
}

/** The solution itself or, since the paper's LP gives no values, one by sweeps of the same nodes. */
export function withValues(solution: Solution, supervisor: Supervisor, context: Context): Solution {
  if (solution.isPriced) return solution;
  return optimise(solution.policy.process.space.plant, supervisor, { tolerance: 1e-6 }, context).solution();
}

/** From the solver's last values, which may be rough far from the nodes that the policy visits. */
export function roughPrices({ policy, credits }: Solution, values: Sweeper = policy.process): Prices {
  return { of: (outcomes) => costOf(outcomes, values, credits), areConverged: false };
}

/** Sweeps on until the values settle at all nodes, within a fixed effort. The solution's own values are left as they were. */
export function refinedPrices(solution: Solution, { memory, monitor }: Limits): Prices {
  const { policy, credits, lower } = solution;
  const { process } = policy;
  const width = CONVERGED_SPREAD / lower;
  let spread = process.sweep(credits);
  const areConverged = () => spread.greatest - spread.least <= width;
  if (areConverged() || memory.free < 3 * process.values.byteLength)
    return { ...roughPrices(solution), areConverged: areConverged() };

  const saved = process.values.slice();
  try {
    for (let sweeps = Math.min(MOST_SWEEPS, MOST_NODES_SWEPT / process.size); sweeps > 0 && !areConverged(); sweeps--) {
      monitor.throwIfInterrupted();
      process.relax(DAMPING, spread.least);
      spread = process.sweep(credits);
    }
    const refined = { values: process.values.slice(), swept: process.swept.slice() } as Sweeper;
    return { ...roughPrices(solution, refined), areConverged: areConverged() };
  } finally {
    process.values.set(saved);
    process.sweep(credits);
  }
}
