import { declaredNeeds } from '../model/constraints.js';
import { edgeKey } from '../model/graph.js';
import { edgesOf, junctionsIn } from '../model/routing.js';
import type { Edge, Process, System } from '../model/system.js';
import { pathsIn, travelTime, zoneNames } from '../model/trips.js';
import { carriersByEdge, plantNotes, settingNamed } from '../wording/constructs.js';
import { money } from '../wording/money.js';
import { figure } from '../wording/numbers.js';
import { linesText, UNPRINTABLE } from './text.js';
import { amountText, timeText } from './times.js';

const OUT_OF_SERVICE = 'style=dashed, color=gray50, fontcolor=gray50';
const DRAWN = 'color=darkorange3, fontcolor=darkorange3';
const TOGETHER = 'penwidth=2';
const BAR =
  'shape=box, style=filled, fillcolor=black, fontcolor=white, fontsize=10, width=0.3, height=0.9, margin=0.03';

/**
 * A box for each stage, and a frame for each process. Only the controller's choices branch at a box: a chance branches at
 * a diamond, and a fork or join at a bar. What is out of service is dashed, and a trip's box lists its paths in service.
 */
export function dotText(system: System): string {
  const notes = plantNotes(system);
  return linesText([
    'digraph routes {',
    '  graph [rankdir=LR, fontname=Helvetica];',
    '  node [shape=box, style=rounded, fontname=Helvetica];',
    ...(system.processes.some(({ carried, chances }) => carried ?? chances) ? ['  edge [fontname=Helvetica];'] : []),
    ...system.processes.flatMap((process, index) => cluster(system, process, index)),
    ...(notes.length > 0 ? [`  label=${label(notes)};`] : []),
    '}',
  ]);
}

function cluster(system: System, process: Process, index: number): string[] {
  const { resources, unit } = system;
  const { name, limit, stages, starts = [], inService } = process;
  const id = (stage: number) => `p${index}s${stage}`;
  const keptStages = new Set(inService.stages);
  const boxes = stages.map(({ name, needs, time, wait, yield: good, cost, trip }, stage) => {
    const uses = declaredNeeds(trip?.uses ?? needs, system).map(({ resource, amount }) => {
      const setting = settingNamed(stages[stage], resource, resources);
      return `${amount === 1 ? '' : `${amount} × `}${resources[resource].name}${setting === undefined ? '' : `(${setting})`}`;
    });
    const lines = [
      name,
      uses.join(' + '),
      time && !trip ? `time ${timeText(time, unit, 4)}` : '',
      ...pathsIn(process, inService, stage).map(
        (path) => `${zoneNames(system, path).join(' → ')}: ${amountText(travelTime(path), unit, 4)}`,
      ),
      wait === undefined ? '' : `wait ${wait && amountText(wait, unit, 4)}`,
      good === undefined ? '' : `yield ${percentage(good)}`,
      cost ? `cost ${money(cost)}` : '',
    ].filter(Boolean);
    return `    ${id(stage)} [label=${label(lines)}${keptStages.has(stage) ? '' : `, ${OUT_OF_SERVICE}`}];`;
  });
  return [
    `  subgraph cluster_${index} {`,
    `    label=${label([limit === null ? name : `${name} (limit ${limit})`])};`,
    ...boxes,
    ...(starts.length > 0 ? [statement(`p${index}start`, ['shape=plaintext', 'label="start"'])] : []),
    ...starts.map((stage) => statement(`p${index}start -> ${id(stage)}`, [!keptStages.has(stage) && OUT_OF_SERVICE])),
    ...ways(system, process, `p${index}`),
    '  }',
  ];
}

function ways({ resources }: System, process: Process, prefix: string): string[] {
  const { edges, chances = [], junctions = [], inService } = process;
  const id = (stage: number) => `${prefix}s${stage}`;
  const [keptStages, keptEdges] = [new Set(inService.stages), new Set(inService.edges.map(edgeKey))];
  const keptJunctions = new Set(junctionsIn(process, inService));
  const carriers = carriersByEdge(process, resources);
  const arrow = (edge: Edge, tail = id(edge[0]), odds?: string) => {
    const by = carriers.get(edgeKey(edge));
    const lines = [odds ?? [], by ? `by ${by.join(' or ')}` : []].flat();
    const look = keptEdges.has(edgeKey(edge)) ? odds && DRAWN : OUT_OF_SERVICE;
    return statement(`${tail} -> ${id(edge[1])}`, [lines.length > 0 && `label=${label(lines)}`, look]);
  };
  const draws = chances.flatMap(({ stage, outcomes }) => {
    const [diamond, look] = [`${prefix}c${stage}`, keptStages.has(stage) ? DRAWN : OUT_OF_SERVICE];
    return [
      statement(diamond, ['label="chance"', 'shape=diamond', 'style=solid', 'fontsize=10', 'margin=0', look]),
      statement(`${id(stage)} -> ${diamond}`, [look]),
      ...outcomes.flatMap(({ odds, stages }, index) => {
        if (stages.length === 1) return arrow([stage, stages[0]], diamond, percentage(odds));
        // The odds belong to the outcome as a whole, and the controller chooses after this point.
        const point = `${diamond}o${index}`;
        return [
          statement(point, ['shape=point', 'style=filled', 'width=0.1', look]),
          statement(`${diamond} -> ${point}`, [`label=${label([percentage(odds)])}`, look]),
          ...stages.map((next) => arrow([stage, next], point)),
        ];
      }),
    ];
  });
  const bars = junctions.flatMap((junction, index) => {
    const { from, to } = junction;
    const [bar, isKept] = [`${prefix}j${index}`, keptJunctions.has(junction)];
    const kinds = [from.length > 1 ? 'join' : [], to.length > 1 ? 'fork' : []].flat();
    const arrows = [...from.map((stage) => `${id(stage)} -> ${bar}`), ...to.map((stage) => `${bar} -> ${id(stage)}`)];
    return [
      statement(bar, [`label=${label(kinds)}`, BAR, !isKept && OUT_OF_SERVICE]),
      ...arrows.map((ends) => statement(ends, [TOGETHER, !isKept && OUT_OF_SERVICE])),
    ];
  });
  const [drawing, joined] = [
    new Set(chances.map(({ stage }) => stage)),
    new Set(junctions.flatMap(edgesOf).map(edgeKey)),
  ];
  const free = edges.filter((edge) => !drawing.has(edge[0]) && !joined.has(edgeKey(edge)));
  return [...free.map((edge) => arrow(edge)), ...bars, ...draws];
}

function statement(subject: string, attributes: (string | false | undefined)[]): string {
  const given = attributes.filter(Boolean);
  return `    ${subject}${given.length > 0 ? ` [${given.join(', ')}]` : ''};`;
}

function percentage(share: number): string {
  return `${figure(100 * share, 5)}%`;
}

/** Graphviz reads backslashes and HTML entities in a label. */
function label(lines: string[]): string {
  const escaped = lines.map((line) =>
    line.replace(UNPRINTABLE, ' ').replace(/["\\]/g, '\\$&').replaceAll('&', '&amp;'),
  );
  return `"${escaped.join('\\n')}"`;
}
