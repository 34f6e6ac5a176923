import type { Status } from '../../src/report/figures.js';
import type { StageOutline } from '../../src/report/page.js';
import type { Figure } from '../../src/report/thin.js';
import { count, enclosure, figure } from '../../src/wording/numbers.js';
import { perTime } from '../../src/wording/phrases.js';

export type Unit = 'h' | null;

export const STATUS_WORDS: Record<Status, string> = { optimal: 'proved', bounded: 'bounded', estimated: 'estimated' };

export function rangeText({ lower, upper }: { lower: number; upper: number }, digits = 4): string {
  return enclosure(lower, upper, digits);
}

/** Says what kind of figure this is, with its bounds unless it is proved. */
export function figureStatusText(figure: Figure): string {
  return figure.status === 'optimal' ? STATUS_WORDS.optimal : `${STATUS_WORDS[figure.status]}, ${rangeText(figure)}`;
}

/** Gives the title of a column or an axis of throughputs. */
export function jobsPerTime(unit: Unit): string {
  return `Jobs ${perTime(unit)}`;
}

export function needsText({ needs }: Pick<StageOutline, 'needs'>): string {
  const parts = needs
    .filter(({ isConstraint }) => !isConstraint)
    .map(({ resource, amount, setting }) => {
      if (setting !== undefined) return `${resource}(${setting})`;
      return amount === 1 ? resource : `${amount} × ${resource}`;
    });
  return parts.join(' + ') || 'no resource';
}

export function costText(cost: number): string {
  return `cost ${Number.isInteger(cost) ? count(cost) : figure(cost)}`;
}
