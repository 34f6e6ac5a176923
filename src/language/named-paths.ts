import type * as ast from './generated/ast.js';
import { directionKey } from './layout.js';
import { MOST_PATHS } from './limits.js';
import { pathShown, shown } from './names.js';
import type { ProcessReading, Reading } from './reading.js';
import { indexAmong, namesPath, type TripReading } from './trips.js';

/** A `pin` or `drop` of a path that is not among its trip's candidates. */
export interface StrayPath {
  statement: ast.Pin | ast.Drop;
  trip: TripReading;
  /** Why it is no path of the trip at all, if it is none. */
  flaw?: string;
}

export function strayPaths({ node, trips, isIntact }: ProcessReading, reading: Reading): StrayPath[] {
  // The order of the candidates means nothing while only some times have a unit.
  if (trips.size === 0 || !isIntact || new Set(reading.timings.map(({ hasUnit }) => hasUnit)).size > 1) return [];
  const { declarations, layout } = reading;
  return [...node.pins, ...node.drops].filter(namesPath).flatMap((statement) => {
    const trip = trips.get(declarations.stagesOf(node).indexOf(statement.path[0].stage.$refText) ?? -1);
    const zones = statement.zones.flatMap((zone) => layout.indexOf(zone) ?? []);
    if (!trip?.paths.length || zones.length < statement.zones.length) return [];
    return indexAmong(trip.paths, statement, layout) < 0 ? { statement, trip, flaw: flawIn(zones, trip, reading) } : [];
  });
}

function flawIn(zones: number[], { from, to }: TripReading, { layout }: Reading): string | undefined {
  const nameOf = (zone: number) => shown(layout.nameOf(zone));
  if (zones[0] !== from || zones.at(-1) !== to) return `the trip goes from ${nameOf(from)} to ${nameOf(to)}`;
  const twice = zones.find((zone, index) => zones.indexOf(zone) < index);
  if (twice !== undefined) return `it visits ${nameOf(twice)} twice`;
  const gap = zones.findIndex(
    (zone, at) => at > 0 && !layout.byDirection.has(directionKey({ from: zones[at - 1], to: zone })),
  );
  return gap < 0 ? undefined : `no lane leads from ${nameOf(zones[gap - 1])} to ${nameOf(zones[gap])}`;
}

/** The least `paths` with which a path without a flaw is a candidate, if the limit allows that. */
export function pathsNeededFor({ statement, trip }: StrayPath, { layout }: Reading): number | undefined {
  return indexAmong(layout.quickest(trip.from, trip.to, MOST_PATHS) ?? [], statement, layout) + 1 || undefined;
}

/** Says that a path without a flaw is no candidate, and whether it could be one. */
export function tooSlowText({ statement, trip }: StrayPath, needed: number | undefined): string {
  const fact = `${zonesShown(statement)} is not a candidate of ${shown(trip.node.name)}, which has only its ${trip.paths.length > 1 ? `${trip.paths.length} quickest paths` : 'quickest path'}.`;
  return `${fact} ${needed ? `With \`paths ${needed}\` it would be one` : `It is not even among the ${MOST_PATHS} quickest, which is the limit`}.`;
}

export function zonesShown({ zones }: ast.Pin | ast.Drop): string {
  return pathShown(zones.map(({ resource }) => resource.$refText));
}
