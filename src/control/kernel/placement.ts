import * as C from './control.js';
import * as L from './layout.js';

/** A unit must be large enough to justify an atomic operation, and small enough to share a level out evenly. */
const NODES_PER_UNIT = 2048;
/** The overhead of a block, as a number of nodes. */
const NODES_PER_BLOCK = 12;

/** Cuts each level into units of work, between the groups of blocks that are updated side by side. */
export function unitsOf({ blocks, levels }: L.BlockLayout): Int32Array {
  const units: number[] = [];
  const raceOf = (block: number) => blocks[block * L.BLOCK_WORDS + L.BLOCK_COLUMN_RACE];
  for (let level = 0; level + 1 < levels.length; level++) {
    const earlier = units.length / C.UNIT_WORDS;
    let [first, lanes, work] = [levels[level], 0, 0];
    for (let block = first; block < levels[level + 1]; block++) {
      work += NODES_PER_BLOCK + blocks[block * L.BLOCK_WORDS + L.BLOCK_SIZE];
      const isLast = block + 1 === levels[level + 1];
      if (!isLast && ++lanes < C.LANES && raceOf(block + 1) === raceOf(block)) continue;
      lanes = 0;
      if (!isLast && work < NODES_PER_UNIT) continue;
      units.push(first, block + 1, earlier);
      [first, work] = [block + 1, 0];
    }
  }
  return Int32Array.from(units);
}

/** Where a layout stands in the compiled kernel's memory. */
export interface Placement {
  /** By the addresses of control.ts: what to write there. */
  header: Map<number, number>;
  bytes: number;
}

export function place(layout: L.BlockLayout, units: number, processes: number, threads: number): Placement {
  // A row takes an odd number of cache lines, so that the rows do not compete for the same cache sets.
  const rowBytes = 64 * (Math.ceil((layout.widest + 1) / 8) | 1);
  const scratchBytes = padded(C.SCRATCH_ROWS * rowBytes + 8 * C.LANES * (1 + layout.mostTerms));
  const header = new Map([
    [C.ROW_BYTES, rowBytes],
    [C.SCRATCH_BYTES, scratchBytes],
  ]);
  let bytes = C.CONTROL_BYTES;
  for (const [array, size] of [
    [C.MULTIPLIERS, 8 * processes],
    [C.UNITS, 4 * C.UNIT_WORDS * units],
    [C.RESULTS, 8 * C.RESULT_NUMBERS * units],
    [C.BLOCKS, layout.blocks.byteLength],
    [C.LINKS, layout.links.byteLength],
    [C.TABLES, layout.tables.byteLength],
    [C.RATES, layout.rates.byteLength],
    [C.SCRATCH, threads * scratchBytes],
    [C.VALUES, 8 * layout.nodes],
    [C.UPDATED, 8 * layout.nodes],
    [C.HISTORY, 8 * layout.nodes],
  ]) {
    header.set(array, bytes);
    bytes += padded(size);
  }
  return { header, bytes };
}

/** Rounds up to whole cache lines, with room for a vector that overruns the end. */
function padded(bytes: number): number {
  return 64 * Math.ceil(bytes / 64 + 1);
}
