import { isPlainLines } from '../../plant/plant.js';
import type { MemoryBudget } from '../../runtime/memory.js';
import type { BlockSpace } from './block-space.js';

// Fitted to measured peaks. The benchmark `forecast` also checks them on other models.
const PROGRAM_BYTES = 125 * 2 ** 20;
/** A policy that has choices stays within a small part of the nodes, and a mix keeps two for each product. */
const BYTES_PER_NODE = { controlled: 26, plainLines: 52, mix: 120, eachProduct: 15 };

/** About how much memory the whole process will take at its peak. Call it before the values are claimed. */
export function forecastBytes({ plant, size }: BlockSpace, memory: MemoryBudget): number {
  const hasMix = plant.system.mix && plant.processes.length > 1;
  const perNode = hasMix
    ? BYTES_PER_NODE.mix + BYTES_PER_NODE.eachProduct * plant.processes.length
    : BYTES_PER_NODE[isPlainLines(plant) ? 'plainLines' : 'controlled'];
  return PROGRAM_BYTES + memory.claimed + Math.min(memory.free, size * perNode);
}
