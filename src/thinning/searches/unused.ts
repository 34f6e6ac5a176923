import { hazardUnder } from '../../logic/supervisors/none.js';
import { attempt } from '../../runtime/effort.js';
import { STREAM } from '../../simulation/random.js';
import { SimulationSetup, withShareOfTime } from '../../simulation/setup.js';
import { guideOf } from '../../simulation/tuning/guide.js';
import { trialEvents } from '../../simulation/tuning/tuning.js';
import { selectionOf, type Candidate } from '../selections/candidate.js';
import { reductionsOf } from '../selections/reductions.js';
import type { SelectionSpace } from '../selections/space.js';
import { flowsByPart } from './part-flows.js';
import type { Winner } from './screening.js';

/** The length of each run, in tuning trials. */
const TRIALS = 20;
/** Without its unused parts a selection must make this share of what it did, which allows for noise. */
const SHARE_KEPT = 0.99;

/**
 * Takes from a simulated winner the paths, and the parts with a cost, through which no job went. They stay if it makes
 * less without them, since the supervisor may have counted on them.
 */
export function withoutUnused(space: SelectionSpace, whole: SimulationSetup, winner: Winner, seed: number): Winner {
  const { plant, supervisor, environment } = whole;
  const reductions = reductionsOf(winner.candidate);
  if (!reductions.some((reduce) => reduce(winner.candidate))) return winner;
  const setupOf = (candidate: Candidate) =>
    new SimulationSetup(plant.system, selectionOf(candidate), supervisor.choice, environment);
  let result = winner;
  attempt(() => {
    const { trials, fluid, plant: own } = setupOf(winner.candidate);
    const [key, events] = [[seed, STREAM.finalists], TRIALS * trialEvents(guideOf(trials.layout, fluid))];
    const span = { warmUp: Infinity, length: Infinity, mostEvents: events };
    const run = trials.replicate(trials.policyOf(winner.tuned.policy), key, span);
    if (!run) return;
    const flows = flowsByPart(space.networks, own, run.moves);
    const keepsUsed = (smaller: Candidate) =>
      smaller.every(({ parts }, process) =>
        winner.candidate[process].list.every((part) => parts[part] || flows[process][part] === 0),
      );
    const candidate = reductions.reduce((larger, reduce) => {
      const smaller = reduce(larger);
      return smaller && keepsUsed(smaller) && space.fits(smaller) ? smaller : larger;
    }, winner.candidate);
    if (candidate === winner.candidate) return;
    if (hazardUnder(supervisor.choice, plant.system, selectionOf(candidate), environment)) return;
    const lean = setupOf(candidate);
    const tuned = lean.tune(seed, withShareOfTime(environment.monitor, 0.3), 'Tuning without the unused parts');
    const [before, after] = [
      trials.score(winner.tuned.policy, key, events),
      lean.trials.score(tuned.policy, key, events),
    ];
    if (after.throughput >= SHARE_KEPT * before.throughput) result = { ...winner, candidate, tuned };
  });
  return result;
}
