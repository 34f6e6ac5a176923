import { enclosure } from '../../src/report/numbers.js';
import type { Status } from '../../src/report/solve.js';

export type Unit = 'h' | null;

export const STATUS_WORDS: Record<Status, string> = { optimal: 'proved', bounded: 'bounded', estimated: 'estimated' };

export function perTime(unit: Unit): string {
  return unit ? 'per hour' : 'per unit of time';
}

/** Rounded outwards, so that it still holds. */
export function rangeText({ lower, upper }: { lower: number; upper: number }, digits = 4): string {
  return enclosure(lower, upper, digits);
}

/** Rounded up, for the same reason. */
export function upperText(bound: number, digits = 4): string {
  return enclosure(bound, bound, digits).split(' to ')[1];
}
