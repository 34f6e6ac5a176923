import { edgeKey } from '../model/graph.js';
import type { Edge, Process, System } from '../model/system.js';
import { carriersByEdge, plantNotes, settingNamed } from '../wording/constructs.js';
import { linesText, UNPRINTABLE } from './text.js';
import { amountText, timeText } from './times.js';

const OUT_OF_SERVICE = 'style=dashed, color=gray50, fontcolor=gray50';

/** A box for each stage, and a frame for each process. What is out of service is dashed. */
export function dotText(system: System): string {
  const notes = plantNotes(system);
  return linesText([
    'digraph routes {',
    '  graph [rankdir=LR, fontname=Helvetica];',
    '  node [shape=box, style=rounded, fontname=Helvetica];',
    ...(system.processes.some(({ carried }) => carried) ? ['  edge [fontname=Helvetica];'] : []),
    ...system.processes.flatMap((process, index) => cluster(system, process, index)),
    ...(notes.length > 0 ? [`  label=${label(notes)};`] : []),
    '}',
  ]);
}

function cluster({ resources, unit }: System, process: Process, index: number): string[] {
  const { name, limit, stages, edges, inService } = process;
  const id = (stage: number) => `p${index}s${stage}`;
  const [keptStages, keptEdges] = [new Set(inService.stages), new Set(inService.edges.map(String))];
  const carriers = carriersByEdge(process, resources);
  const arrow = (edge: Edge) => {
    const by = carriers.get(edgeKey(edge));
    const attributes = [
      by && `label=${label([`by ${by.join(' or ')}`])}`,
      !keptEdges.has(String(edge)) && OUT_OF_SERVICE,
    ].filter(Boolean);
    return `    ${edge.map(id).join(' -> ')}${attributes.length > 0 ? ` [${attributes.join(', ')}]` : ''};`;
  };
  const boxes = stages.map(({ name, needs, time, wait }, stage) => {
    const uses = needs.map(({ resource, amount }) => {
      const setting = settingNamed(stages[stage], resource, resources);
      return `${amount === 1 ? '' : `${amount} × `}${resources[resource].name}${setting === undefined ? '' : `(${setting})`}`;
    });
    const lines = [
      name,
      uses.join(' + '),
      time ? `time ${timeText(time, unit, 4)}` : '',
      wait === undefined ? '' : `wait ${wait && amountText(wait, unit, 4)}`,
    ].filter(Boolean);
    return `    ${id(stage)} [label=${label(lines)}${keptStages.has(stage) ? '' : `, ${OUT_OF_SERVICE}`}];`;
  });
  return [
    `  subgraph cluster_${index} {`,
    `    label=${label([limit === null ? name : `${name} (limit ${limit})`])};`,
    ...boxes,
    ...edges.map(arrow),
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
