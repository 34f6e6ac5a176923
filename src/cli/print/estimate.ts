import type { Operation } from '../../report/solve.js';

export function describeEstimate({ estimate }: Operation): string[] {
  return estimate ? ['', estimate.reason] : [];
}
