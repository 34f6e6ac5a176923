const BINS_PER_DOUBLING = 128;

/** By bin: its number, how many values fell in it, and their sum. Plain JSON. */
export type Bins = [bin: number, count: number, sum: number][];

/** Values in bins about 0.5% wide, so that its size depends on their range and not on their number. */
export class Histogram {
  /** By doubling: the count and the sum of each of its bins. */
  private readonly pages = new Map<number, Float64Array>();

  add(value: number): void {
    this.addTo(Math.floor((BINS_PER_DOUBLING / Math.LN2) * Math.log(value + Number.MIN_VALUE)) | 0, 1, value);
  }

  /** Each of their values counts `weight` times. */
  merge(bins: Bins, weight = 1): void {
    for (const bin of bins) this.addTo(bin[0], weight * bin[1], weight * bin[2]);
  }

  toBins(): Bins {
    const bins: Bins = [];
    for (const [doubling, page] of [...this.pages].sort(([a], [b]) => a - b))
      for (let bin = 0; bin < BINS_PER_DOUBLING; bin++)
        if (page[2 * bin] > 0) bins.push([doubling * BINS_PER_DOUBLING + bin, page[2 * bin], page[2 * bin + 1]]);
    return bins;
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
    for (const [, count, sum] of this.toBins()) {
      totals.count += count;
      totals.sum += sum;
    }
    return totals;
  }

  private addTo(bin: number, count: number, sum: number): void {
    const doubling = Math.floor(bin / BINS_PER_DOUBLING) | 0;
    let page = this.pages.get(doubling);
    if (!page) this.pages.set(doubling, (page = new Float64Array(2 * BINS_PER_DOUBLING)));
    const place = 2 * (bin - doubling * BINS_PER_DOUBLING);
    page[place] += count;
    page[place + 1] += sum;
  }
}

/** So many runs keep their own bins. The weights of further ones are so near 1 that they are pooled, to bound the memory. */
const MOST_RUNS_APART = 100;

/** The histograms of a sample's runs, by process. They are merged only when the runs' weights are known. */
export class RunHistograms {
  private readonly apart: Bins[][] = [];
  private readonly pooled: Histogram[] = [];

  add(byProcess: Bins[]): void {
    if (this.apart.length < MOST_RUNS_APART) this.apart.push(byProcess);
    else byProcess.forEach((bins, process) => (this.pooled[process] ??= new Histogram()).merge(bins));
  }

  /** That of one process, or of all together. */
  merged(weights: number[], process?: number): Histogram {
    const merged = new Histogram();
    const chosen = <Own>(byProcess: Own[]) => byProcess.filter((_, own) => process === undefined || own === process);
    this.apart.forEach((byProcess, run) => chosen(byProcess).forEach((bins) => merged.merge(bins, weights[run])));
    for (const histogram of chosen(this.pooled)) merged.merge(histogram.toBins());
    return merged;
  }
}
