import type { Plant } from '../../plant/plant.js';
import { bindingMix } from '../../plant/plant.js';

const MOST_LOADS = 20;
/** A longer sequence is tried only if it matches the mix better than a shorter one by this much. */
const LEAST_IMPROVEMENT = 0.02;

/** Orders of loading that come close to the mix, each with a product's loads spread evenly, shortest first. */
export function sequencesFor(plant: Plant): number[][] {
  const [mix, { processes }] = [bindingMix(plant), plant];
  if (!mix) return [];
  const loads = new Map(processes.map((process) => [process, 1]));
  const covered = (process: number) => (loads.get(process) ?? 0) / mix[process];
  const sequences: number[][] = [];
  for (let length = processes.length, best = 0; length <= Math.max(MOST_LOADS, processes.length); length++) {
    const scarcest = processes.reduce((a, b) => (covered(b) < covered(a) ? b : a));
    const share = covered(scarcest) / length;
    if (share > best + LEAST_IMPROVEMENT) {
      best = share;
      sequences.push(spreadEvenly(loads));
    }
    loads.set(scarcest, (loads.get(scarcest) ?? 0) + 1);
  }
  return sequences.slice(-2);
}

function spreadEvenly(loads: Map<number, number>): number[] {
  return [...loads]
    .flatMap(([process, count]) => Array.from({ length: count }, (_, i) => ({ process, due: (i + 0.5) / count })))
    .sort((a, b) => a.due - b.due)
    .map(({ process }) => process);
}

/** Joins `rounds` rounds of the sequence, with each product's loads grouped together. */
export function inBatches(sequence: number[], rounds: number): number[] {
  return Array.from({ length: rounds }, () => sequence)
    .flat()
    .sort((a, b) => a - b);
}
