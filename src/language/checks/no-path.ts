import { reachedFrom } from '../../model/graph.js';
import { LaneNetwork, quickestPaths } from '../../model/quickest-paths.js';
import { trimRoutes } from '../../model/routing.js';
import { counted } from '../../wording/numbers.js';
import { removingDrops } from '../fixes/drops.js';
import { raisePaths } from '../fixes/paths.js';
import { directionKey, isZone, placeOfArrow, stepShown } from '../layout.js';
import { MOST_PATHS } from '../limits.js';
import { allShown, shown, writeName } from '../names.js';
import { placeOf } from '../places.js';
import type { ProcessReading, Reading } from '../reading.js';
import { openPaths, type TripReading } from '../trips.js';
import type { Check, CheckFinding } from './check.js';

export const noPath: Check = {
  code: 'no-path',
  severity: 'error',
  explanation:
    'No lanes lead from the first zone of a trip to its last one, or the two are the same zone, or `drop` takes all ' +
    'the candidates of a trip that its process cannot do without.',
  examples: [
    'zone A, B, C\nlane A -> B time 1\nlane C -> B time 1\nprocess P { trip go from A to C }',
    'zone A, B\nlane A <-> B time 1\nprocess P { trip tour from A to A }',
    'zone A, B, C\nlane A -> B -> C time 1\nlane A -> C time 5\ndrop lane B -> C\nprocess P { trip go from A to C paths 1 }',
  ],
  *find(reading) {
    const { resources } = reading.declarations;
    for (const process of reading.processes) {
      for (const { name, from, to } of process.node.stages) {
        if (!to || from?.resource.$refText !== to.resource.$refText) continue;
        const fact = `Trip ${shown(name)} ends in ${shown(to.resource.$refText)}, where it begins, but a path visits no zone twice.`;
        yield { at: placeOf(to), message: `${fact} Name another zone, or write a round trip as two trips.` };
      }
      for (const trip of process.trips.values())
        if (trip.paths.length === 0 && [trip.from, trip.to].every((end) => isZone(resources.all[end])))
          yield cutOff(trip, reading);
      for (const trip of closedTrips(process)) yield closed(trip, reading);
    }
  },
};

/** The trips that have lost all their candidates, if that is why the process has no plan. */
export function closedTrips({ graph, trips }: ProcessReading): TripReading[] {
  if (graph.inService?.stages.length !== 0 || trips.size === 0) return [];
  const { stages, edges } = graph.undropped;
  return trimRoutes({ stages, edges }, graph.routing, graph.whole)
    .stages.flatMap((stage) => trips.get(stage) ?? [])
    .filter((trip) => openPaths(trip).length === 0);
}

function cutOff(trip: TripReading, reading: Reading): CheckFinding {
  const { layout, source, declarations } = reading;
  const [from, to] = [trip.from, trip.to].map((zone) => layout.nameOf(zone));
  const at = placeOf(trip.node, 'name');
  const fact = `Trip ${shown(trip.node.name)} has no path from ${shown(from)} to ${shown(to)}`;
  // With a time of 1 against a lane's direction and of 0 along it, the quickest path turns the fewest lanes round.
  const lanes = (layout.lanes ?? []).flatMap((lane) => [
    { ...lane, time: { kind: 'instant' } as const },
    { ...lane, from: lane.to, to: lane.from, time: { kind: 'fixed', value: 1 } as const },
  ]);
  const [path] = quickestPaths(new LaneNetwork(lanes, declarations.resources.all.length), trip.from, trip.to);
  const against = (path ?? []).filter((leg) => !layout.byDirection.has(directionKey(leg)));
  const steps = against.flatMap((leg) => layout.byDirection.get(directionKey({ from: leg.to, to: leg.from })) ?? []);
  if (steps.length > 0) {
    const others = steps.length > 1 ? ` and ${counted(steps.length - 1, 'other')} run` : ' runs';
    const title =
      steps.length > 1 ? `Let these ${steps.length} lanes run both ways` : `Let ${stepShown(steps[0])} run both ways`;
    return {
      at,
      message: `${fact}: the lane ${stepShown(steps[0])} on line ${placeOf(steps[0].node).line}${others} the other way. Write \`<->\` for both directions, or add a lane.`,
      fixes: () => [{ title, edits: steps.map((step) => source.replace(placeOfArrow(step), '<->')) }],
    };
  }
  const reached = reachedFrom([trip.from], layout.network?.leaving.map((legs) => legs.map((leg) => leg.to)) ?? []);
  const cause = !layout.network?.entering[trip.to].length
    ? `no lane leads to ${shown(to)}`
    : reached.size === 1
      ? `no lane leaves ${shown(from)}`
      : `the lanes from there lead only to ${allShown([...reached].slice(1).map((zone) => layout.nameOf(zone)))}`;
  const lane = `lane ${writeName(from)} -> ${writeName(to)} time ${reading.timings.some(({ hasUnit }) => hasUnit) ? '1 min' : '1'}`;
  const last = reading.model.lanes.at(-1) ?? declarations.resources.all[trip.to].$container;
  return {
    at,
    message: `${fact}: ${cause}. Add a lane.`,
    fixes: () => [{ title: `Add \`${lane}\``, edits: [source.addAfter(last, lane)] }],
  };
}

function closed({ node, from, to, paths, drops, hasMore }: TripReading, reading: Reading): CheckFinding {
  const { layout, source } = reading;
  const further = hasMore ? (layout.quickest(from, to, MOST_PATHS) ?? []) : [];
  const open = further.findIndex((path, index) => index >= paths.length && layout.dropsOn(path).length === 0);
  const taken = paths.length === 1 ? 'its only candidate' : `all its ${paths.length} candidates`;
  const otherwise = open < 0 ? '' : `, or write \`paths ${open + 1}\` to reach the next path that is open`;
  const fewest = drops.reduce((a, b) => (b.length < a.length ? b : a));
  return {
    at: placeOf(node, 'name'),
    message: `Trip ${shown(node.name)} has no path left: \`drop\` takes ${taken}. Remove the \`drop\` on line ${placeOf(fewest[0]).line}${fewest.length > 1 ? ` and ${fewest.length - 1} more` : ''}${otherwise}.`,
    fixes: () => [...(open < 0 ? [] : [raisePaths(node, open + 1, reading)]), removingDrops(fewest, source)],
  };
}
