import type { Path, TripPath } from '../model/system.js';
import { zonesOf } from '../model/trips.js';
import type * as ast from './generated/ast.js';
import type { LayoutReading } from './layout.js';
import { MOST_PATHS } from './limits.js';
import type { Values } from './values.js';

export const DEFAULT_PATHS = 4;

/** A trip whose ends and lanes are not at fault. */
export interface TripReading {
  node: ast.Stage;
  from: number;
  to: number;
  /** Its candidates. There are none if no path leads there. */
  paths: Path[];
  hasMore: boolean;
  /** For each candidate, the statements that take it out of service. */
  drops: (ast.Drop | ast.LaneDrop)[][];
  /** For each candidate, the first statement that pins it. */
  pins: (ast.Pin | undefined)[];
}

export function isTrip({ keyword }: ast.Stage): boolean {
  return keyword === 'trip';
}

/** Whether the statement names one path of a trip, and not stages or edges. */
export function namesPath({ zones }: ast.Pin | ast.Drop): boolean {
  return zones.length > 0;
}

/** The trips of a process that can be read, by their indexes among its stages. */
export function readTrips(process: ast.Process, layout: LayoutReading, values: Values): Map<number, TripReading> {
  const trips = new Map<number, TripReading>();
  process.stages.forEach((node, stage) => {
    if (!isTrip(node)) return;
    const [from, to] = [layout.indexOf(node.from), layout.indexOf(node.to)];
    const most = node.paths ? values.wholeNumber(node.paths, 'The number of paths', 1, MOST_PATHS) : DEFAULT_PATHS;
    if (from === undefined || to === undefined || from === to || most === undefined) return;
    const found = layout.quickest(from, to, most + 1);
    if (!found) return;
    const paths = found.slice(0, most);
    const [drops, pins] = [naming(process.drops, node, paths, layout), naming(process.pins, node, paths, layout)];
    trips.set(stage, {
      node,
      from,
      to,
      paths,
      hasMore: found.length > most,
      drops: paths.map((path, index) => [...drops[index], ...layout.dropsOn(path)]),
      pins: pins.map(([first]) => first),
    });
  });
  return trips;
}

/** For each path, the statements that name it. */
function naming<Node extends ast.Pin | ast.Drop>(
  statements: Node[],
  trip: ast.Stage,
  paths: Path[],
  layout: LayoutReading,
): Node[][] {
  const named = paths.map((): Node[] => []);
  for (const statement of statements)
    if (namesPath(statement) && statement.path[0].stage.$refText === trip.name)
      named[indexAmong(paths, statement, layout)]?.push(statement);
  return named;
}

/** The index of the path that the statement names, or −1. */
export function indexAmong(paths: Path[], { zones }: ast.Pin | ast.Drop, layout: LayoutReading): number {
  const written = zones.map((zone) => layout.indexOf(zone));
  return paths.findIndex(
    (path) => path.length + 1 === written.length && zonesOf(path).every((zone, index) => zone === written[index]),
  );
}

/** The candidates that no `drop` takes, the quickest first. */
export function openPaths({ paths, drops }: TripReading): Path[] {
  return paths.filter((_, index) => drops[index].length === 0);
}

export function pathsWhere(
  trips: Map<number, TripReading>,
  isTaken: (trip: TripReading, path: number) => boolean,
): TripPath[] {
  return [...trips].flatMap(([stage, trip]) =>
    [...trip.paths.keys()].filter((path) => isTaken(trip, path)).map((path): TripPath => [stage, path]),
  );
}
