import { hazardUnder } from '../logic/supervisors/none.js';
import { hasTrips } from '../plant/plant.js';
import type { QuickestPlan } from '../report/thin.js';
import { Monitor } from '../runtime/monitor.js';
import { SimulationSetup, withShareOfTime } from '../simulation/setup.js';
import type { Tuned } from '../simulation/tuning/tuning.js';
import { compareWithQuickest } from '../thinning/extras/quickest.js';
import { onQuickestPaths } from '../thinning/searches/path-guesses.js';
import { keyOf, selectionOf, type Candidate } from '../thinning/selections/candidate.js';
import type { SelectionSpace } from '../thinning/selections/space.js';
import { figureIn, measureTuned } from './measure-tuned.js';
import type { Measured } from './reporting/measurement.js';

export interface MeasuredChoice {
  candidate: Candidate;
  setup: SimulationSetup;
  tuned: Tuned;
  measured: Measured;
}

/**
 * Gives the plan in which each trip takes its quickest path a policy of its own, and simulates it on the same random
 * numbers as the winner. If it fits the budgets and makes more, it takes the winner's place.
 */
export async function holdAgainstQuickest(
  winner: MeasuredChoice,
  space: SelectionSpace,
  seed: number,
): Promise<{ choice: MeasuredChoice; quickest?: QuickestPlan }> {
  if (!hasTrips(winner.setup.plant)) return { choice: winner };
  const candidate = onQuickestPaths(winner.candidate);
  const obvious = keyOf(candidate) === keyOf(winner.candidate) ? winner : await measureLike(winner, candidate, seed);
  const isBetter =
    obvious && space.fits(candidate) && obvious.measured.throughput.total > winner.measured.throughput.total;
  const choice = isBetter ? obvious : winner;
  const result = { selection: selectionOf(choice.candidate), throughput: figureIn(choice.measured) };
  return {
    choice,
    quickest: await compareWithQuickest(space.system, result, async () =>
      obvious ? figureIn(obvious.measured) : null,
    ),
  };
}

async function measureLike(
  { setup: like }: MeasuredChoice,
  candidate: Candidate,
  seed: number,
): Promise<MeasuredChoice | undefined> {
  const { plant, supervisor, environment } = like;
  const selection = selectionOf(candidate);
  if (environment.monitor.interruption() === 'cancelled') return undefined;
  if (hazardUnder(supervisor.choice, plant.system, selection, { ...environment, monitor: new Monitor() }))
    return undefined;
  const setup = new SimulationSetup(plant.system, selection, supervisor.choice, environment);
  const tuned = setup.tune(seed, withShareOfTime(environment.monitor, 0.3), 'Tuning a policy for the quickest paths');
  return { candidate, setup, tuned, measured: await measureTuned(setup, tuned, seed, false) };
}
