import { applyMove, isControlled, type Jobs, type Move } from './moves.js';
import type { PlantAction, Plant } from './plant.js';
import { isEnabled, rateOf, step } from './step.js';
import { NO_STAGE, type Marking } from './table.js';

/** The plant without jobs, at the start of a round, with each resource in its first setting. */
export function emptyMarking({ places }: Plant): Marking {
  const marking = new Int32Array(places.length);
  for (let place = places.length - 1; place >= 0 && places[place].stage === NO_STAGE; place--)
    marking[place] = places[place].initial ?? 0;
  return marking;
}

/** The logical state of a marking. */
export function jobsIn({ places, stages }: Plant, marking: Marking, jobs: Jobs = new Int32Array(stages.length)): Jobs {
  jobs.fill(0);
  // The places of jobs come before all others.
  for (let place = 0; place < marking.length && places[place].stage !== NO_STAGE; place++)
    jobs[places[place].stage] += marking[place];
  return jobs;
}

/** By stage: the finished jobs. */
export function finishedIn({ stages }: Plant, marking: Marking): Int32Array {
  const finished = new Int32Array(stages.length);
  for (let stage = 0; stage < stages.length; stage++) finished[stage] = marking[stages[stage].finished];
  return finished;
}

/** The loads and advances that are enabled, and that lead to a logical state which the supervisor admits. */
export function allowedMoves(plant: Plant, marking: Marking, supervisor: { admits(jobs: Jobs): boolean }): Move[] {
  const jobs = jobsIn(plant, marking);
  return plant.moves.filter((move) => {
    if (!isControlled(move) || !isEnabled(plant, marking, move.event)) return false;
    applyMove(jobs, move);
    const isAdmitted = supervisor.admits(jobs);
    applyMove(jobs, move, -1);
    return isAdmitted;
  });
}

/** The allowed moves, and then the changeovers that can start. Those never matter to safety. */
export function allowedActions(
  plant: Plant,
  marking: Marking,
  supervisor: { admits(jobs: Jobs): boolean },
): PlantAction[] {
  return [
    ...allowedMoves(plant, marking, supervisor),
    ...plant.changes.filter(({ event }) => isEnabled(plant, marking, event)),
  ];
}

/** What can happen next if the controller waits, each with its rate. */
export function race(plant: Plant, marking: Marking): { marking: Marking; rate: number; departure: number }[] {
  const racing = [];
  for (const event of plant.byTrigger.timed) {
    const rate = rateOf(marking, event);
    for (const next of rate > 0 ? step(plant, marking, event) : [])
      racing.push({ marking: next.marking, rate: rate * next.odds, departure: next.departure });
  }
  return racing;
}
