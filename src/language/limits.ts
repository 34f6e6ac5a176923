// Far above any real model: a 2,000-line model has about 100 KB.
export const MOST_CHARACTERS = 2 * 2 ** 20;
/** Parentheses and minus signs inside one another. */
export const MOST_NESTING = 64;
/** Numbers and names in the expressions of one statement. */
export const MOST_OPERANDS = 20_000;
/** In all processes together. */
export const MOST_EDGES = 200_000;
/** For capacities, amounts, limits and budgets. */
export const LARGEST_COUNT = 1e9;
export const MOST_PHASES = 1000;
/** Times, in the model's unit or in hours, lie between this and its inverse, so that their squares are finite. */
export const LONGEST_TIME = 1e100;
/** Reading stops after this many syntax errors. */
export const MOST_SYNTAX_ERRORS = 500;
/** Each check stops after this many findings. */
export const MOST_FINDINGS = 500;
