import type { Process, System } from '../model/system.js';
import { linesText, UNPRINTABLE } from './text.js';
import { timeText } from './times.js';

const OUT_OF_SERVICE = 'style=dashed, color=gray50, fontcolor=gray50';

/** A box for each stage, and a frame for each process. What is out of service is dashed. */
export function dotText(system: System): string {
  return linesText([
    'digraph routes {',
    '  graph [rankdir=LR, fontname=Helvetica];',
    '  node [shape=box, style=rounded, fontname=Helvetica];',
    ...system.processes.flatMap((process, index) => cluster(system, process, index)),
    '}',
  ]);
}

function cluster({ resources, unit }: System, process: Process, index: number): string[] {
  const { name, limit, stages, edges, inService } = process;
  const id = (stage: number) => `p${index}s${stage}`;
  const [keptStages, keptEdges] = [new Set(inService.stages), new Set(inService.edges.map(String))];
  const boxes = stages.map(({ name, needs, time }, stage) => {
    const uses = needs.map(({ resource, amount }) => (amount === 1 ? '' : `${amount} × `) + resources[resource].name);
    const lines = [name, uses.join(' + '), time ? `time ${timeText(time, unit, 4)}` : ''].filter(Boolean);
    return `    ${id(stage)} [label=${label(lines)}${keptStages.has(stage) ? '' : `, ${OUT_OF_SERVICE}`}];`;
  });
  return [
    `  subgraph cluster_${index} {`,
    `    label=${label([limit === null ? name : `${name} (limit ${limit})`])};`,
    ...boxes,
    ...edges.map(
      (edge) => `    ${edge.map(id).join(' -> ')}${keptEdges.has(String(edge)) ? '' : ` [${OUT_OF_SERVICE}]`};`,
    ),
    '  }',
  ];
}

/** Graphviz reads backslashes and HTML entities in a label. */
function label(lines: string[]): string {
  const escaped = lines.map((line) =>
    line.replace(UNPRINTABLE, ' ').replace(/["\\]/g, '\\$&').replaceAll('&', '&amp;'),
  );
  return `"${escaped.join('\\n')}"`;
}
