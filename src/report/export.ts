import type { Options } from './options.js';
import type { Report, SupervisorUsed } from './report.js';

/** What a model can be exported as, with a fitting end for the file's name. */
export const EXPORT_FORMATS = {
  js: { ending: '.controller.mjs', title: 'Controller as a JavaScript module' },
  types: { ending: '.controller.d.mts', title: 'TypeScript declarations for the module' },
  json: { ending: '.controller.json', title: 'Controller as JSON' },
  interlocks: { ending: '.st', title: 'Supervisor as PLC interlocks (Structured Text)' },
  policy: { ending: '.policy.csv', title: 'Policy as CSV' },
  flows: { ending: '.flows.csv', title: 'Flows as CSV' },
  lp: { ending: '.lp', title: 'Throughput LP (CPLEX LP format)' },
  mip: { ending: '.mip.lp', title: 'Thinning MIP (CPLEX LP format)' },
  pnml: { ending: '.pnml', title: 'Petri net (PNML)' },
  dot: { ending: '.dot', title: 'Routes as a Graphviz graph (DOT)' },
} as const;
export type ExportFormat = keyof typeof EXPORT_FORMATS;

export interface ExportOptions extends Options {
  to: ExportFormat;
  /** Thin the model first, and export the routes that are kept. */
  thin?: boolean;
}

export interface ExportReport extends Report {
  analysis: 'export';
  to: ExportFormat;
  /** Absent if the export needed none. */
  supervisor?: SupervisorUsed['supervisor'];
  /** The file's content. */
  text: string;
}
