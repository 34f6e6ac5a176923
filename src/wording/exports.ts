import type { ExportFormat } from '../report/export.js';

/** Lists the formats that a model can be exported in, each with the usual ending of its file's name. */
export const EXPORT_FORMATS: Record<ExportFormat, { ending: string; title: string }> = {
  js: { ending: '.controller.mjs', title: 'Controller as a JavaScript module' },
  types: { ending: '.controller.d.mts', title: 'TypeScript declarations for the module' },
  json: { ending: '.controller.json', title: 'Controller as JSON' },
  rules: { ending: '.rules.json', title: 'Dispatch rules as JSON, to edit and run' },
  interlocks: { ending: '.st', title: 'Supervisor as PLC interlocks (Structured Text)' },
  monitors: { ending: '.monitors.ras', title: 'Model with constraints in place of a supervisor' },
  policy: { ending: '.policy.csv', title: 'Policy as CSV' },
  flows: { ending: '.flows.csv', title: 'Flows as CSV' },
  timetable: { ending: '.timetable.csv', title: 'Timetable as CSV' },
  paths: { ending: '.paths.csv', title: 'Paths and directions of lanes as CSV' },
  'paths-json': { ending: '.paths.json', title: 'Paths and directions of lanes as JSON' },
  lp: { ending: '.lp', title: 'Throughput LP (CPLEX LP format)' },
  mip: { ending: '.mip.lp', title: 'Thinning MIP (CPLEX LP format)' },
  pnml: { ending: '.pnml', title: 'Petri net (PNML)' },
  pipe: { ending: '.pipe.xml', title: 'Petri net for the editor PIPE' },
  dot: { ending: '.dot', title: 'Routes as a Graphviz graph (DOT)' },
};
