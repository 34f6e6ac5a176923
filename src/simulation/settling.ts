import { meanOf, varianceOf } from '../model/time.js';
import { costsToExit } from '../plant/costs.js';
import { hasDraws, type Plant } from '../plant/plant.js';
import type { Sample } from './sample.js';

/** A run should last this many times as long as the plant takes to forget its state. Half as long is still accepted. */
export const MEMORIES_IN_A_RUN = 25;

/** A resource that is down for less than this share of the time cannot move an estimate. */
const NEGLIGIBLE_DOWNTIME = 1e-4;

/** What had not settled: the stock of jobs, the slowest operations, the failures, the shares of the processes, or the open orders. */
export type Doubt = 'stock' | 'operations' | 'failures' | 'mix' | 'orders';

/** Why the runs may not show the long run, and by what factor they are too short, as far as that can be told. */
export function doubtAbout(plant: Plant, sample: Sample, precision: number): { doubt?: Doubt; shortfall: number } {
  const inRuns = MEMORIES_IN_A_RUN * sample.size;
  const { jobs } = sample.averages();
  const memory = memoryOf(plant, jobs);
  const forOperations = (inRuns * memory) / sample.length;
  const forStock = (inRuns * sample.jobsToForgetStock()) / Math.max(1, sample.departures);
  const shortfall = Math.max(forOperations, forStock);
  if (forOperations > 2)
    return { doubt: 2 * failureMemoryOf(plant, jobs) > memory ? 'failures' : 'operations', shortfall };
  if (forStock > 2 || sample.isFilling()) return { doubt: 'stock', shortfall };
  if (sample.mixBias() > precision) return { doubt: 'mix', shortfall };
  return { shortfall };
}

/** The same for runs under orders, whose queues take `settling` to forget their state. */
export function doubtAboutOrders(sample: Sample, settling: number): { doubt?: Doubt; shortfall: number } {
  const shortfall = (MEMORIES_IN_A_RUN * sample.size * settling) / sample.length;
  return shortfall > 2 || sample.leadTimes?.isGrowing() ? { doubt: 'orders', shortfall } : { shortfall };
}

/**
 * Estimates how long the plant takes to forget its state. This is the longest path through the stages that had jobs,
 * where each operation counts with its mean residual time. With loops it is the quickest way instead, in expectation.
 * A resource that fails adds to it, so that each run has a few failures.
 */
export function memoryOf(plant: Plant, jobs?: ArrayLike<number>): number {
  const sign = hasDraws(plant) ? 1 : -1;
  const costs = costsToExit(plant, (stage) => {
    const { time } = plant.stages[stage];
    if (!time || time.kind === 'instant' || jobs?.[stage] === 0) return 0;
    return (sign * (meanOf(time) + varianceOf(time) / meanOf(time))) / 2;
  });
  return costs.reduce((most, cost) => Math.max(most, sign * cost), 0) + failureMemoryOf(plant, jobs);
}

function failureMemoryOf(plant: Plant, jobs?: ArrayLike<number>): number {
  const failing = plant.stages.flatMap(({ downs }, stage) => (jobs?.[stage] === 0 ? [] : downs));
  const memories = failing
    .flatMap(({ resource }) => plant.resources[resource].breakdowns ?? [])
    .map(({ mtbf, mttr }) => (mttr > NEGLIGIBLE_DOWNTIME * mtbf ? mttr + mtbf / 10 : 0));
  return Math.max(0, ...memories);
}
