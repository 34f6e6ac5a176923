import { figure, percent } from './numbers.js';

export interface Progress {
  message: string;
  /** From 0 to 1, where it is known. */
  done?: number;
  /** The best throughput so far, and what cannot be exceeded. */
  best?: number;
  bound?: number;
  /** A forecast. */
  secondsLeft?: number;
}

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
