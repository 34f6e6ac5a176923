import { escapeXml } from '../import/xml.js';
import type { Selection, System } from '../model/system.js';
import { type Move } from '../plant/moves.js';
import { ruleStepOf } from '../plant/names.js';
import { buildPlant, type Plant } from '../plant/plant.js';
import { OUTSIDE } from '../plant/stages.js';
import { stepText } from '../wording/phrases.js';
import { capacityId, idlePlacesOf, stageId, type IdlePlace } from './net-places.js';
import { notesOf, notesOfMove } from './pnml-notes.js';
import { linesText, stageLabel } from './text.js';

const SPACING = 80;

type Position = [column: number, row: number];

/** A place/transition net with the model's logical states as its markings. The rest of the model goes into notes. */
export function pnmlText(system: System, selection: Selection): string {
  const plant = buildPlant(system, selection);
  const { stages, moves } = plant;
  const idlePlaces = idlePlacesOf(plant);
  const marked = [
    ...system.resources.map(({ name, capacity }, index) => ({ id: capacityId(index), name, tokens: capacity })),
    ...idlePlaces,
  ];
  // A net loads each feeder by a transition of its own, and needs no places for the parts that are still to come.
  const placed = [...stages.keys()].filter((stage) => !stages[stage].isToCome);
  const transitions = moves
    .filter(({ leaves }) => !leaves.some((stage) => stages[stage].isToCome))
    .sort((a, b) => a.process - b.process || a.from - b.from);
  const positions = layOut(plant, placed, transitions);
  return linesText([
    '<?xml version="1.0" encoding="UTF-8"?>',
    '<pnml xmlns="http://www.pnml.org/version-2009/grammar/pnml">',
    '  <net id="net" type="http://www.pnml.org/version-2009/grammar/ptnet">',
    '    <page id="page">',
    ...marked.map(({ id, name, tokens }, index) =>
      node('place', id, name, [2 * index + 1, 1], [`<initialMarking><text>${tokens}</text></initialMarking>`]),
    ),
    ...placed.map((stage, index) => node('place', stageId(stage), stageLabel(plant, stage), positions.stages[index])),
    ...transitions.map((move, index) =>
      node(
        'transition',
        `t${move.id}`,
        stepText(ruleStepOf(plant, move)),
        positions.moves[index],
        notesOfMove(plant, move),
      ),
    ),
    ...transitions.flatMap((move) => arcsOf(plant, move, idlePlaces)),
    '    </page>',
    ...notesOf(plant, idlePlaces).map((line) => `    ${line}`),
    '  </net>',
    '</pnml>',
  ]);
}

function node(kind: string, id: string, name: string, [column, row]: Position, labels: string[] = []): string {
  return [
    `      <${kind} id="${id}">`,
    `        <name><text>${escapeXml(name)}</text></name>`,
    `        <graphics><position x="${column * SPACING}" y="${row * SPACING}"/></graphics>`,
    ...labels.map((line) => `        ${line}`),
    `      </${kind}>`,
  ].join('\n');
}

/** A job keeps what both stages need, so only the difference has arcs. */
function arcsOf({ stages }: Plant, { id, process, leaves, enters, from, to }: Move, idlePlaces: IdlePlace[]): string[] {
  const transition = `t${id}`;
  const taken = new Map<string, number>();
  const add = (place: string, tokens: number) => taken.set(place, (taken.get(place) ?? 0) + tokens);
  for (const [stage, sign] of [...leaves.map((own) => [own, 1]), ...enters.map((own) => [own, -1])]) {
    if (!stages[stage].isToCome) add(stageId(stage), sign);
    for (const { resource, amount } of stages[stage].needs) add(capacityId(resource), -sign * amount);
  }
  for (const idle of idlePlaces.filter((own) => own.process === process)) {
    if (to === OUTSIDE) add(idle.id, -1);
    if (from === OUTSIDE && idle.firsts.has(to)) add(idle.id, 1);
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
function layOut(
  { stages, processes }: Plant,
  placed: number[],
  moves: Move[],
): { stages: Position[]; moves: Position[] } {
  const heights = processes.map(() => new Map<number, number>());
  const take = (process: number, column: number) => {
    const row = heights[process].get(column) ?? 0;
    heights[process].set(column, row + 1);
    return { process, column, row };
  };
  const ofStages = placed.map((stage) => take(stages[stage].process, 2 * stages[stage].depth));
  const ofMoves = moves.map(({ process, leaves, to }) =>
    take(
      process,
      leaves.length === 0 ? 2 * stages[to].depth - 1 : 2 * Math.max(...leaves.map((stage) => stages[stage].depth)) + 1,
    ),
  );
  const tops = [3];
  for (const process of processes) tops.push(tops[process] + 1 + Math.max(...heights[process].values()));
  const position = ({ process, column, row }: ReturnType<typeof take>): Position => [column, tops[process] + row];
  return { stages: ofStages.map(position), moves: ofMoves.map(position) };
}
