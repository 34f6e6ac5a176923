import type { Limits } from '../logic/explore.js';
import type { Jobs } from '../plant/moves.js';
import { namesOf } from '../plant/names.js';
import { computeFree, hasParts, type Plant } from '../plant/plant.js';
import type { DeadEnd } from '../report/questions.js';
import { stageLimits } from './given-state.js';
import type { Objections } from './objections.js';

const MOST_STATES_EXAMINED = 20_000;
const MOST_DEAD_ENDS = 1000;

/**
 * Finds the smallest deadlocks and the smallest unsafe states. More jobs never remove either danger, so these stand
 * for all the others. States are examined by rising number of jobs, whether or not the system can reach them.
 */
export function deadEnds(plant: Plant, objections: Objections, { monitor }: Limits): DeadEnd[] {
  // One more part can be the one that the others wait for, so no state stands for the larger ones.
  if (hasParts(plant)) return [];
  const mostJobs = stageLimits(plant).map((limits, stage) =>
    plant.stages[stage].holds.length > 0 ? limits.mostJobs : 0,
  );
  const free = new Int32Array(plant.capacities.length);
  const found: DeadEnd[] = [];
  const queue: Jobs[] = [new Int32Array(plant.stages.length)];

  function isSmallest(jobs: Jobs, danger: DeadEnd['danger']): boolean {
    const without = (stage: number) => jobs.with(stage, jobs[stage] - 1);
    return jobs.every((count, stage) => count === 0 || objections.dangerOf(without(stage))?.danger !== danger);
  }

  for (const jobs of queue) {
    monitor.throwIfInterrupted();
    const objection = objections.dangerOf(jobs);
    if (objection && isSmallest(jobs, objection.danger)) {
      const named = [...jobs].flatMap((count, stage) => (count > 0 ? [{ ...namesOf(plant, stage), jobs: count }] : []));
      if (found.push({ ...objection, jobs: named }) === MOST_DEAD_ENDS) break;
    }
    if (objection?.danger === 'deadlock') continue;
    computeFree(plant, jobs, free);
    // Jobs are added in the order of their stages, so that each state is made only once.
    const lastOccupied = Math.max(
      0,
      jobs.findLastIndex((count) => count > 0),
    );
    for (let stage = lastOccupied; stage < jobs.length && queue.length < MOST_STATES_EXAMINED; stage++) {
      const hasRoom = plant.stages[stage].holds.every(({ resource, amount }) => amount <= free[resource]);
      if (hasRoom && jobs[stage] < mostJobs[stage]) queue.push(jobs.with(stage, jobs[stage] + 1));
    }
  }
  return found;
}
