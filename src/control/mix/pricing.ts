import type { Followed } from '../chain/follow.js';
import { netCost, type Column } from '../iteration/column.js';
import { classesOf, type ClosedClass, type PolicyIteration } from '../iteration/policy-iteration.js';

/** How many of a policy's closed classes are offered to the master. */
const MOST_CLASSES = 8;

/** A class that seldom changes between two regimes magnifies the error of its visits, by up to some thousands. */
export const visitsAccuracy = (tolerance: number): number => Math.min(1e-11, Math.max(1e-13, 1e-6 * tolerance));

/** The Lagrangian bound on the time per departure: a pass's least gain, plus the multipliers that the mix earns. */
export function boundOf(leastGain: number, { process, multipliers }: PolicyIteration, shares: number[]): number {
  // The gain bounds each step, and a setback ends a step too. If it is negative, each setback lowers the bound again.
  const setbackLoss = process.setbackRate * Math.max(0, -leastGain);
  return (leastGain - netCost({ time: 0, shares }, multipliers)) / (1 + setbackLoss);
}

/** The columns of those closed classes of a policy in which jobs depart. */
export function columnsOf(followed: Followed, solve: (closed: ClosedClass) => Column): Column[] {
  return classesOf(followed)
    .slice(0, MOST_CLASSES)
    .map(solve)
    .filter(({ time }) => time < Infinity);
}
