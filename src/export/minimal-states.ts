import { explore, type Limits } from '../logic/explore.js';
import type { Supervisor } from '../logic/supervisors/supervisor.js';
import { applyMove, isControlled, isFeasible, type Jobs } from '../plant/moves.js';
import { computeFree, hasParts, type Plant } from '../plant/plant.js';
import { count } from '../wording/numbers.js';
import { refusedRanges, type JobsAtStages } from './refused-ranges.js';

const BYTES_PER_STATE = 1000;

/**
 * Lists the minimal refused states that are one move from an admitted state, those with the fewest stages first.
 * Removing a job never makes a state worse, so a move is refused exactly if the state after it contains one of these.
 * That does not hold for jobs in parts, and `refusedRanges` gives conditions that are exact for those.
 */
export function minimalRefusedStates(plant: Plant, supervisor: Supervisor, limits: Limits): JobsAtStages[] {
  if (supervisor.choice.kind === 'none') return [];
  if (hasParts(plant)) return refusedRanges(plant, supervisor, limits);
  const found = new Map<string, JobsAtStages>();
  const free = new Int32Array(plant.capacities.length);
  const entering = plant.moves.filter(isControlled);
  const isMinimal = (state: Jobs) =>
    state.every((jobs, stage) => jobs === 0 || supervisor.admits(state.with(stage, jobs - 1)));
  const visit = (jobs: Jobs): undefined => {
    computeFree(plant, jobs, free);
    for (const move of entering) {
      if (!isFeasible(move, jobs, free)) continue;
      applyMove(jobs, move);
      if (!supervisor.admits(jobs) && isMinimal(jobs) && !found.has(jobs.join())) {
        limits.memory.claim(BYTES_PER_STATE, () => `The supervisor's ${count(found.size)} minimal states`);
        found.set(
          jobs.join(),
          [...jobs].flatMap((present, stage) => (present > 0 ? { stage, jobs: present } : [])),
        );
      }
      applyMove(jobs, move, -1);
    }
  };
  explore(plant, limits, { supervisor, visit });
  return [...found.values()].sort((a, b) => a.length - b.length || a[0].stage - b[0].stage);
}
