import { meanOf, varianceOf } from '../model/time.js';
import type { Plant } from '../plant/plant.js';
import { Z } from './statistics.js';

/**
 * By what share the time spent waiting may be off, because of the rare longest operations. Waiting grows with the mean
 * square of the times, and for a lognormal time that rests on draws so rare that the runs' own scatter does not show them.
 * @param operations By stage: how many were simulated.
 */
export function tailErrorOf({ stages }: Plant, operations: number[]): number {
  let [squares, variance] = [0, 0];
  stages.forEach(({ time }, stage) => {
    if (!time) return;
    const square = meanOf(time) ** 2 + varianceOf(time);
    squares += operations[stage] * square;
    if (time.kind === 'lognormal') variance += operations[stage] * square ** 2 * ((1 + time.cv ** 2) ** 4 - 1);
  });
  return variance > 0 ? Math.min(1, (Z * Math.sqrt(variance)) / squares) : 0;
}
