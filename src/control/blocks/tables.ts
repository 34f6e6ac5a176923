import * as L from '../kernel/layout.js';
import { moveProgram, raceProgramWords, writeRaceProgram } from '../kernel/programs.js';
import { GONE } from './bins.js';
import { countPlacements } from './placements.js';
import type { Shape } from './shapes.js';

/** A term for each digit, each of its inner completions, and each possible number of jobs in the bin. */
export function termsOf({ digits }: Shape): number {
  return digits.reduce((sum, { stageBins, jobs }) => sum + stageBins.inner.length * jobs, 0);
}

function entriesOf({ digits, size }: Shape): number {
  return digits.reduce(
    (sum, { stageBins, jobs, radix }) =>
      sum + (size / radix) * stageBins.inner.length * countPlacements(jobs - 1, stageBins.bins),
    0,
  );
}

export function raceWords(shape: Shape): number {
  const entries = entriesOf(shape);
  return L.RACE_STARTS + shape.size + 1 + 2 * entries + 2 * termsOf(shape) + raceProgramWords(shape.size, entries);
}

/**
 * Builds the table of a shape's completions. Its rates are numbered by digit, and then by the digit's inner
 * completions.
 */
export function raceTable(shape: Shape): Int32Array {
  const { size, digits, strides } = shape;
  const table = new Int32Array(raceWords(shape));
  let end = L.RACE_STARTS + size + 1;
  let term = (table[L.RACE_TERMS] = end + 2 * entriesOf(shape));
  const completions = digits
    .flatMap((digit, position) => digit.stageBins.inner.map(({ from, to }) => ({ digit, position, from, to })))
    .map(({ digit, position, from, to }, rate) => {
      const firstTerm = term;
      for (let jobs = 1; jobs <= digit.jobs; jobs++) {
        table[term++] = rate;
        table[term++] = jobs;
      }
      const { ranks, jobs } = digit.shift(from, to);
      return { ranks, jobs, firstTerm, stride: strides[position], radix: digit.radix };
    });
  for (let index = 0; index < size; index++) {
    table[L.RACE_STARTS + index] = end;
    // The nearest target comes last, because its value is the last to be ready.
    for (let i = completions.length - 1; i >= 0; i--) {
      const { ranks, jobs, firstTerm, stride, radix } = completions[i];
      const rank = Math.floor(index / stride) % radix;
      if (jobs[rank] === 0) continue;
      table[end++] = index + (ranks[rank] - rank) * stride;
      table[end++] = firstTerm + 2 * (jobs[rank] - 1);
    }
  }
  table[L.RACE_STARTS + size] = end;
  writeRaceProgram(table, size, (table[L.RACE_PROGRAM] = term));
  return table;
}

/** Where the digits of an event's two stages stand before and after it; −1 where a stage has none. */
export interface Crossing {
  leftBefore: number;
  leftAfter: number;
  enteredBefore: number;
  enteredAfter: number;
  /** The bin that a completion takes its job from, or `GONE` for a move, which takes a finished job. */
  exitBin: number;
  /** The bin that a repair puts its job back into. Otherwise the job leaves its stage, and this is `GONE`. */
  returnBin: number;
}

/** What an event does to some of the source's digits: all that their map depends on. */
export interface Passage {
  offset: number;
  /** By digit: what one step of its new rank adds to the target. */
  strides: number[];
  /** The positions among these digits of the one that loses a job and of the one that gains it; −1 if elsewhere. */
  left: number;
  entered: number;
  exitBin: number;
  returnBin: number;
}

/** Returns one passage for the source's columns, and one for its rows. */
export function passagesOf(source: Shape, target: Shape, crossing: Crossing): Passage[] {
  const { leftBefore, leftAfter, enteredBefore, enteredAfter, exitBin, returnBin } = crossing;
  const strideAt = (position: number) => (position < 0 ? 0 : target.strides[position]);
  const untouched = target.strides.filter((_, position) => position !== leftAfter && position !== enteredAfter);
  let next = 0;
  const strides = source.digits.map((_, position) => {
    if (position === leftBefore) return strideAt(leftAfter);
    return position === enteredBefore ? strideAt(enteredAfter) : untouched[next++];
  });
  const part = (start: number, end: number, offset: number): Passage => {
    const within = (position: number) => (position >= start && position < end ? position - start : -1);
    const [left, entered] = [within(leftBefore), within(enteredBefore)];
    return {
      offset,
      strides: strides.slice(start, end),
      left,
      entered,
      exitBin: left < 0 ? GONE : exitBin,
      returnBin: left < 0 ? GONE : returnBin,
    };
  };
  // A stage's first job is in its first bin, which is the highest rank.
  const isFirstJob = enteredBefore < 0 && enteredAfter >= 0;
  const offset = isFirstJob ? (target.digits[enteredAfter].radix - 1) * strideAt(enteredAfter) : 0;
  const split = source.columns.digits.length;
  return [part(0, split, 0), part(split, strides.length, offset)];
}

export function mostMapWords({ size }: Shape): number {
  return L.MAP_ENTRIES + 4 * size + 2;
}

export function mapTable(shape: Shape, { offset, strides, left, entered, exitBin, returnBin }: Passage): Int32Array {
  const end = L.MAP_ENTRIES + 2 * shape.size;
  const map = new Int32Array(mostMapWords(shape));
  map[L.MAP_ENTRIES] = offset;
  map[L.MAP_ENTRIES + 1] = 1;
  shape.digits.forEach((digit, position) => {
    const leaving = exitBin === GONE ? digit.stageBins.bins - 1 : exitBin;
    const shift =
      position === left ? digit.shift(leaving, returnBin) : position === entered ? digit.shift(GONE, 0) : null;
    const filled = 2 * shape.strides[position];
    for (let rank = digit.radix - 1; rank >= 0; rank--) {
      const step = (shift ? shift.ranks[rank] : rank) * strides[position];
      const jobs = shift ? shift.jobs[rank] : 1;
      for (let from = L.MAP_ENTRIES, to = from + rank * filled; from < L.MAP_ENTRIES + filled; from += 2, to += 2) {
        map[to] = map[from] + step;
        map[to + 1] = map[from + 1] * jobs;
      }
    }
  });
  let unmoved = 0;
  while (
    unmoved < shape.size &&
    map[L.MAP_ENTRIES + 2 * unmoved] === unmoved &&
    map[L.MAP_ENTRIES + 2 * unmoved + 1] === 1
  )
    unmoved++;
  map[L.MAP_IDENTITY] = Number(unmoved === shape.size);
  const program = moveProgram(map, shape.size);
  map.set(program, (map[L.MAP_PROGRAM] = end));
  return map.subarray(0, end + program.length);
}
