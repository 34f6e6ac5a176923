import { deepestFirst, OUTSIDE, type Move, type Plant } from '../logic/plant.js';
import { meanOf } from '../model/time.js';

/** A plant's moves and mean times, arranged for policies to look up. */
export interface Layout {
  plant: Plant;
  loads: Move[];
  /** By stage. */
  advances: Move[][];
  means: Float64Array;
}

export function layoutOf(plant: Plant): Layout {
  const advances: Move[][] = plant.stages.map(() => []);
  for (const move of plant.moves) if (move.from !== OUTSIDE && move.to !== OUTSIDE) advances[move.from].push(move);
  return {
    plant,
    loads: plant.moves.filter(({ from }) => from === OUTSIDE),
    advances,
    means: Float64Array.from(plant.stages, ({ time }) => (time ? meanOf(time) : 0)),
  };
}

/** By stage: the least cost of a way from it to the exit, its own cost included. */
export function costsToExit({ stages }: Plant, costOf: (stage: number) => number): Float64Array {
  const costs = new Float64Array(stages.length);
  for (const stage of deepestFirst(stages)) {
    const { isSink, successors } = stages[stage];
    costs[stage] =
      costOf(stage) + (isSink ? 0 : successors.reduce((least, to) => Math.min(least, costs[to]), Infinity));
  }
  return costs;
}
