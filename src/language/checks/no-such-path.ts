import { zonesOf } from '../../model/trips.js';
import type { Fix } from '../edits.js';
import { withoutStep } from '../fixes/lanes.js';
import { raisePaths, writeZones } from '../fixes/paths.js';
import type * as ast from '../generated/ast.js';
import { directionKey, directionKeys, placeOfStep, type LaneStep } from '../layout.js';
import { pathsNeededFor, strayPaths, tooSlowText, zonesShown, type StrayPath } from '../named-paths.js';
import { shown, writeName } from '../names.js';
import { placeOf } from '../places.js';
import type { Reading } from '../reading.js';
import { isTrip, namesPath } from '../trips.js';
import type { Check, CheckFinding } from './check.js';

const MOST_OFFERED = 3;
const LAYOUT = 'zone A, B, C\nlane A -> B time 1\nlane A -> C -> B time 1\n';

export const noSuchPath: Check = {
  code: 'no-such-path',
  severity: 'error',
  explanation:
    'A `pin` or `drop` names zones that are no path of its trip, a pinned path is not among the candidates, or ' +
    '`drop lane` names a lane that does not exist. A path is written with all of its zones, from the first to the last.',
  examples: [
    `${LAYOUT}process P {\n  trip go from A to B\n  drop go(A -> C)\n}`,
    `${LAYOUT}process P {\n  trip go from A to B paths 1\n  pin go(A -> C -> B)\n}`,
    `${LAYOUT}drop lane C -> A\nprocess P { trip go from A to B }`,
  ],
  *find(reading) {
    const { model, processes, declarations, layout } = reading;
    for (const process of processes) {
      const { node } = process;
      for (const statement of [...node.pins, ...node.drops].filter(namesPath)) {
        const stage = declarations.stagesOf(node).get(statement.path[0].stage.$refText);
        if (stage && !isTrip(stage)) yield ofStage(statement, stage, reading);
      }
      for (const stray of strayPaths(process, reading))
        if (stray.flaw || stray.statement.$type === 'Pin') yield ofTrip(stray, reading);
    }
    for (const step of layout.lanes ? model.laneDrops.flatMap((node) => layout.stepsOf(node)) : [])
      if (!directionKeys(step).some((key) => layout.byDirection.has(key))) yield ofLane(step, reading);
  },
};

function removing(statement: ast.Pin | ast.Drop, { source }: Reading): Fix {
  return { title: `Remove the \`${statement.$type.toLowerCase()}\``, edits: [source.remove(statement)] };
}

function rewriting(statement: ast.Pin | ast.Drop, named: string, { source }: Reading): Fix {
  const text = `${statement.$type.toLowerCase()} ${named}`;
  return { title: `Write \`${text}\``, edits: [source.replace(statement, text)] };
}

function ofStage(statement: ast.Pin | ast.Drop, { name }: ast.Stage, reading: Reading): CheckFinding {
  return {
    at: placeOf(statement),
    message: `${shown(name)} is a stage, and only a trip has paths. Name a trip, or the stage alone.`,
    fixes: () => [removing(statement, reading), rewriting(statement, writeName(name), reading)],
  };
}

function ofTrip(stray: StrayPath, reading: Reading): CheckFinding {
  const { statement, trip, flaw } = stray;
  const needed = flaw ? undefined : pathsNeededFor(stray, reading);
  const named = statement.zones.map((zone) => reading.layout.indexOf(zone));
  const missed = (zones: number[]) => named.filter((zone) => !zones.includes(zone ?? -1)).length;
  return {
    at: placeOf(statement),
    message: flaw
      ? `${zonesShown(statement)} is no path of ${shown(trip.node.name)}: ${flaw}. Name all the zones of one of its candidates.`
      : tooSlowText(stray, needed),
    fixes: () => [
      ...(needed ? [raisePaths(trip.node, needed, reading)] : []),
      ...trip.paths
        .map(zonesOf)
        .sort((a, b) => missed(a) - missed(b))
        .slice(0, MOST_OFFERED)
        .map((zones) => rewriting(statement, `${writeName(trip.node.name)}(${writeZones(zones, reading)})`, reading)),
      removing(statement, reading),
    ],
  };
}

function ofLane(step: LaneStep<ast.LaneDrop>, reading: Reading): CheckFinding {
  const { layout, source } = reading;
  const { node, from, to } = step;
  const isReversed = layout.byDirection.has(directionKey({ from: to, to: from }));
  const reversed = `drop lane ${writeZones([to, from], reading)}`;
  const [first, second] = [from, to].map((zone) => shown(layout.nameOf(zone)));
  return {
    at: placeOfStep(step),
    message: isReversed
      ? `No lane leads from ${first} to ${second}. The one between them runs the other way.`
      : `No lane joins ${first} and ${second}. Name two zones that are next to each other.`,
    fixes: () => [
      ...(isReversed && node.arrows.length === 1
        ? [{ title: `Write \`${reversed}\``, edits: [source.replace(node, reversed)] }]
        : []),
      withoutStep(step, source),
    ],
  };
}
