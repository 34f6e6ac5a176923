import { escapeXml } from '../import/xml.js';
import type { System } from '../model/system.js';
import { type Move } from '../plant/moves.js';
import { describeMove } from '../plant/names.js';
import { buildPlant, type Plant } from '../plant/plant.js';
import { OUTSIDE } from '../plant/stages.js';
import { stepText } from '../wording/phrases.js';
import { capacityId, notesOf, stageId } from './pnml-notes.js';
import { linesText, stageLabel } from './text.js';

const SPACING = 80;

type Position = [column: number, row: number];

/** A place/transition net with the model's logical states as its markings. The rest of the model goes into notes. */
export function pnmlText(system: System): string {
  const plant = buildPlant(system);
  const { stages, capacities, moves } = plant;
  const limited = system.processes.filter(({ limit }) => limit !== null);
  const marked = [...system.resources.map(({ name }) => name), ...limited.map(({ name }) => `${name} idle`)];
  const positions = layOut(plant);
  const transitions = moves.toSorted((a, b) => a.process - b.process || a.from - b.from);
  return linesText([
    '<?xml version="1.0" encoding="UTF-8"?>',
    '<pnml xmlns="http://www.pnml.org/version-2009/grammar/pnml">',
    '  <net id="net" type="http://www.pnml.org/version-2009/grammar/ptnet">',
    '    <page id="page">',
    ...marked.map((name, index) => node('place', capacityId(index), name, [2 * index + 1, 1], capacities[index])),
    ...stages.map((_, stage) => node('place', stageId(stage), stageLabel(plant, stage), positions.stages[stage])),
    ...transitions.map((move) =>
      node('transition', `t${move.id}`, stepText(describeMove(plant, move)), positions.moves[move.id]),
    ),
    ...transitions.flatMap((move) => arcsOf(plant, move)),
    '    </page>',
    ...notesOf(plant).map((line) => `    ${line}`),
    '  </net>',
    '</pnml>',
  ]);
}

function node(kind: string, id: string, name: string, [column, row]: Position, tokens = 0): string {
  return [
    `      <${kind} id="${id}">`,
    `        <name><text>${escapeXml(name)}</text></name>`,
    `        <graphics><position x="${column * SPACING}" y="${row * SPACING}"/></graphics>`,
    ...(tokens > 0 ? [`        <initialMarking><text>${tokens}</text></initialMarking>`] : []),
    `      </${kind}>`,
  ].join('\n');
}

/** A job keeps what both stages need, so only the difference has arcs. */
function arcsOf({ stages }: Plant, { id, leaves, enters }: Move): string[] {
  const transition = `t${id}`;
  const taken = new Map<string, number>();
  const add = (place: string, tokens: number) => taken.set(place, (taken.get(place) ?? 0) + tokens);
  for (const [stage, sign] of [...leaves.map((own) => [own, 1]), ...enters.map((own) => [own, -1])]) {
    add(stageId(stage), sign);
    for (const { resource, amount } of stages[stage].holds) add(capacityId(resource), -sign * amount);
  }
  return [...taken].flatMap(([place, tokens]) => {
    if (tokens === 0) return [];
    const [source, target] = tokens > 0 ? [place, transition] : [transition, place];
    const weight = Math.abs(tokens);
    const end = weight === 1 ? '/>' : `><inscription><text>${weight}</text></inscription></arc>`;
    return `      <arc id="${source}_${target}" source="${source}" target="${target}"${end}`;
  });
}

/** Below the resources, a band for each process, which runs from left to right. */
function layOut({ stages, moves, processes }: Plant): { stages: Position[]; moves: Position[] } {
  const heights = processes.map(() => new Map<number, number>());
  const take = (process: number, column: number) => {
    const row = heights[process].get(column) ?? 0;
    heights[process].set(column, row + 1);
    return { process, column, row };
  };
  const ofStages = stages.map(({ process, depth }) => take(process, 2 * depth));
  const ofMoves = moves.map(({ process, from }) => take(process, from === OUTSIDE ? 1 : 2 * stages[from].depth + 1));
  const tops = [3];
  for (const process of processes) tops.push(tops[process] + 1 + Math.max(...heights[process].values()));
  const position = ({ process, column, row }: ReturnType<typeof take>): Position => [column, tops[process] + row];
  return { stages: ofStages.map(position), moves: ofMoves.map(position) };
}
