import type { Progress } from '../report/progress.js';
import { figure, percent } from './numbers.js';

export function progressText({ message, best, bound, secondsLeft }: Progress): string {
  const parts = [message];
  if (best) parts.push(`best so far ${figure(best)}`);
  if (best && bound) {
    const gap = Math.max(0, 1 - best / bound);
    parts.push(`gap ${gap >= 0.001 ? percent(gap) : gap.toExponential(0)}`);
  }
  if (secondsLeft !== undefined && secondsLeft >= 1) {
    parts.push(
      `about ${secondsLeft < 100 ? `${Math.round(secondsLeft)} s` : `${Math.round(secondsLeft / 60)} min`} left`,
    );
  }
  return parts.join(', ');
}
