import { countAdmitted } from '../logic/census.js';
import { buildSupervisor } from '../logic/supervisors/build.js';
import { noSupervisorForRuns } from '../logic/supervisors/none.js';
import type { Supervisor } from '../logic/supervisors/supervisor.js';
import type { SupervisorChoice } from '../model/system.js';
import { hasTrips, type Plant } from '../plant/plant.js';
import { scratchContext, type Context } from '../runtime/context.js';
import { attempt } from '../runtime/effort.js';
import { TooLarge } from '../runtime/refusal.js';
import { STREAM } from './random.js';
import { Trials } from './trials.js';

// The optimal supervisor decides by a search, and remembers the states that it has searched. In a simulation it needs no
// state space, only the states near the run. So what matters is how many of those it must search, not the model's size.

const MOST_BYTES_REMEMBERED = 2 ** 26;
/** It is quick enough if a run of this many events makes it remember no more than this. */
const [TRIAL_EVENTS, MOST_BYTES_IN_TRIAL] = [10_000, 2 ** 22];
/** On a layout it may take more, because the banker gives up much there. */
const MOST_BYTES_IN_TRAFFIC_TRIAL = 2 ** 24;
/** Or if all the admitted states fit in this, since each is then searched only once. */
const MOST_BYTES_FOR_ALL_STATES = 2 ** 24;

/** A supervisor for runs of any length. When its memory is full, it forgets what it has searched. */
export function supervisorForRuns(plant: Plant, choice: SupervisorChoice, context: Context): Supervisor {
  if (choice.kind === 'none') return noSupervisorForRuns(plant);
  const fresh = () => buildSupervisor(plant, choice, scratchContext(context, MOST_BYTES_REMEMBERED));
  let supervisor = fresh();
  // One that watches a run forgets by itself.
  if (choice.kind !== 'optimal' || supervisor.watch) return supervisor;
  return {
    choice,
    admits(jobs) {
      try {
        return supervisor.admits(jobs);
      } catch (error) {
        // A search that was broken off leaves verdicts that are not final.
        supervisor = fresh();
        if (error instanceof TooLarge) return supervisor.admits(jobs);
        throw error;
      }
    },
  };
}

/** The supervisors to simulate: those of the model, unless `optimal` is among them and cannot decide quickly enough. */
export function simulableSupervisors(plant: Plant, context: Context): SupervisorChoice[] {
  const { supervisors } = plant.system;
  const optimal = supervisors.find(({ kind }) => kind === 'optimal');
  if (!optimal) return supervisors;
  const succeedsWithin = (mostBytes: number, work: (supervisor: Supervisor, own: Context) => unknown) => {
    const own = scratchContext(context, mostBytes);
    return attempt(() => work(buildSupervisor(plant, optimal, own), own)) === 'finished';
  };
  const isQuick =
    succeedsWithin(hasTrips(plant) ? MOST_BYTES_IN_TRAFFIC_TRIAL : MOST_BYTES_IN_TRIAL, (supervisor, { monitor }) => {
      const trials = new Trials(plant, supervisor, monitor);
      return trials.score(trials.baseline('fifo'), [STREAM.pilot], TRIAL_EVENTS);
    }) || succeedsWithin(MOST_BYTES_FOR_ALL_STATES, (supervisor, own) => countAdmitted(plant, supervisor, own));
  if (isQuick) return [optimal];
  const runs = supervisors.filter(({ kind }) => kind === 'run');
  return [{ kind: 'banker' }, ...(runs.length > 0 ? runs : [{ kind: 'run' as const }])];
}
