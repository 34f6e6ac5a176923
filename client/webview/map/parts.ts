import { figure, percent } from '../../../src/wording/numbers.js';
import { listed, perTime } from '../../../src/wording/phrases.js';
import type { Point } from '../graph/layout.js';
import { costText, needsText, type Unit } from '../phrases.js';
import { between, distance } from './geometry.js';
import type { MapLink, ZoneNetwork } from './network.js';
import type { MapScene } from './scene.js';

// A part of the map is a zone or a link. They are numbered together, the zones first.

export function partCount({ zones, links }: ZoneNetwork): number {
  return zones.length + links.length;
}

/** The one zone of a part, or its two. */
export function zonesOfPart({ zones, links }: ZoneNetwork, part: number): number[] {
  return part < zones.length ? [part] : links[part - zones.length].ends;
}

export function centreOf({ network, points }: MapScene, part: number): Point {
  const [a, b = a] = zonesOfPart(network, part);
  return between(points[a], points[b], 0.5);
}

export function zoneNearest({ points }: MapScene, to: Point): number {
  return points.reduce((best, point, zone) => (distance(point, to) < distance(points[best], to) ? zone : best), 0);
}

/** The nearest part in a direction. One that lies off to the side counts as farther away. */
export function partTowards(scene: MapScene, part: number, direction: Point): number {
  const from = centreOf(scene, part);
  let [nearest, least] = [part, Infinity];
  for (let other = 0; other < partCount(scene.network); other++) {
    const { x, y } = centreOf(scene, other);
    const ahead = (x - from.x) * direction.x + (y - from.y) * direction.y;
    const cost = ahead + 2.5 * Math.abs((x - from.x) * direction.y - (y - from.y) * direction.x);
    if (ahead > 1 && cost < least) [nearest, least] = [other, cost];
  }
  return nearest;
}

/** `open` is a `oneway` lane of which the kept paths take both directions, or none. */
export function directionOf(scene: MapScene, { ends: [a, b], lanes }: MapLink): 'both' | 'open' | [number, number] {
  if (lanes.length > 1 || lanes[0].directions === 'both') return 'both';
  if (lanes[0].directions === 'one') return [a, b];
  const [isForth, isBack] = [scene.flow(a, b) !== null, scene.flow(b, a) !== null];
  return isForth === isBack ? 'open' : isForth ? [a, b] : [b, a];
}

export function partText(scene: MapScene, part: number, unit: Unit): string {
  const { zones, links } = scene.network;
  return part < zones.length ? zoneText(scene, part) : linkText(scene, links[part - zones.length], unit);
}

function zoneText({ network, traffic }: MapScene, zone: number): string {
  const { name, capacity, cost, stages } = network.zones[zone];
  const blocked = traffic.blocked.get(zone);
  return phrases(
    `Zone ${name}`,
    capacity > 1 && `capacity ${capacity}`,
    cost !== undefined && costText(cost),
    stages.length > 0 && `the station of ${listed(stages)}`,
    blocked !== undefined && `blocked ${percent(blocked)} of the time`,
  );
}

function linkText(scene: MapScene, link: MapLink, unit: Unit): string {
  const [a, b] = link.ends;
  const way = (from: number, to: number) => `from ${scene.network.zones[from].name} to ${scene.network.zones[to].name}`;
  const lanes = link.lanes.map(({ from, to, directions, time, needs, cost }) =>
    phrases(
      `${directions === 'either' ? 'One-way lane' : 'Lane'} ${from} ${directions === 'one' ? '->' : '<->'} ${to}`,
      time,
      needs && `uses ${needsText({ needs })}`,
      cost !== undefined && costText(cost),
    ),
  );
  const flows = [link.ends, [b, a]].flatMap(([from, to]) => {
    const flow = scene.flow(from, to);
    return typeof flow === 'number' ? `${figure(flow, 4)} ${perTime(unit)} ${way(from, to)}` : [];
  });
  const direction = directionOf(scene, link);
  return phrases(
    lanes.join('; '),
    link.lanes[0].directions === 'either' && Array.isArray(direction) && `run ${way(...direction)}`,
    !scene.isUsed(a, b) && 'not used',
    ...flows,
  );
}

function phrases(...parts: (string | false | undefined)[]): string {
  return parts.filter(Boolean).join(', ');
}
