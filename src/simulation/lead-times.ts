import { LEAD_TIME_PARTS, type LeadTime, type LeadTimeSplit } from '../report/lead-time.js';
import type { Interval } from '../report/figures.js';
import { Histogram, type Bins } from './histogram.js';
import type { OrderBook } from './orders.js';
import { meanWithInterval, ratioOf, sum } from './statistics.js';

/** The orders that one run filled after its warm-up. Plain JSON. */
export interface FilledOrders {
  /** By process: their lead times, and the sums of the parts of those. */
  leadTimes: Bins[];
  splits: LeadTimeSplit[];
  /** The open orders at the end of the warm-up, and at the end of the run. */
  openBefore: number;
  openAfter: number;
}

/** Counts the orders that are filled from now on. The result of the returned function is what it has seen. */
export function watchOrders(book: OrderBook, clock: { readonly now: number }): () => FilledOrders {
  const leadTimes = Array.from(book.waiting, () => new Histogram());
  const splits = leadTimes.map(() => ({ outside: 0, work: 0, blocking: 0, repair: 0 }));
  const openBefore = book.open;
  book.onFilled = ({ placedAt, outside, work, blocking, repair }, process) => {
    leadTimes[process].add(clock.now - placedAt);
    const split = splits[process];
    split.outside += outside;
    split.work += work;
    split.blocking += blocking;
    split.repair += repair;
  };
  return () => ({ leadTimes: leadTimes.map((own) => own.toBins()), splits, openBefore, openAfter: book.open });
}

interface RunTotals extends Omit<FilledOrders, 'leadTimes'> {
  /** By process. */
  counts: number[];
  times: number[];
}

/** The lead times of independent runs of one policy. Where a method takes a process, leaving it out means all together. */
export class LeadTimeSample {
  private readonly histograms: Histogram[] = [];
  /** By the number of the run. */
  private readonly runs = new Map<number, RunTotals>();

  add(number: number, { leadTimes, ...rest }: FilledOrders): void {
    leadTimes.forEach((bins, process) => (this.histograms[process] ??= new Histogram()).merge(bins));
    const totals = (column: 1 | 2) => leadTimes.map((bins) => sum(bins.map((bin) => bin[column])));
    this.runs.set(number, { ...rest, counts: totals(1), times: totals(2) });
  }

  mean(process?: number): Interval {
    const { mean, lower, upper } = ratioOf(
      this.column(({ times }) => times, process),
      this.column(({ counts }) => counts, process),
    );
    return { mean, lower: Math.max(0, lower), upper };
  }

  /** Null if no order was filled. */
  figures(process?: number): LeadTime | null {
    const merged = new Histogram();
    for (const own of process === undefined ? this.histograms : [this.histograms[process]]) merged.merge(own.toBins());
    const p95 = merged.quantile(0.95);
    if (p95 === null) return null;
    const filled = sum(this.column(({ counts }) => counts, process));
    const parts = LEAD_TIME_PARTS.map((part) => {
      const total = sum(this.column(({ splits }) => splits.map((split) => split[part]), process));
      return [part, Math.max(0, total / filled)];
    });
    return { ...this.mean(process), p95, split: Object.fromEntries(parts) as LeadTimeSplit };
  }

  /** Its mean over the other's, in the runs that both have made on the same random numbers. */
  shareOf(other: LeadTimeSample): Interval | undefined {
    const shared = [...this.runs.keys()].filter((number) => other.runs.has(number));
    const means = ({ runs }: LeadTimeSample) =>
      shared.flatMap((number) => runs.get(number) ?? []).map((run) => sum(run.times) / Math.max(1, sum(run.counts)));
    return shared.length < 2 ? undefined : ratioOf(means(this), means(other));
  }

  /** Whether the open orders clearly went on piling up after the warm-up. */
  isGrowing(): boolean {
    const runs = [...this.runs.values()];
    const { mean, upper } = meanWithInterval(runs.map(({ openBefore, openAfter }) => openAfter - openBefore));
    return mean > 2 * (upper - mean) && mean > 1 + (0.25 * sum(runs.map(({ openBefore }) => openBefore))) / runs.length;
  }

  private column(byProcess: (run: RunTotals) => number[], process?: number): number[] {
    return [...this.runs.values()].map(byProcess).map((own) => (process === undefined ? sum(own) : own[process]));
  }
}
