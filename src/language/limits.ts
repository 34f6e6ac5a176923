// Far above any real model: a 2,000-line model has about 100 KB.
export const MOST_CHARACTERS = 2 * 2 ** 20;
/** Parentheses and minus signs inside one another. */
export const MOST_NESTING = 64;
export const MOST_EDGES = 200_000;
/** For capacities, amounts, limits and budgets. */
export const LARGEST_COUNT = 1e9;
export const MOST_PHASES = 1000;
/** Times, in the model's unit or in hours, lie between this and its inverse, so that their squares are finite. */
export const LONGEST_TIME = 1e100;
