/**
 * The nodes as the kernels read them. Each logical state owns a block of nodes; blocks stand in order of falling
 * progress, so loads and advances lead to earlier blocks. Blocks of one shape share their index tables.
 */
export interface Layout {
  nodes: number;
  /** `BLOCK_WORDS` words for each block. */
  blocks: Int32Array;
  /** `LINK_WORDS` words for each way from one block to another. */
  links: Int32Array;
  /**
   * A race table has `size + 1` row starts, counted from the table's own start, and then for each completion within the
   * block the offset that it leads to and the index of its rate among the block's rates.
   * A pair table has the number of pairs, 1 if it maps every offset to itself, and then the pairs of offsets, rising.
   */
  tables: Int32Array;
  rates: Float64Array;
  /** The first block of each level of progress, and the number of blocks. Blocks of one level are independent. */
  levels: Int32Array;
  largestBlock: number;
}

export const BLOCK_WORDS = 8;
export const BLOCK_BASE = 0;
export const BLOCK_SIZE = 1;
export const BLOCK_RACE = 2;
export const BLOCK_RATES = 3;
/** The block's links, as word positions: completions at sinks from `EXITS` on, then moves from `MOVES` to `END`. */
export const BLOCK_EXITS = 4;
export const BLOCK_MOVES = 5;
export const BLOCK_END = 6;
/** 1 if a departure leads here: only such blocks need `values`. */
export const BLOCK_ENTERED = 7;

export const LINK_WORDS = 4;
/** The base of the block that it leads to. */
export const LINK_TARGET = 0;
export const LINK_PAIRS = 1;
/** The process that departs, or `NO_DEPARTURE`. */
export const LINK_DEPARTURE = 2;
/** For an exit the index of its rate; for a move its id. */
export const LINK_DETAIL = 3;

export const PAIRS_COUNT = 0;
export const PAIRS_IDENTITY = 1;
export const PAIRS_START = 2;
