import { GONE, type StageBins } from './bins.js';
import { countPlacements, placementOf, rankOf } from './placements.js';

/**
 * A row of at most `MOST_COLUMNS` keeps the kernel's scratch in the fastest cache. A row of fewer than `LEAST_COLUMNS`
 * costs more in overhead than in work.
 */
const MOST_COLUMNS = 256;
const LEAST_COLUMNS = 16;

/** By rank: the rank after an event, and the number of jobs that can make it. */
export interface Shift {
  ranks: Int32Array;
  jobs: Int32Array;
}

/** One place of a block's mixed-radix numbering: a stage with several bins, and its number of jobs. */
export class Digit {
  readonly radix: number;

  constructor(
    readonly stageBins: StageBins,
    readonly jobs: number,
  ) {
    this.radix = countPlacements(jobs, stageBins.bins);
  }

  placement(rank: number): number[] {
    return placementOf(rank, this.jobs, this.stageBins.bins);
  }

  /** A job goes from one bin to another. Either may be `GONE`, for a job that comes or leaves. */
  shift(from: number, to: number): Shift {
    const { bins } = this.stageBins;
    const [ranks, jobs] = [new Int32Array(this.radix), new Int32Array(this.radix)];
    for (let rank = 0; rank < this.radix; rank++) {
      const placement = this.placement(rank);
      jobs[rank] = from === GONE ? 1 : placement[from]--;
      if (to !== GONE) placement[to]++;
      if (jobs[rank] > 0) ranks[rank] = rankOf(placement, bins);
    }
    return { ranks, jobs };
  }
}

/** The digits of a block, least significant first. */
export class Shape {
  readonly strides: number[] = [];
  readonly size: number = 1;
  /** The id is unique among the shapes that grew from the same empty shape. */
  readonly id: number;
  /** The first digits number the columns, and the others number the rows. */
  readonly columns: Shape;
  readonly rows: Shape;
  private readonly family: { empty: Shape; members: number };
  private readonly longer = new Map<Digit, Shape>();

  constructor(
    readonly digits: Digit[] = [],
    shorter?: Shape,
  ) {
    for (const { radix } of digits) {
      this.strides.push(this.size);
      this.size *= radix;
    }
    this.family = shorter?.family ?? { empty: this, members: 0 };
    this.id = this.family.members++;
    const isOneRow =
      !shorter || (shorter.columns === shorter && (this.size <= MOST_COLUMNS || shorter.size < LEAST_COLUMNS));
    this.columns = isOneRow ? this : shorter.columns;
    this.rows = isOneRow ? this.family.empty : shorter.rows.with(digits[digits.length - 1]);
  }

  with(digit: Digit): Shape {
    let shape = this.longer.get(digit);
    if (!shape) this.longer.set(digit, (shape = new Shape([...this.digits, digit], this)));
    return shape;
  }

  rankAt(position: number, offset: number): number {
    return Math.floor(offset / this.strides[position]) % this.digits[position].radix;
  }
}
