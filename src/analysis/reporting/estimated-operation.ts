import type { Diagnostic } from '../../report/report.js';
import type { Estimate, SimulatedPolicy } from '../../report/simulate.js';
import type { Operation } from '../../report/solve.js';
import { diagnostic } from '../../runtime/refusal.js';
import type { Contender } from '../../simulation/experiment.js';
import type { SimulationSetup } from '../../simulation/setup.js';
import type { Measured } from './measurement.js';

const TRACE_VISITS = 120;

/** The part of a report that says how well a plant runs, where that was simulated. `reason` says why it was. */
export function estimatedOperation(
  { runs, comparison, bound, diagnostics, ...measured }: Measured,
  setup: SimulationSetup,
  policy: SimulatedPolicy,
  contender: Contender,
  reason: string,
): Operation & { diagnostics: Diagnostic[]; estimate: Estimate } {
  const trace = !setup.environment.brief && setup.trace(contender, runs.seed, TRACE_VISITS);
  return {
    diagnostics: [diagnostic('info', 'estimated', `${reason} The result is estimated by simulation.`), ...diagnostics],
    ...measured,
    policy: { kind: policy.kind, regimes: [] },
    approximated: [],
    estimate: { reason, policy, runs, comparison, bound, ...(trace && { trace }) },
  };
}
