import type { Figure } from '../../report/thin.js';
import type { Verdict } from './verdict.js';

/** Undefined unless a policy was found, or it is proved that the waits allow no schedule. */
export function figureOf({ ending, lower, upper }: Verdict, tolerance: number): Figure | undefined {
  if (ending === 'converged' && upper === 0) return { status: 'optimal', total: 0, lower: 0, upper: 0 };
  if (ending === 'cut-off' || !(lower > 0)) return undefined;
  const total = Math.min(lower, upper);
  return { status: upper <= lower * (1 + tolerance) ? 'optimal' : 'bounded', total, lower: total, upper };
}
