import { PAIRS_START } from '../kernel/layout.js';
import { countPlacements, placementOf, rankOf } from './placements.js';
import { GONE, type Timing } from './timing.js';

/** One place of a block's mixed-radix numbering: a stage with several bins, and its number of jobs. */
export class Digit {
  readonly radix: number;

  constructor(
    readonly timing: Timing,
    readonly jobs: number,
  ) {
    this.radix = countPlacements(jobs, timing.bins);
  }

  placement(rank: number): number[] {
    return placementOf(rank, this.jobs, this.timing.bins);
  }

  /** By rank: the rank once a job has gone from one bin to another, or −1 where `applies` denies it. */
  afterShift(from: number, to: number, applies: (jobsInBin: number) => boolean = () => true): Int32Array {
    return Int32Array.from({ length: this.radix }, (_, rank) => {
      const placement = this.placement(rank);
      if (from !== GONE && !applies(placement[from]--)) return -1;
      if (to !== GONE) placement[to]++;
      return rankOf(placement);
    });
  }
}

/** The digits of a block, least significant first. */
export class Shape {
  readonly strides: number[] = [];
  readonly size: number = 1;
  private readonly longer = new Map<Digit, Shape>();

  constructor(readonly digits: Digit[] = []) {
    for (const { radix } of digits) {
      this.strides.push(this.size);
      this.size *= radix;
    }
  }

  with(digit: Digit): Shape {
    let shape = this.longer.get(digit);
    if (!shape) this.longer.set(digit, (shape = new Shape([...this.digits, digit])));
    return shape;
  }

  rankAt(position: number, offset: number): number {
    return Math.floor(offset / this.strides[position]) % this.digits[position].radix;
  }
}

/** The words of a shape's race table. */
export function raceWords({ digits, size }: Shape): number {
  const entries = digits.map(
    ({ timing, jobs, radix }) => (size / radix) * timing.inner.length * countPlacements(jobs - 1, timing.bins),
  );
  return size + 1 + 2 * entries.reduce((sum, count) => sum + count, 0);
}

/** A block's rates run through its digits, each digit's inner completions, and each possible number of jobs in the bin. */
export function raceTable(shape: Shape): Int32Array {
  const table = new Int32Array(raceWords(shape));
  let rates = 0;
  const entriesByDigit = shape.digits.map((digit, position) => {
    const entries = Array.from({ length: digit.radix }, (_, rank) =>
      raceEntries(digit, rank, shape.strides[position], rates),
    );
    rates += digit.timing.inner.length * digit.jobs;
    return entries;
  });
  let end = shape.size + 1;
  for (let offset = 0; offset < shape.size; offset++) {
    table[offset] = end;
    // The nearest target comes last, because its value is the last to be ready.
    for (let position = entriesByDigit.length - 1; position >= 0; position--) {
      const entries = entriesByDigit[position][shape.rankAt(position, offset)];
      for (let i = 0; i < entries.length; i += 2) {
        table[end++] = offset + entries[i];
        table[end++] = entries[i + 1];
      }
    }
  }
  table[shape.size] = end;
  return table;
}

function raceEntries(digit: Digit, rank: number, stride: number, firstRate: number): number[] {
  const placement = digit.placement(rank);
  const entries: number[] = [];
  digit.timing.inner.forEach(({ from, to }, completion) => {
    if (placement[from] === 0) return;
    const after = rankOf(placement.with(from, placement[from] - 1).with(to, placement[to] + 1));
    entries.push((after - rank) * stride, firstRate + completion * digit.jobs + placement[from] - 1);
  });
  return entries;
}

/** The position of a stage's digit before and after an event; −1 where it has none. */
export interface Positions {
  before: number;
  after: number;
}

export interface Crossing {
  left: Positions;
  entered: Positions;
  /** For a completion at a sink: its bin, and the jobs in that bin. Otherwise a finished job leaves. */
  exit?: { bin: number; jobs: number };
}

/** Which node of the target block each node of the source block leads to. */
export function pairTable(source: Shape, target: Shape, { left, entered, exit }: Crossing): Int32Array {
  const untouched = target.strides
    .filter((_, position) => position !== left.after && position !== entered.after)
    .values();
  const strideAt = (position: number) => (position < 0 ? 0 : target.strides[position]);
  const isFirstJob = entered.before < 0 && entered.after >= 0;

  const targets = new Int32Array(source.size);
  targets[0] = isFirstJob ? (target.digits[entered.after].radix - 1) * strideAt(entered.after) : 0;
  source.digits.forEach((digit, position) => {
    let ranks: Int32Array | undefined;
    let stride: number;
    if (position === left.before) {
      ranks = digit.afterShift(exit?.bin ?? digit.timing.bins - 1, GONE, (jobs) =>
        exit ? jobs === exit.jobs : jobs > 0,
      );
      stride = strideAt(left.after);
    } else if (position === entered.before) {
      ranks = digit.afterShift(GONE, 0);
      stride = strideAt(entered.after);
    } else stride = untouched.next().value ?? 0;

    const filled = source.strides[position];
    for (let rank = digit.radix - 1; rank >= 0; rank--) {
      const after = ranks ? ranks[rank] : rank;
      for (let i = 0; i < filled; i++)
        targets[rank * filled + i] = after < 0 || targets[i] < 0 ? -1 : targets[i] + after * stride;
    }
  });
  return asPairs(targets);
}

function asPairs(targets: Int32Array): Int32Array {
  let count = 0;
  let unmoved = 0;
  for (let offset = 0; offset < targets.length; offset++) {
    if (targets[offset] >= 0) count++;
    if (targets[offset] === offset) unmoved++;
  }
  const table = new Int32Array(PAIRS_START + 2 * count);
  table[0] = count;
  table[1] = Number(unmoved === targets.length);
  for (let offset = 0, end = PAIRS_START; offset < targets.length; offset++) {
    if (targets[offset] < 0) continue;
    table[end++] = offset;
    table[end++] = targets[offset];
  }
  return table;
}
