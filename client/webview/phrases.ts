import type { Status } from '../../src/report/figures.js';
import { enclosure } from '../../src/wording/numbers.js';

export type Unit = 'h' | null;

export const STATUS_WORDS: Record<Status, string> = { optimal: 'proved', bounded: 'bounded', estimated: 'estimated' };

/** Rounded outwards, so that it still holds. */
export function rangeText({ lower, upper }: { lower: number; upper: number }, digits = 4): string {
  return enclosure(lower, upper, digits);
}

/** Rounded up, for the same reason. */
export function upperText(bound: number, digits = 4): string {
  return enclosure(bound, bound, digits).split(' to ')[1];
}
