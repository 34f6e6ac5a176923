// The start of a sieve's memory, by byte. Both TypeScript and AssemblyScript read this file.

/** What the last call found. The first three are numbers, and the others are words. */
export const LEAST_GAIN = 0;
export const MEAN_GAIN = 8;
export const LARGEST_VALUE = 16;
export const NODES_KEPT = 24;
export const RUNS_KEPT = 28;

export const STATES = 32;
export const EMPTY_STATE = 36;
export const LEVELS = 40;
export const GROUPS_PER_LEVEL = 44;

/** Where each array of the whole graph starts: see ../sieve/whole-graph.ts. */
export const FIRST_NODE = 48;
export const TIME = 52;
export const GROUP_OF_NODE = 56;
export const FIRST_GROUP_MEMBER = 60;
export const FIRST_LEVEL_MOVE = 64;
/** Each of these has two words: the array that says where each row starts, and the array of the rows' entries. */
export const FORWARD = 72;
export const BACKWARD = 80;
export const DEPARTURES = 88;
export const MOVES = 96;
export const COMPLETIONS = 104;
export const ODDS = 112;

/** By move, a byte that is 1 if the selection has it. By process, what a departure earns. */
export const IS_KEPT = 116;
export const REWARDS = 120;
/** By target. */
export const VALUES = 124;
export const START_VALUES = 128;

/** The lists of what the selection has. */
export const MARKS = 132;
export const FOUND_STATES = 136;
export const IS_LANDING_LISTED = 140;
export const GROUP_MEMBERS = 144;
export const GROUP_ENDS = 148;
export const LEVEL_MOVES = 152;
export const LEVEL_ENDS = 156;
export const LANDING_RUNS = 160;
export const HEADER_BYTES = 192;

/** An edge between logical states. Its move is the number of moves for what the plant does by itself. */
export const EDGE_WORDS = 2;
export const EDGE_STATE = 0;
export const EDGE_MOVE = 1;
/** A departure is an edge with the first of the landings that it leads to, and the process that departs. */
export const DEPARTURE_WORDS = 4;
export const DEPARTURE_LANDING = 2;
export const DEPARTURE_PROCESS = 3;
/** A move is an edge with the node at which it is made, that node's level, and its target. */
export const MOVE_WORDS = 5;
export const MOVE_NODE = 2;
export const MOVE_LEVEL = 3;
export const MOVE_TARGET = 4;
/** The landings of one state and process form a run: its first landing, its first node, its length and its process. */
export const RUN_WORDS = 4;
