import { figure } from '../../src/report/numbers.js';
import type { Status } from '../../src/report/solve.js';
import { durationText } from '../../src/report/wording.js';

export type Unit = 'h' | null;

export const STATUS_WORDS: Record<Status, string> = { optimal: 'proved', bounded: 'bounded', estimated: 'estimated' };

export function perTime(unit: Unit): string {
  return unit ? 'per hour' : 'per unit of time';
}

export function capitalised(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1);
}

export function rangeText({ lower, upper }: { lower: number; upper: number }, digits = 4): string {
  return `${figure(lower, digits)} to ${figure(upper, digits)}`;
}

/** A duration that names its unit even in a model that has none. */
export function spanText(time: number, unit: Unit): string {
  return `${durationText(time, unit)}${unit ? '' : ' units of time'}`;
}
