// This is far above any real model, since 2,000 lines take about 100 KB.
export const MOST_CHARACTERS = 2 * 2 ** 20;
/** This limits how deeply parentheses and minus signs can be nested. */
export const MOST_NESTING = 64;
/** This limits the numbers and names in the expressions of one statement. */
export const MOST_OPERANDS = 20_000;
/** This limits the edges of all processes together. */
export const MOST_EDGES = 200_000;
/** This limits capacities, amounts and the value of `limit`. */
export const LARGEST_COUNT = 1e9;
/** This limits the settings of one resource, between each two of which there may be a changeover. */
export const MOST_SETTINGS = 250;
/** This limits the candidates of one trip. */
export const MOST_PATHS = 100;
export const MOST_PHASES = 1000;
/** Times, in the model's unit or in hours, lie between this and its inverse, so that their squares are finite. */
export const LONGEST_TIME = 1e100;
/** Reading stops after this many syntax errors. */
export const MOST_SYNTAX_ERRORS = 500;
/** Each check stops after this many findings. */
export const MOST_FINDINGS = 500;
