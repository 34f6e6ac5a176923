import type { Solution } from '../../control/optimise.js';
import { bindingMix } from '../../plant/plant.js';
import { fittedStages } from '../../plant/times.js';
import { campaignLoads } from '../../policy/table/table-policy.js';
import { MOST_STRAY } from '../../policy/table/table-run.js';
import type { Throughput } from '../../report/figures.js';
import type { SimulatedPolicy } from '../../report/simulate.js';
import { sum } from '../../simulation/statistics.js';
import { count, percent } from '../../wording/numbers.js';
import type { Scheduled } from '../../cyclic/schedule.js';

/** The solver's policy as it was simulated, with the throughput that was measured. */
export function describeOptimal(solution: Solution, campaignLength: number, measured: Throughput): SimulatedPolicy {
  const { policy, stopped, lower, upper } = solution;
  const { kind } = policy;
  const description = [
    stopped === 'converged'
      ? "The solver's policy."
      : `The solver's best policy so far, which may be up to ${percent(1 - lower / upper, 2)} short of the optimum.`,
  ];
  const isFitted = fittedStages(policy.graph.plant).length > 0;
  if (isFitted) {
    description.push(
      'It was found for fitted times, and is simulated with the true ones, for which it need not be the best.',
      'A job counts as being in the phase of the fit that is most likely, given how long it has been in process.',
    );
  }
  if (bindingMix(policy.graph.plant))
    description.push(
      `If a process strays ${count(MOST_STRAY)} jobs from its plan, only those that are behind are loaded for a while, to restore the mix.`,
    );
  if (kind !== 'campaigns') return { name: 'optimal', kind, description };
  const lost = (throughput: number) => 1 - throughput / sum(policy.throughputs);
  const cost = { mean: lost(measured.total), lower: lost(measured.upper), upper: lost(measured.lower) };
  const campaigns = {
    length: campaignLength,
    jobs: campaignLoads(policy, campaignLength),
    cost: isFitted ? null : cost,
  };
  return { name: 'optimal', kind, description, campaigns };
}

export function describeFollowing({ lower, upper, ending, timetable }: Scheduled): SimulatedPolicy {
  const description = [
    ending === 'converged'
      ? 'It follows the order of moves of the best schedule.'
      : `It follows the order of moves of the best schedule found, which may be up to ${percent(1 - lower / upper, 2)} short of the optimum.`,
    ...(timetable.moves.some(({ isHeld }) => isHeld)
      ? ['Where a wait needs it, a move is held back until its time. A late move shifts all later times by as much.']
      : []),
  ];
  return { name: 'optimal', kind: 'deterministic', description };
}
