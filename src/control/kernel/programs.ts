import { MAP_ENTRIES, RACE_STARTS, RACE_TERMS } from './layout.js';

// A program is a copy of a table, in the order and the units in which the compiled kernel reads it fastest.

const VALUE_BYTES = 8;
/** A value for each of the four blocks that are updated side by side. */
const LANES_BYTES = 32;

export function raceProgramWords(size: number, entries: number): number {
  return 2 * size + 2 * entries;
}

/**
 * Writes each index's offset, its number of entries, and the entries. Indices that are equally many completions from
 * the end are independent. They are put together, so that none has to wait for its neighbour's division.
 */
export function writeRaceProgram(table: Int32Array, size: number, start: number): void {
  const wave = new Int32Array(size);
  const next = new Int32Array(size + 1);
  for (let index = 0; index < size; index++) {
    const [first, end] = [table[RACE_STARTS + index], table[RACE_STARTS + index + 1]];
    for (let entry = first; entry < end; entry += 2) wave[index] = Math.max(wave[index], wave[table[entry]] + 1);
    next[wave[index] + 1] += 2 + end - first;
  }
  next[0] = start;
  for (let i = 1; i <= size; i++) next[i] += next[i - 1];
  for (let index = 0; index < size; index++) {
    const [first, end] = [table[RACE_STARTS + index], table[RACE_STARTS + index + 1]];
    let at = next[wave[index]];
    table[at++] = VALUE_BYTES * index;
    table[at++] = (end - first) / 2;
    for (let entry = first; entry < end; entry += 2) {
      table[at++] = LANES_BYTES * table[entry];
      table[at++] = (LANES_BYTES * (table[entry + 1] - table[RACE_TERMS])) / 2;
    }
    next[wave[index]] = at;
  }
}

/**
 * Lists the indices at which a move applies, each with its target. Pairs of adjacent indices with adjacent targets come
 * first, because they fit one vector, and then the single ones. The list starts with the two counts.
 */
export function moveProgram(map: Int32Array, size: number): number[] {
  const [doubles, singles]: number[][] = [[], []];
  for (let index = 0; index < size; index++) {
    const entry = MAP_ENTRIES + 2 * index;
    if (map[entry + 1] === 0) continue;
    const isDouble = index + 1 < size && map[entry + 3] !== 0 && map[entry + 2] === map[entry] + 1;
    (isDouble ? doubles : singles).push(VALUE_BYTES * index, VALUE_BYTES * map[entry]);
    if (isDouble) index++;
  }
  return [doubles.length / 2, singles.length / 2].concat(doubles, singles);
}
