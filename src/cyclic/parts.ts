import { reachedFrom } from '../model/graph.js';
import type { Move } from '../plant/moves.js';
import type { Plant } from '../plant/plant.js';
import { OUTSIDE } from '../plant/stages.js';

/** Whether the move brings something into the plant: a new job, or a later feeder of one that is begun. */
export function isLoading({ stages }: Plant, { from }: Move): boolean {
  return from === OUTSIDE || stages[from].isToCome === true;
}

/** The stages among these that the user can see. A part that is still to come is in none. */
export function withinPlant({ stages }: Plant, among: number[]): number[] {
  return among.filter((stage) => !stages[stage].isToCome);
}

/**
 * Whether a join may put together parts that were begun as different jobs. Parts leave a stage in the order in which
 * they came, so that takes a choice of routes between a fork and a join.
 */
export function canSwapParts(plant: Plant): boolean {
  const { stages, moves } = plant;
  const [exits, entries] = [0, 1].map(() => stages.map((): Move[] => []));
  for (const move of moves) {
    for (const stage of move.leaves) exits[stage].push(move);
    for (const stage of move.enters) entries[stage].push(move);
  }
  const afterForks = reachedFrom(
    moves.flatMap(({ enters }) => (enters.length > 1 ? enters : [])),
    stages.map(({ successors }) => successors),
  );
  const beforeJoins = reachedFrom(
    moves.flatMap(({ leaves }) => (leaves.length > 1 ? leaves : [])),
    entries.map((own) => own.flatMap(({ leaves }) => leaves)),
  );
  const hasChoice = (stage: number) =>
    exits[stage].length > 1 || (entries[stage].length > 1 && !entries[stage].every((move) => isLoading(plant, move)));
  return [...afterForks].some((stage) => beforeJoins.has(stage) && hasChoice(stage));
}
