import type { Progress } from '../report/progress.js';
import { figure, percent, roundedUp } from './numbers.js';
import { perTime } from './phrases.js';
import { headlineIntervalText } from './simulation.js';

/** On one line, which may be cut off. So the figures come first. */
export function progressText(progress: Progress): string {
  return [figuresText(progress), taskText(progress)].filter(Boolean).join('. ');
}

/** What is being done, and how long that may take. */
export function taskText({ message, secondsLeft = 0 }: Progress): string {
  if (secondsLeft < 1) return message;
  const left = secondsLeft < 100 ? `${Math.round(secondsLeft)} s` : `${Math.round(secondsLeft / 60)} min`;
  return `${message}, about ${left} left`;
}

/** The throughput so far, the bound and the gap between them, as far as they are known. */
export function figuresText({ best, bound, isEstimated, margin, isFitted, unit }: Progress): string {
  const per = unit === undefined ? '' : ` ${perTime(unit)}`;
  if (!best) return bound ? `At most ${roundedUp(bound, 4)}${per}` : '';
  const estimate =
    margin === undefined
      ? `roughly ${figure(best, 3)}`
      : headlineIntervalText({ mean: best, lower: best - margin, upper: best + margin });
  const parts = [
    isEstimated
      ? `Estimated ${estimate}${per}`
      : `Best so far ${figure(best)}${per}${isFitted ? ' for fitted times' : ''}`,
  ];
  if (bound) {
    const gap = Math.max(0, 1 - best / bound);
    parts.push(`at most ${roundedUp(bound, isEstimated ? 4 : 6)}`);
    parts.push(`gap ${gap >= 0.001 || gap === 0 || isEstimated ? percent(gap) : gap.toExponential(0)}`);
  }
  return parts.join(', ');
}
