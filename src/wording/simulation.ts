import type { StopReason } from '../report/figures.js';
import type {
  Estimate,
  Interval,
  Moment,
  Runs,
  SimulatedPolicy,
  SimulateReport,
  Trace,
  Visit,
} from '../report/simulate.js';
import { count, counted, enclosure, figure } from './numbers.js';
import { perTime, timeScale, timeText } from './phrases.js';

// The terminal and the page share these phrases about simulation.

const inPercent = (share: number) => `${figure(100 * share, 2)}%`;

/** Writes an estimate with only as many digits as its interval supports. */
export function intervalText(interval: Interval): string {
  const { mean, upper } = interval;
  if (!(upper > mean && mean > 0)) return figure(mean, 4);
  return `${figure(mean, digitsOf(interval))} ± ${figure(upper - mean, 2)}`;
}

/** Writes an estimate with at most four digits. The interval is widened by what the rounding loses. */
export function headlineIntervalText(interval: Interval): string {
  if (digitsOf(interval) <= 4) return intervalText(interval);
  const { mean, upper } = interval;
  const rounded = Number(mean.toPrecision(4));
  const decimals = 3 - Math.floor(Math.log10(rounded));
  const halfWidth = Math.ceil((upper - mean + Math.abs(rounded - mean)) * 10 ** decimals) / 10 ** decimals;
  return [rounded, halfWidth].map((value) => value.toFixed(Math.min(100, Math.max(0, decimals)))).join(' ± ');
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
  const each = `${timeText(length, unit)} each, after a warm-up of ${timeText(warmUp, unit)}`;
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

export function spreadText(spread: number): string {
  return `Every fixed time varies evenly within ${inPercent(spread)} of itself.`;
}

export function overstayText(share: number): string {
  if (share === 0) return 'never';
  return share > 0.99 && share < 1 ? 'over 99%' : inPercent(share);
}

export function exactText(
  { unit, spread }: Pick<SimulateReport, 'unit' | 'spread'>,
  { lower, upper, fitted }: NonNullable<SimulateReport['exact']>,
): string {
  const value = upper - lower < 1e-5 * upper ? figure(lower, 4) : `in the range ${enclosure(lower, upper, 4)}`;
  const times = fitted ? ', for the fitted times,' : spread ? ', for the times as written,' : '';
  return `The solver's optimum${times} is ${value} ${perTime(unit)}.`;
}

export function campaignsText({ length, jobs, cost }: NonNullable<SimulatedPolicy['campaigns']>): string {
  const round = `Products are made in long runs, and one round of these campaigns has ${counted(length, 'job')} (${jobs.map(count).join(' + ')}).`;
  if (!cost) return `${round} With fitted times, what that costs shows only by simulating another length.`;
  const lost = cost.lower > 0 ? shareText(cost) : `at most ${inPercent(Math.max(cost.upper, 0.0001))}`;
  return `${round} That loses ${lost} of the solver's throughput for endless campaigns, at 95% confidence.`;
}

export function screeningText({ candidates, ruledOut, simulated }: NonNullable<Estimate['screening']>): string {
  const screened = `the fluid bound ruled out ${count(ruledOut)}, and ${count(simulated)} had short runs`;
  return `Of ${counted(candidates, 'selection')} looked at, ${screened}. The winner was then simulated with fresh random numbers; a better selection may exist.`;
}

export const OUTSIDE_TRACE = '“Earlier” and “later” stand for times before the start of the stretch and after its end.';

/** Writes all times of a trace in the unit that suits a typical visit, with enough digits to tell visits apart. */
export function traceClock({ length, visits }: Trace, unit: 'h' | null) {
  const meanVisit = visits.reduce((sum, { start, leave }) => sum + leave - start, 0) / visits.length || length;
  const { name, text } = timeScale([meanVisit], unit);
  const digits = 4 + Math.min(6, Math.floor(Math.log10(length / meanVisit || 1)));
  return {
    unitName: name,
    timeOf(visit: Visit, moment: Moment): string {
      if (!visit.outside?.includes(moment)) return text(visit[moment], digits);
      return visit[moment] === 0 ? 'earlier' : 'later';
    },
  };
}

/** Says how long a visit worked and was blocked. Where the stretch cuts it, these are only lower bounds. */
export function visitText(visit: Visit, unit: 'h' | null): string {
  const { start, finish, leave, outside = [], repairs = [] } = visit;
  const part = (what: string, length: number, ends: Moment[]) => {
    if (!ends.some((end) => outside.includes(end))) return [`${what} ${timeText(length, unit)}`];
    return length > 0 ? [`${what} at least ${timeText(length, unit)}`] : [];
  };
  const parts = [
    ...part('working', Math.max(0, finish - start - lengthOf(repairs)), ['start', 'finish']),
    ...part('blocked', leave - finish, ['finish', 'leave']),
  ];
  return [...parts, ...mishapsOf(visit, unit)].join(', ');
}

/** The repairs for which a visit stood still within the stretch, and its scrapping. */
export function mishapsOf({ repairs = [], isScrapped }: Visit, unit: 'h' | null): string[] {
  const down = [...new Set(repairs.map(({ resource }) => resource))].map((failed) => {
    const length = lengthOf(repairs.filter(({ resource }) => resource === failed));
    return `${failed} down for ${timeText(length, unit)}`;
  });
  return isScrapped ? [...down, 'scrapped'] : down;
}

function lengthOf(repairs: { start: number; end: number }[]): number {
  return repairs.reduce((sum, { start, end }) => sum + end - start, 0);
}
