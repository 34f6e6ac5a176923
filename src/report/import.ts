import type { Report } from './report.js';

export const IMPORT_FORMATS = [
  'csv',
  'tsv',
  'xlsx',
  'pnml',
  'orlib',
  'taillard',
  'fjs',
  'opentcs',
  'lif',
  'rmf',
  'lanes',
] as const;
export type ImportFormat = (typeof IMPORT_FORMATS)[number];

export const MOST_IMPORTED_BYTES = 16 * 2 ** 20;

/** What a routing table's column can mean. */
export const COLUMN_ROLES = [
  'process',
  'step',
  'resource',
  'time',
  'unit',
  'resource2',
  'capacity',
  'capacity2',
  'cv',
  'scv',
  'sd',
  'demand',
  'operation',
  'quantity',
  'efficiency',
  'yield',
  'scrap',
  'mtbf',
  'mttr',
  'predecessors',
  'cost',
  'price',
] as const;
export type ColumnRole = (typeof COLUMN_ROLES)[number];

/** What a column in a list of lanes can mean. */
export const LANE_COLUMN_ROLES = [
  'from',
  'to',
  'time',
  'length',
  'speed',
  'direction',
  'uses',
  'cost',
  'x1',
  'y1',
  'x2',
  'y2',
] as const;
export type LaneColumnRole = (typeof LANE_COLUMN_ROLES)[number];

export const LANE_DIRECTIONS = ['one-way', 'two-way'] as const;

/** What the rows of a routing table that share a step can mean. */
export const SAME_STEP_MEANINGS = ['alternatives', 'parallel', 'sequence'] as const;
export type SameStepMeaning = (typeof SAME_STEP_MEANINGS)[number];

export interface ImportOptions {
  /** The file's name. Its extension helps to tell the format. */
  name?: string;
  /** Without it, the format is told from the content. */
  from?: ImportFormat;
  /** Names a table's columns, each by its heading, its letter or its number from 1. */
  columns?: Partial<Record<ColumnRole | LaneColumnRole, string | number>>;
  /** The decimal mark of a table's numbers, for one that leaves it open. */
  decimal?: 'point' | 'comma';
  /** What rows that share a step mean. Without it they are alternatives, with a warning where that is doubtful. */
  sameStep?: SameStepMeaning;
  /** Which ways the lanes of a list lead, where no cell says it. Without it they lead one way. */
  direction?: (typeof LANE_DIRECTIONS)[number];
  /** The code page of a text file, such as `windows-1250`. A byte-order mark overrides it. */
  encoding?: string;
  /** The sheet, net, instance, vehicle type or graph to read, in a file that has several. */
  select?: string;
}

/** What a file leaves open, with the options that each answer stands for. */
export interface ImportQuestion {
  text: string;
  answers: { label: string; options: ImportOptions }[];
}

/** The diagnostics point into the imported file. For a workbook, they give its rows and columns. */
export interface ImportReport extends Report {
  from: ImportFormat;
  /** The model. */
  text: string;
}
