import { LEAD_TIME_PARTS, type LeadTime, type LeadTimeSplit } from '../report/lead-time.js';
import type { Interval } from '../report/figures.js';
import { weightedSum, type Weighting } from './controls/weighting.js';
import { Histogram, RunHistograms, type Bins } from './histogram.js';
import type { OrderBook } from './orders.js';
import { meanWithInterval, pairedRatioOf, sum } from './statistics.js';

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
  private readonly histograms = new RunHistograms();
  /** By the number of the run. */
  private readonly runs = new Map<number, RunTotals>();

  /**
   * @param weighting That of the runs so far, in the order in which they were added.
   * @param tailError The share of the waiting that an interval must allow for, however well the runs agree.
   */
  constructor(
    private readonly weighting: () => Weighting,
    private readonly tailError: () => number,
  ) {}

  add(number: number, { leadTimes, ...rest }: FilledOrders): void {
    this.histograms.add(leadTimes);
    const totals = (column: 1 | 2) => leadTimes.map((bins) => sum(bins.map((bin) => bin[column])));
    this.runs.set(number, { ...rest, counts: totals(1), times: totals(2) });
  }

  mean(process?: number): Interval {
    const filled = this.column(({ counts }) => counts, process);
    const { mean, upper } = this.weighting().ratioOf(
      this.column(({ times }) => times, process),
      filled,
    );
    const waits = this.column(({ splits }) => splits.map(({ outside, blocking }) => outside + blocking), process);
    const halfWidth = Math.max(upper - mean, (this.tailError() * sum(waits)) / Math.max(1, sum(filled)));
    return { mean, lower: Math.max(0, mean - halfWidth), upper: mean + halfWidth };
  }

  /** Null if no order was filled. */
  figures(process?: number): LeadTime | null {
    const { weights } = this.weighting();
    const p95 = this.histograms.merged(weights, process).quantile(0.95);
    if (p95 === null) return null;
    const filled = weightedSum(
      this.column(({ counts }) => counts, process),
      weights,
    );
    const parts = LEAD_TIME_PARTS.map((part) => {
      const total = weightedSum(
        this.column(({ splits }) => splits.map((split) => split[part]), process),
        weights,
      );
      return [part, Math.max(0, total / filled)];
    });
    return { ...this.mean(process), p95, split: Object.fromEntries(parts) as LeadTimeSplit };
  }

  /** Its mean over the other's, in the runs that both have made on the same random numbers. */
  shareOf(other: LeadTimeSample): Interval | undefined {
    return pairedRatioOf(this.meansByRun(), other.meansByRun());
  }

  /** Whether the open orders clearly went on piling up after the warm-up. */
  isGrowing(): boolean {
    const runs = [...this.runs.values()];
    const { mean, upper } = meanWithInterval(runs.map(({ openBefore, openAfter }) => openAfter - openBefore));
    return mean > 2 * (upper - mean) && mean > 1 + (0.25 * sum(runs.map(({ openBefore }) => openBefore))) / runs.length;
  }

  private meansByRun(): Map<number, number> {
    const [times, counts] = [this.column((run) => run.times), this.column((run) => run.counts)];
    const means = this.weighting().ratiosByRun(times, counts);
    return new Map([...this.runs.keys()].map((number, run) => [number, means[run]]));
  }

  private column(byProcess: (run: RunTotals) => number[], process?: number): number[] {
    return [...this.runs.values()].map(byProcess).map((own) => (process === undefined ? sum(own) : own[process]));
  }
}
