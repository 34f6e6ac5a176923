import { isControlled } from '../plant/moves.js';
import type { Plant } from '../plant/plant.js';
import { downtimesOf, timeInProcess } from '../plant/times.js';
import { inflowsOf, type Averages } from './performance.js';

/**
 * What follows from the flows of the controller's moves: those of draws and scrappings, and by Little's law the jobs
 * in process and under repair.
 */
export function averagesFromFlows(plant: Plant, controlled: ArrayLike<number>): Omit<Averages, 'jobs' | 'changing'> {
  const { stages, moves, resources } = plant;
  const flows = Float64Array.from(moves, (move) => (isControlled(move) ? controlled[move.id] : 0));
  // Only the controller brings jobs into a stage at which something is drawn.
  const entering = inflowsOf(plant, flows);
  for (const move of moves) if (!isControlled(move)) flows[move.id] = entering[move.from] * move.odds;
  const [repaired, down] = [new Float64Array(resources.length), new Float64Array(stages.length)];
  stages.forEach((_, stage) => {
    for (const { resource, time } of downtimesOf(plant, stage)) {
      repaired[resource] += entering[stage] * time;
      down[stage] += entering[stage] * time;
    }
  });
  return { flows, working: stages.map((_, stage) => entering[stage] * timeInProcess(plant, stage)), repaired, down };
}
