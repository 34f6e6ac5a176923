import type { Adjacency } from '../../model/graph.js';
import { separatorAt, type Edit, type Fix } from '../edits.js';
import type * as ast from '../generated/ast.js';
import { shown, writeName } from '../names.js';
import { placeOf } from '../places.js';
import type { ProcessReading, Reading } from '../reading.js';
import { freshName } from './additions.js';

/** One mention of the revisited stage in a route, with the stages of the steps before and after it. */
interface Visit {
  mention: ast.StageRef;
  route: ast.Route;
  isAlone: boolean;
  before: number[];
  after: number[];
}

/**
 * Opens the cycle that the edge from `from` to `to` closes, by declaring a copy of `to`.
 * The edges that come back to `to` go to the copy, and so does the rest of the way that the job takes from there.
 * There is no such fix if the edge is written in a group together with a first way into `to`.
 */
export function secondVisit(process: ProcessReading, from: number, to: number, reading: Reading): Fix[] {
  const { source, declarations } = reading;
  const { node, graph } = process;
  const stages = declarations.stagesOf(node);
  const indexOf = ({ stage }: ast.StageRef) => stages.indexOf(stage.$refText) ?? -1;
  const visits = visitsOf(node, to, indexOf);
  const downstream = reachable(to, graph.whole.successors, to);
  const isReturn = ({ before }: Visit) => before.length > 0 && before.every((stage) => downstream.has(stage));
  const closing = visits.filter(({ before }) => before.includes(from));
  if (!closing.every(isReturn)) return [];

  const returns = visits.slice(visits.indexOf(closing[0])).filter(isReturn);
  const onCycle = from === to ? new Set([to]) : reachable(from, graph.whole.predecessors, to);
  const exits = closing.some(({ after }) => after.length > 0) ? [] : waysOn(visits, returns, onCycle);

  const original = node.stages[to];
  const name = freshName(original.name, stages);
  const renamed = (mention: ast.StageRef) => source.replace(mention, writeName(name));
  const leaving = ({ mention, route, before }: Visit): Edit => {
    if (before.length === 0) return renamed(mention);
    // The route enters the first visit and leaves the second, so it becomes two routes.
    const separator = separatorAt(source.text, source.spanOf(route).offset);
    return source.append(mention.$container, `${separator}route ${writeName(name)}`);
  };
  const sources = new Set(returns.flatMap(({ before }) => before));
  const targets = new Set([...returns, ...exits].flatMap(({ after }) => after));
  const inPinsAndDrops = [...node.pins, ...node.drops].flatMap(({ path }) => {
    const along = path.map(indexOf);
    return path.filter((_, at) => along[at] === to && (sources.has(along[at - 1]) || targets.has(along[at + 1])));
  });

  const clauses = source.text.slice(source.spanOf(placeOf(original, 'name')).end, source.spanOf(original).end).trim();
  const edits = [
    source.addAfter(node.stages[node.stages.length - 1], `${original.keyword} ${writeName(name)} ${clauses}`.trim()),
    ...[...returns.map(({ mention }) => mention), ...inPinsAndDrops].map(renamed),
    ...exits.map(leaving),
  ];
  return [{ title: `Declare ${shown(name)} for the second visit`, edits }];
}

function visitsOf({ routes }: ast.Process, stage: number, indexOf: (mention: ast.StageRef) => number): Visit[] {
  return routes.flatMap((route) => {
    const steps = route.steps.map(({ stages }) => stages.map(indexOf));
    return route.steps.flatMap(({ stages }, at) =>
      stages
        .filter((mention) => indexOf(mention) === stage)
        .map((mention) => ({
          mention,
          route,
          isAlone: stages.length === 1,
          before: steps[at - 1] ?? [],
          after: steps[at + 1] ?? [],
        })),
    );
  });
}

/**
 * Where the closing route ends at the second visit, other routes say how the job goes on: those that leave the cycle.
 * People write routes in the order of the work, so the later ones are taken if there are any.
 */
function waysOn(visits: Visit[], returns: Visit[], onCycle: Set<number>): Visit[] {
  const returning = new Set(returns);
  // Routes that each make a whole round trip, as the closing one does, are alternatives to it.
  const isRoundTrip = visits.some((visit) => visit.route === returns[0].route && !returning.has(visit));
  const roundTrips = new Set(isRoundTrip ? returns.map(({ route }) => route) : []);
  const isExit = (visit: Visit) =>
    !returning.has(visit) &&
    !roundTrips.has(visit.route) &&
    (visit.isAlone || visit.before.length === 0) &&
    visit.after.length > 0 &&
    !visit.after.some((stage) => onCycle.has(stage));
  const later = visits.slice(visits.indexOf(returns[0])).filter(isExit);
  return later.length > 0 ? later : visits.filter(isExit);
}

/** The start and the stages that the links lead to from it, without passing through `barrier` on the way. */
function reachable(start: number, links: Adjacency['successors'], barrier: number): Set<number> {
  const found = new Set([start]);
  for (const stage of found) {
    if (stage === barrier && stage !== start) continue;
    for (const next of links[stage]) found.add(next);
  }
  return found;
}
