import type { Limits } from '../logic/explore.js';
import type { Supervisor } from '../logic/supervisors/supervisor.js';
import type { Plant } from '../plant/plant.js';
import { fitsBlocks } from './blocks/bins.js';
import { BlockProcess } from './blocks/block-process.js';
import { BlockSpace } from './blocks/block-space.js';
import { countBlocks } from './blocks/count.js';
import { surveyGeneral } from './general/general-process.js';
import type { Survey } from './process/plant-process.js';

/**
 * Counts the nodes of a supervised plant, or refuses if they would not fit. This is the one place that chooses
 * between the block layout, which is fast, and the general builder, which takes any event table.
 */
export function surveyNodes(plant: Plant, supervisor: Supervisor, limits: Limits): Survey {
  const untimed = plant.stages.find(({ time }) => !time);
  if (untimed) throw new Error(`Stage ${untimed.name} has no time.`);
  if (!fitsBlocks(plant)) return surveyGeneral(plant, supervisor, limits);
  const counted = countBlocks(plant, supervisor, limits);
  return { nodes: counted.nodes, build: (context) => new BlockProcess(new BlockSpace(counted, context), context) };
}
