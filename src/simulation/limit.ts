import { meanOf } from '../model/time.js';
import type { Plant } from '../plant/plant.js';
import type { Interval } from '../report/figures.js';
import { sampleOf } from './one-round.js';
import type { Arrivals } from './orders.js';
import { STREAM } from './random.js';
import type { Sample } from './sample.js';
import { memoryOf } from './settling.js';
import { withShareOfTime, type SimulationSetup } from './setup.js';
import { precisionOf, sum } from './statistics.js';
import type { PolicySpec } from './trials.js';
import { guideOf } from './tuning/guide.js';

// What a policy makes from an endless supply does not tell which demand it can meet. Orders come in a random sequence,
// and no mix holds the quick ones back. So its limit is measured under orders, whose rate eases off as they pile up.

const RUNS = 12;
const [LEAST_EASING, MOST_EASING] = [40, 5000];
/** The rate starts this far above the fluid bound, so it settles with a backlog of at least twice the easing. */
const FIRST_RATE = Math.exp(2);
/** The jobs in a run of the first round, for each order of the easing. */
const JOBS_PER_EASING = 25;
/** The demand is clearly on one side of the limit if it is this many half-widths away. */
const CLEAR = 1.5;
/** The limit is known well enough if its half-width is this share of its distance from the demand. */
const SHARE_OF_SLACK = 0.25;
/** After this share of a time limit, a limit that clearly meets the demand is not measured again. */
const SHARE_OF_TIME = 0.04;
/** The share of the events that may go into seeing enough orders of every process. */
const SHARE_FOR_RARE_ORDERS = 0.05;

/** The most orders per unit of time that a policy keeps up with. */
export interface OrderLimit extends Interval {
  /** The variance of the jobs made in a long time, over their mean. It is 1 for one machine with exponential times. */
  dispersion: number;
  eventsPerJob: number;
}

export interface LimitGoal {
  seed: number;
  demand: number;
  /** No further round is begun that would take the events beyond this. */
  mostEvents: number;
  /** Rounds go on until the relative half-width is this small, even if the verdict is clear sooner. */
  precision?: number;
}

export interface LimitVerdict {
  limit: OrderLimit;
  verdict: 'met' | 'missed' | 'too-close';
}

/** Orders that always keep the plant busy, with a backlog that is long beside its changeovers and repairs. */
export function pressingOrders(
  { plant, trials, fluid }: SimulationSetup,
  mostEasing = MOST_EASING,
): Required<Arrivals> {
  const wanted = Math.max(2 * sum(guideOf(trials.layout, fluid).jobs), 5 * fluid.bound * longestPauseOf(plant));
  return { rate: FIRST_RATE * fluid.bound, easing: Math.min(mostEasing, Math.max(LEAST_EASING, wanted)) };
}

/**
 * Each round has twice the backlog and four times the length of the last, until the demand is clearly on one side.
 * Undefined if the policy overfills the plant.
 */
export async function findLimit(
  setup: SimulationSetup,
  policy: PolicySpec,
  { seed, demand, mostEvents, precision = 1 }: LimitGoal,
): Promise<LimitVerdict | undefined> {
  const { plant, fluid, environment } = setup;
  const { rate, easing: first } = pressingOrders(setup);
  const shortest = Math.max((JOBS_PER_EASING * first) / fluid.bound, 5 * memoryOf(plant));
  const hurried = withShareOfTime(environment.monitor, SHARE_OF_TIME);
  let [events, before] = [0, NaN];
  for (let round = 0; ; round++) {
    environment.monitor.report(() => ({ message: 'Finding how many orders the policy keeps up with' }));
    const easing = Math.min(4 * MOST_EASING, first * 2 ** round);
    const length = shortest * 4 ** round;
    const contender = setup.withArrivals({ rate, easing }).portable('scalable', policy);
    const span = { warmUp: length / 3, length, mostEvents: Math.ceil(mostEvents / RUNS) };
    const sample = await sampleOf(plant, contender, [seed, STREAM.limit, round], RUNS, span);
    if (!sample) return undefined;
    const byProcess = ratesByProcess(plant, sample);
    const limit = limitOf(sample, byProcess, fluid.bound);
    const [slack, halfWidth] = [limit.mean - demand, limit.upper - limit.mean];
    events += 1.5 * sample.events;
    const isLast = events + 6 * sample.events > mostEvents || round === 10;
    // With changeovers a longer backlog makes longer campaigns, and each doubling gains about half of what is left.
    const toGain = round === 0 ? (isLast ? 0 : Infinity) : 2 * Math.max(0, limit.mean - before);
    // A rare process is slow to show that it falls behind.
    const areAllSeen = byProcess.every(({ lower }) => lower > demand) || events > SHARE_FOR_RARE_ORDERS * mostEvents;
    const isKnown = areAllSeen && precisionOf(limit) <= precision && halfWidth <= SHARE_OF_SLACK * slack;
    if (slack > CLEAR * halfWidth && (isLast || isKnown || hurried.interruption())) return { limit, verdict: 'met' };
    if (-slack > CLEAR * halfWidth + (isLast ? 0 : toGain)) return { limit, verdict: 'missed' };
    if (isLast) return { limit, verdict: 'too-close' };
    before = limit.mean;
  }
}

/** The time that the queues take to forget their state. It is that of a reflected Brownian motion, plus a job's own. */
export function settlingTime(plant: Plant, { mean, dispersion }: OrderLimit, demand: number): number {
  const slack = 1 - demand / mean;
  const queue = (2 * (demand + mean * Math.max(1, dispersion))) / (mean * slack) ** 2;
  return queue + longestPauseOf(plant) / slack + memoryOf(plant);
}

/** For each process: the total demand of which its own throughput would be the share. */
function ratesByProcess({ processes, system }: Plant, sample: Sample): Interval[] {
  return processes.map((process) => {
    const [{ mean, lower, upper }, share] = [sample.throughput(process), system.mix?.[process] ?? 1];
    return { mean: mean / share, lower: lower / share, upper: upper / share };
  });
}

/** A process that clearly makes less than its share sets the limit, even before its backlog has eased the rate. */
function limitOf(sample: Sample, byProcess: Interval[], bound: number): OrderLimit {
  const total = sample.throughput();
  const lagging = byProcess.filter(({ mean, upper }) => mean + 2 * (upper - mean) < total.mean);
  const measured = lagging.reduce((least, own) => (own.mean < least.mean ? own : least), total);
  const mean = Math.min(bound, measured.mean);
  const halfWidth = measured.upper - measured.mean;
  return {
    mean,
    lower: Math.max(0, mean - halfWidth),
    upper: mean + halfWidth,
    dispersion: sample.dispersion(),
    eventsPerJob: sample.events / Math.max(1, sample.departures),
  };
}

/** The longest mean time for which a resource makes nothing: in a repair, or in one changeover to each of its settings. */
function longestPauseOf({ resources }: Plant): number {
  const pauses = resources.map(({ settings = [], changeovers = [], breakdowns }) => {
    const longest = changeovers.reduce((most, { time }) => Math.max(most, meanOf(time)), 0);
    return Math.max(longest * settings.length, breakdowns?.mttr ?? 0);
  });
  return pauses.reduce((most, pause) => Math.max(most, pause), 0);
}
