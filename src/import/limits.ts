// These limits are far above any plant that can be analysed. docs/import.md states them.
export const MOST_UNPACKED_BYTES = 32 * 2 ** 20;
export const MOST_WORKBOOK_PARTS = 2000;
/** This counts the cells of all sheets, with the empty ones to the left of a filled one. */
export const MOST_CELLS = 4_000_000;
export const MOST_LINES = 100_000;
export const MOST_COLUMNS = 16_384;
export const MOST_XML_DEPTH = 64;
export const MOST_XML_ELEMENTS = 1_000_000;
/** The YAML parser needs far more time and memory for each byte than the others. */
export const MOST_YAML_BYTES = 4 * 2 ** 20;
export const MOST_DATA_DEPTH = 64;
/** A YAML alias counts for all the values that it repeats. */
export const MOST_DATA_VALUES = 1_000_000;
export const MOST_LEVELS = 200;
export const MOST_DOORS_AND_LIFTS = 2000;
export const MOST_STAGES = 20_000;
export const MOST_RESOURCES = 20_000;
/** A need is a pair of a row or a transition, and a resource that its job holds. */
export const MOST_NEEDS = 1_000_000;
