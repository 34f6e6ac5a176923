import { meanOf } from '../model/time.js';
import { OUTSIDE, type Move, type Plant } from '../plant/plant.js';

/** A plant's moves and mean times, arranged for policies to look up. */
export interface MoveIndex {
  plant: Plant;
  loads: Move[];
  /** By stage. */
  advances: Move[][];
  means: Float64Array;
}

export function indexMoves(plant: Plant): MoveIndex {
  const advances: Move[][] = plant.stages.map(() => []);
  for (const move of plant.moves) if (move.from !== OUTSIDE && move.to !== OUTSIDE) advances[move.from].push(move);
  return {
    plant,
    loads: plant.moves.filter(({ from }) => from === OUTSIDE),
    advances,
    means: Float64Array.from(plant.stages, ({ time }) => (time ? meanOf(time) : 0)),
  };
}
