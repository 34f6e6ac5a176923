import { directionKey, isZone } from '../../../src/language/layout.js';
import { placeOf } from '../../../src/language/places.js';
import { openPaths, type TripReading } from '../../../src/language/trips.js';
import type { Leg } from '../../../src/model/system.js';
import { meanOf } from '../../../src/model/time.js';
import { travelTime, zonesOf } from '../../../src/model/trips.js';
import { count } from '../../../src/wording/numbers.js';
import { durationText } from '../../../src/wording/phrases.js';
import type { OpenModel } from '../../open-model.js';
import { firstFew, plain } from '../phrases.js';

const MOST_PATHS_LISTED = 12;
const MOST_ZONES_LISTED = 40;
const MOST_LISTED = 8;

export function candidatesFact(trip: TripReading | undefined, { reading: { layout }, unit }: OpenModel): string {
  if (!trip) return '';
  const { paths, drops, pins, hasMore } = trip;
  if (paths.length === 0) return '**No path** leads there.';
  const lines = paths.slice(0, MOST_PATHS_LISTED).map((path, index) => {
    const zones = zonesOf(path).map((zone) => plain(layout.nameOf(zone)));
    if (zones.length > MOST_ZONES_LISTED)
      zones.splice(MOST_ZONES_LISTED / 2, zones.length - MOST_ZONES_LISTED + 1, '…');
    const [drop] = drops[index];
    const note = drop ? `, **dropped** on line ${placeOf(drop).line}` : pins[index] ? ', **pinned**' : '';
    return `${index + 1}. ${zones.join(' → ')}: ${durationText(travelTime(path), unit)}${note}`;
  });
  const unlisted =
    paths.length > lines.length ? `There are ${count(paths.length - lines.length)} more candidates. ` : '';
  const others = hasMore
    ? 'The layout has further paths, which a larger `paths` adds.'
    : 'The layout has no other path.';
  return [
    '**Candidates**, with their mean times when nothing is in the way:',
    lines.join('\n'),
    unlisted + others,
  ].join('\n\n');
}

/** The lanes that meet in a zone, or that use another resource. */
export function lanesFact(resource: number, { reading: { layout, declarations }, unit }: OpenModel): string {
  const lines = (layout.lanes ?? []).flatMap(({ from, to, directions, time, needs }) => {
    if (from !== resource && to !== resource && !needs.some((need) => need.resource === resource)) return [];
    const textOf = (ends: Pick<Leg, 'from' | 'to'>, arrow = '→') =>
      [ends.from, ends.to].map((zone) => plain(layout.nameOf(zone))).join(` ${arrow} `);
    const ways = [{ from, to }, ...(directions === 'one' ? [] : [{ from: to, to: from }])];
    const closed = ways.filter((way) => layout.dropped.has(directionKey(way)));
    const notes = [
      durationText(meanOf(time), unit),
      ...(directions === 'either' ? ['one way after thinning'] : []),
      ...(closed.length === ways.length ? ['**dropped**'] : closed.map((way) => `${textOf(way)} is **dropped**`)),
    ];
    return `${textOf({ from, to }, directions === 'one' ? '→' : '↔')}: ${notes.join(', ')}`;
  });
  const title = isZone(declarations.resources.all[resource]) ? '**Lanes:**' : '**Held on the lanes:**';
  return lines.length > 0 ? [title, ...firstFew(lines, MOST_PATHS_LISTED)].join('\n- ') : '';
}

/** The trips that have a path in service through the zone. */
export function passingFact(zone: number, { reading }: OpenModel): string {
  const names = reading.processes.flatMap(({ node, trips }) =>
    [...trips.values()]
      .filter((trip) => openPaths(trip).some((path) => zonesOf(path).includes(zone)))
      .map((trip) => `${plain(node.name)} on ${plain(trip.node.name)}`),
  );
  return names.length > 0 ? `**Visited by:** ${firstFew(names, MOST_LISTED).join('; ')}` : '';
}
