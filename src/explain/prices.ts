import { optimise, type Solution } from '../control/optimise.js';
import { costOf, type BellmanOperator, type Transitions } from '../control/process/decision-process.js';
import type { Limits } from '../logic/explore.js';
import type { Supervisor } from '../logic/supervisors/supervisor.js';
import type { Context } from '../runtime/context.js';

const DAMPING = 0.9;
const MOST_PASSES = 3000;
const MOST_NODES_UPDATED = 6e7;
/** The span, as a share of the time per departure, at which the values count as converged at every node. */
const CONVERGED_SPAN = 1e-6;

/** What actions cost in production time, if the best is done afterwards. Only differences at one node mean anything. */
export interface Prices {
  of(outcomes: Transitions): number;
  areConverged: boolean;
}

/** The solution itself or, since the paper's LP gives no values, one by passes of the same nodes. */
export function withValues(solution: Solution, supervisor: Supervisor, context: Context): Solution {
  if (solution.isPriced) return solution;
  return optimise(solution.policy.process.space.plant, supervisor, { tolerance: 1e-6 }, context).solution();
}

/** From the solver's last values, which may be rough far from the nodes that the policy visits. */
export function roughPrices({ policy, multipliers }: Solution, values: BellmanOperator = policy.process): Prices {
  return { of: (outcomes) => costOf(outcomes, values, multipliers), areConverged: false };
}

/** Passes on until the values settle at all nodes, within a fixed effort. The solution's own values are left as they were. */
export function refinedPrices(solution: Solution, { memory, monitor }: Limits): Prices {
  const { policy, multipliers, lower } = solution;
  const { process } = policy;
  const width = CONVERGED_SPAN / lower;
  let span = process.pass(multipliers);
  const areConverged = () => span.greatest - span.least <= width;
  if (areConverged() || memory.free < 3 * process.values.byteLength)
    return { ...roughPrices(solution), areConverged: areConverged() };

  const saved = process.values.slice();
  try {
    for (
      let passes = Math.min(MOST_PASSES, MOST_NODES_UPDATED / process.size);
      passes > 0 && !areConverged();
      passes--
    ) {
      monitor.throwIfInterrupted();
      process.relax(DAMPING, span.least);
      span = process.pass(multipliers);
    }
    const refined = { values: process.values.slice(), updated: process.updated.slice() } as BellmanOperator;
    return { ...roughPrices(solution, refined), areConverged: areConverged() };
  } finally {
    process.values.set(saved);
    process.pass(multipliers);
  }
}
