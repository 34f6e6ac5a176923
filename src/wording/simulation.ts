import type { StopReason } from '../report/figures.js';
import type { Estimate, Interval, Runs, SimulatedPolicy } from '../report/simulate.js';
import { count, counted, figure } from './numbers.js';
import { durationText } from './phrases.js';

// Phrases about simulation that the terminal and the page share.

const inPercent = (share: number) => `${figure(100 * share, 2)}%`;

/** With the digits that the interval supports. */
export function intervalText(interval: Interval): string {
  const { mean, upper } = interval;
  if (!(upper > mean && mean > 0)) return figure(mean, 4);
  return `${figure(mean, digitsOf(interval))} ± ${figure(upper - mean, 2)}`;
}

export function rangeText(interval: Interval): string {
  return [interval.lower, interval.upper].map((end) => figure(end, digitsOf(interval))).join(' to ');
}

function digitsOf({ mean, upper }: Interval): number {
  if (!(upper > mean && mean > 0)) return 4;
  return Math.min(15, Math.max(1, 2 + Math.floor(Math.log10(mean)) - Math.floor(Math.log10(upper - mean))));
}

export function shareText({ mean, upper }: Interval): string {
  const points = (share: number) => (100 * share).toFixed(1).replace('-0.0', '0.0');
  return upper > mean ? `${points(mean)}% ± ${points(Math.max(upper - mean, 0.001))}` : `${points(mean)}%`;
}

export function runsText({ replications, length, warmUp, jobs, seed }: Runs, unit: 'h' | null): string {
  const duration = (time: number) => durationText(time, unit) + (unit ? '' : ' units of time');
  const each = `${duration(length)} each, after a warm-up of ${duration(warmUp)}`;
  return `${counted(replications, 'run')} of about ${each}; ${counted(jobs, 'job')}; seed ${seed}.`;
}

export function stoppedText(stopped: StopReason, { precisionAsked, precisionReached }: Runs): string {
  const [asked, reached] = [precisionAsked, precisionReached].map(inPercent);
  if (stopped === 'converged') return `The interval is within ${reached}, which meets the precision of ${asked}.`;
  const cause = {
    'time-limit': 'The time limit was reached',
    cancelled: 'The simulation was cancelled',
    precision: 'The most runs allowed without a time limit were made',
  }[stopped];
  if (precisionReached <= precisionAsked)
    return `${cause} before the runs had settled, though the interval is within ${reached}.`;
  return `${cause} with an interval within ${reached}; the precision asked for is ${asked}.`;
}

export function campaignsText({ length, jobs, cost }: NonNullable<SimulatedPolicy['campaigns']>): string {
  const round = `One round of campaigns has ${counted(length, 'job')} (${jobs.map(count).join(' + ')}).`;
  if (!cost) return `${round} With fitted times, what that costs shows only by simulating another length.`;
  const lost = cost.lower > 0 ? shareText(cost) : `at most ${inPercent(Math.max(cost.upper, 0.0001))}`;
  return `${round} That loses ${lost} of the solver's throughput for endless campaigns, at 95% confidence.`;
}

export function screeningText({ candidates, ruledOut, simulated }: NonNullable<Estimate['screening']>): string {
  const screened = `the fluid bound ruled out ${count(ruledOut)}, and ${count(simulated)} had short runs`;
  return `Of ${counted(candidates, 'selection')} looked at, ${screened}. The winner was then simulated with fresh random numbers; a better selection may exist.`;
}
