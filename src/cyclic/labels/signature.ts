const BITS = 30;

/**
 * Sums up a label in two words, so that most pairs need not be compared. Each bit says whether one entry is above a
 * threshold. A label that is nowhere greater than another has no bit that the other lacks.
 */
export class Signature {
  private readonly indexes = new Int32Array(2 * BITS);
  private readonly thresholds = new Float64Array(2 * BITS);

  /** Takes its thresholds from the labels that begin at `offsets`, and only for entries in which they differ. */
  constructor(entries: Float64Array, offsets: number[], size: number) {
    const sample = offsets.filter((_, index) => index % Math.ceil(offsets.length / 24) === 0);
    const spreads = Array.from({ length: size }, (_, index) => ({
      index,
      values: sample.map((at) => entries[at + index]).sort((a, b) => a - b),
    })).filter(({ values }) => values[0] < values[values.length - 1]);
    const bitsEach = Math.ceil((2 * BITS) / spreads.length);
    for (let bit = 0; bit < 2 * BITS && spreads.length > 0; bit++) {
      const { index, values } = spreads[Math.floor((bit * spreads.length) / (2 * BITS))];
      const quantile = values[Math.floor((values.length * (1 + (bit % bitsEach))) / (bitsEach + 1))];
      this.indexes[bit] = index;
      this.thresholds[bit] = quantile === values[values.length - 1] ? quantile - 0.5 : quantile;
    }
  }

  /** `word` is 0 or 1. */
  of(values: Float64Array, at: number, word: number): number {
    const { indexes, thresholds } = this;
    let bits = 0;
    for (let bit = word; bit < 2 * BITS; bit += 2)
      bits = (bits << 1) | Number(values[at + indexes[bit]] > thresholds[bit]);
    return bits;
  }
}
