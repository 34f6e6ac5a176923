import { meanOf } from '../model/time.js';
import { type Move } from '../plant/moves.js';
import { followUpOf, type Plant } from '../plant/plant.js';
import { OUTSIDE } from '../plant/stages.js';

/** A plant's moves and mean times, arranged for policies to look up. */
export interface MoveIndex {
  plant: Plant;
  loads: Move[];
  /** By stage. */
  advances: Move[][];
  means: Float64Array;
  /** By move whose job departs at once: the move and that departure, as one. */
  departing: (Move | undefined)[];
}

export function indexMoves(plant: Plant): MoveIndex {
  const advances: Move[][] = plant.stages.map(() => []);
  for (const move of plant.moves) if (move.from !== OUTSIDE && move.to !== OUTSIDE) advances[move.from].push(move);
  return {
    plant,
    loads: plant.moves.filter(({ from }) => from === OUTSIDE),
    advances,
    means: Float64Array.from(plant.stages, ({ time }) => (time ? meanOf(time) : 0)),
    departing: plant.moves.map((move) => followUpOf(plant, move) && { ...move, to: OUTSIDE, enters: [] }),
  };
}
