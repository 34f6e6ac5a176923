import type { Status } from '../../src/report/figures.js';
import { enclosure } from '../../src/wording/numbers.js';
import { perTime } from '../../src/wording/phrases.js';

export type Unit = 'h' | null;

export const STATUS_WORDS: Record<Status, string> = { optimal: 'proved', bounded: 'bounded', estimated: 'estimated' };

export function rangeText({ lower, upper }: { lower: number; upper: number }, digits = 4): string {
  return enclosure(lower, upper, digits);
}

/** Gives the title of a column or an axis of throughputs. */
export function jobsPerTime(unit: Unit): string {
  return `Jobs ${perTime(unit)}`;
}
