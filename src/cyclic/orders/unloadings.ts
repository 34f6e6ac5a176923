import { applyMove, type Jobs } from '../../plant/moves.js';
import type { CycleAction, PlantTiming } from '../timing.js';

/** Adds unloadings to moves from the empty plant, until the last stages have no more jobs than `goal` has. */
export function unloadedTo({ plant, exits }: PlantTiming, actions: CycleAction[], goal: Jobs): CycleAction[] {
  const jobs = new Int32Array(goal.length);
  for (const { move } of actions) applyMove(jobs, move);
  const unloadings = plant.stages.flatMap(({ isSink }, stage) =>
    isSink ? Array<CycleAction>(jobs[stage] - goal[stage]).fill(exits[stage][0]) : [],
  );
  return [...actions, ...unloadings];
}
