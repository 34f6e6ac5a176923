const BINS_PER_DOUBLING = 128;

/** By bin: its number, how many values fell in it, and their sum. Plain JSON. */
export type Bins = [bin: number, count: number, sum: number][];

/** Values in bins about 0.5% wide, so that its size depends on their range and not on their number. */
export class Histogram {
  private readonly bins = new Map<number, { count: number; sum: number }>();

  add(value: number): void {
    this.addTo(Math.floor(BINS_PER_DOUBLING * Math.log2(value + Number.MIN_VALUE)), 1, value);
  }

  merge(bins: Bins): void {
    for (const [bin, count, sum] of bins) this.addTo(bin, count, sum);
  }

  toBins(): Bins {
    return [...this.bins].sort(([a], [b]) => a - b).map(([bin, { count, sum }]) => [bin, count, sum]);
  }

  /** Returns null if there are no values, as `quantile` does. */
  mean(): number | null {
    const { count, sum } = this.totals();
    return count > 0 ? sum / count : null;
  }

  /** The mean of the bin in which the quantile lies. */
  quantile(share: number): number | null {
    let left = share * this.totals().count;
    for (const [, count, sum] of this.toBins()) if ((left -= count) <= 0) return sum / count;
    return null;
  }

  private totals(): { count: number; sum: number } {
    const totals = { count: 0, sum: 0 };
    for (const { count, sum } of this.bins.values()) {
      totals.count += count;
      totals.sum += sum;
    }
    return totals;
  }

  private addTo(bin: number, count: number, sum: number): void {
    const entry = this.bins.get(bin);
    if (!entry) return void this.bins.set(bin, { count, sum });
    entry.count += count;
    entry.sum += sum;
  }
}
