import { loneJobOf } from '../model/lone-job.js';
import type { Move } from '../plant/moves.js';
import { hasParts, type Plant } from '../plant/plant.js';
import { OUTSIDE } from '../plant/stages.js';

/** Whether the move brings something into the plant: a new job, or a later feeder of one that is begun. */
export function isLoading({ stages }: Plant, { from }: Move): boolean {
  return from === OUTSIDE || stages[from].isToCome === true;
}

/** The stages among these that the user can see. A part that is still to come is in none. */
export function withinPlant({ stages }: Plant, among: number[]): number[] {
  return among.filter((stage) => !stages[stage].isToCome);
}

/** The stages that hold parts of jobs, rather than whole ones. */
export function stagesOfParts(plant: Plant): Set<number> {
  if (!hasParts(plant)) return new Set();
  const { positions, isComplete } = loneJobOf(plant, true);
  return new Set(isComplete ? positions.filter(({ length }) => length > 1).flat() : plant.stages.keys());
}

/**
 * Whether a join may put together parts that were begun as different jobs. Parts leave a stage in the order in which
 * they came, so that takes a choice of routes between a fork and a join.
 */
export function canSwapParts(plant: Plant): boolean {
  return [...stagesOfParts(plant)].some((stage) => {
    const exits = plant.moves.filter(({ leaves }) => leaves.includes(stage));
    const entries = plant.moves.filter(({ enters }) => enters.includes(stage));
    return exits.length > 1 || (entries.length > 1 && !entries.every((move) => isLoading(plant, move)));
  });
}
