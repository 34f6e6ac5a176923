// Both TypeScript and AssemblyScript read this file.

/**
 * The nodes as the kernels read them. Each logical state owns a block of nodes. Blocks are in order of falling
 * progress, so all but departures and setbacks lead to earlier blocks. A block is a matrix, whose first digits number the columns
 * and whose other digits number the rows. An event changes the column and the row independently, so the tables stay
 * small, and blocks of the same shape share them.
 */
export interface BlockLayout {
  nodes: number;
  /** `BLOCK_WORDS` words for each block. */
  blocks: Int32Array;
  /** `LINK_WORDS` words for each way from one block to another. */
  links: Int32Array;
  /** Races and maps. A position within a table counts from the table's own start. */
  tables: Int32Array;
  /** The completion rates, each for a single job. */
  rates: Float64Array;
  /** The first block of each level of progress, and the number of blocks. Blocks of one level are independent. */
  levels: Int32Array;
  /** The most columns and the most terms of any block. */
  widest: number;
  mostTerms: number;
  /** What rounding can add to a pass's result, as a share of the largest value. */
  rounding: number;
}

export const BLOCK_WORDS = 12;
export const BLOCK_BASE = 0;
export const BLOCK_SIZE = 1;
export const BLOCK_COLUMNS = 2;
export const BLOCK_ROWS = 3;
/** The completions that change the column, and those that change the row: each a race table and its first rate. */
export const BLOCK_COLUMN_RACE = 4;
export const BLOCK_COLUMN_RATES = 5;
export const BLOCK_ROW_RACE = 6;
export const BLOCK_ROW_RATES = 7;
/** The block's links, as word positions: repairs and the completions that leave a stage from `EXITS` on, then moves from
 * `MOVES` to `END`. */
export const BLOCK_EXITS = 8;
export const BLOCK_MOVES = 9;
export const BLOCK_END = 10;
/** 1 if a departure or a setback leads here: only such blocks need `values`. */
export const BLOCK_ENTERED = 11;

export const LINK_WORDS = 5;
/** The base of the block that it leads to. The maps of the column and of the row each add an offset. */
export const LINK_TARGET = 0;
export const LINK_COLUMN_MAP = 1;
export const LINK_ROW_MAP = 2;
/** The process that departs, one more than the last for a setback, or `NO_DEPARTURE`. */
export const LINK_DEPARTURE = 3;
/** For an exit the index of its rate; for a move its id. */
export const LINK_DETAIL = 4;

/**
 * The position of the terms, which end where the program starts. A term is a rate's index and the number of jobs at
 * that rate.
 */
export const RACE_TERMS = 0;
/** The position of the same race as the compiled kernel reads it: see programs.ts. */
export const RACE_PROGRAM = 1;
/**
 * For each index, and for the end, the position of its entries. An entry is the index that it leads to and the position
 * of its term.
 */
export const RACE_STARTS = 2;

/** 1 if every index leads to itself, once. */
export const MAP_IDENTITY = 0;
export const MAP_PROGRAM = 1;
/** For each index, the offset that it leads to and how many jobs can go that way: none if the link does not apply. */
export const MAP_ENTRIES = 2;
