// The start of the compiled kernel's memory, by byte. Both TypeScript and AssemblyScript read this file.

/**
 * Units of work are numbered consecutively across tasks. These count the units taken, finished and offered. Each
 * counter has its own cache line.
 */
export const TAKEN = 0;
export const FINISHED = 64;
export const OFFERED = 128;
export const SLEEPERS = 192;

/** The present task, the number of its first unit, and its arguments. */
export const TASK = 256;
export const FIRST_UNIT = 260;
export const STEP = 264;
export const SHIFT = 272;
export const NEWER = 280;
export const OLDER = 288;

/** Where each array starts. */
export const BLOCKS = 320;
export const LINKS = 324;
export const TABLES = 328;
export const RATES = 332;
export const UNITS = 336;
export const RESULTS = 340;
export const MULTIPLIERS = 344;
export const VALUES = 348;
export const UPDATED = 352;
export const HISTORY = 356;
export const SCRATCH = 360;

/** The bytes of each thread's scratch, and of each of its rows. */
export const SCRATCH_BYTES = 364;
export const ROW_BYTES = 368;
/** For each thread, 1 while it helps or is on its way. */
export const PRESENT = 384;
export const MOST_THREADS = 32;
export const CONTROL_BYTES = 512;

export const PASS = 0;
export const RELAX = 1;
export const ANDERSON_STEP = 2;

/** A unit is a run of blocks within one level: its first block, its end, and the number of units in earlier levels. */
export const UNIT_WORDS = 3;
/** What a pass found in one unit: the least and greatest gain, the largest value, and the block of the least gain. */
export const RESULT_NUMBERS = 4;

/** Blocks with the same columns are updated side by side. */
export const LANES = 4;
/** Each lane has a row of best moves, of sums, of rates and of results. */
export const SCRATCH_ROWS = 16;
