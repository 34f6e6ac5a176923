import { figure, percent } from '../../../src/wording/numbers.js';
import type { Box, BoxSize, Point } from '../graph/layout.js';
import { textWidth } from '../parts/measure.js';
import { along, distance, distanceToSegment, type MapExtent } from './geometry.js';
import { stepsOf } from './network.js';
import type { MapScene } from './scene.js';
import type { Strand } from './strands.js';
import { Taken } from './taken.js';

const LINE = 13;
/** With shorter lanes than these, in pixels, the map would drown in the names of plain zones, or in flows. From `all` on, a name may cover a lane. */
const LEAST_SCALE = { used: 38, unused: 52, flows: 56, all: 80 };
/** Smaller shares of blocking get their mark, but no figure. */
const LEAST_BLOCKED_TOLD = 0.02;
/** So many of the worst zones get their name and figure at any zoom. */
const MOST_BLOCKED_NAMED = 8;
/** The sides of a zone on which its name may stand, the best first. */
const SIDES = [-1, 1].flatMap((y) => [0, 1, -1].map((x) => ({ x, y }))).concat({ x: 1, y: 0 }, { x: -1, y: 0 });

export interface MapLabel extends Box {
  kind: 'station' | 'name' | 'unused' | 'flow' | 'tag';
  text: string;
  /** The second line of a zone's name. */
  blocked?: string;
  zone?: number;
  strand?: Strand;
}

/**
 * Places as many labels as fit without touching each other or a zone, the most telling first: stations, zones where
 * vehicles stand blocked, the strands' numbers, zones on a path, flows, and the other zones.
 */
export function labelsOf(scene: MapScene, bounds: MapExtent): MapLabel[] {
  const { network, traffic, strands, points, radius, scale } = scene;
  const used = scene.usedZones();
  const labels: MapLabel[] = [];
  /** What a label would cover, from what it never may to what matters least. */
  const [taken, busy, idleZones, idleLanes] = [
    new Taken(),
    lanesNearZones(scene, true),
    new Taken(),
    lanesNearZones(scene, false),
  ];
  const centres = new Taken();
  for (const [zone, point] of points.entries()) {
    centres.add({ ...point, width: 0, height: 0 });
    const isIdle = !used.has(zone) && network.zones[zone].stages.length === 0;
    (isIdle ? idleZones : taken).add({ ...point, width: 2 * radius + 2, height: 2 * radius + 2 });
  }

  /** Takes the first spot that covers nothing. A label that `matters` would rather cover something than be left out. */
  function place(label: Omit<MapLabel, keyof Point>, spots: Point[], matters: boolean): boolean {
    const boxes = spots
      .map(({ x, y }) => ({ x, y, width: label.width, height: label.height }))
      .filter((box) => isInside(box, bounds) && taken.isFree(box));
    const clearOf = (...layers: Taken[]) => boxes.find((box) => layers.every((layer) => layer.isFree(box)));
    const box =
      clearOf(busy, idleZones, idleLanes) ??
      clearOf(busy, idleZones) ??
      (matters ? (clearOf(busy) ?? clearOf(idleZones) ?? clearOf()) : undefined);
    if (!box) return false;
    taken.add(box);
    labels.push({ ...label, ...box });
    return true;
  }

  const mostBlocked = [...traffic.blocked].sort(([, a], [, b]) => b - a).map(([zone]) => zone);
  const told = new Set(scale >= LEAST_SCALE.all ? mostBlocked : mostBlocked.slice(0, MOST_BLOCKED_NAMED));
  const named = new Set<number>();
  function name(zone: number, isNeeded = false): void {
    const matters = isNeeded || scale >= LEAST_SCALE.all;
    if (named.has(zone)) return;
    named.add(zone);
    const { label: text, stages } = network.zones[zone];
    const kind = stages.length > 0 ? 'station' : used.has(zone) ? 'name' : 'unused';
    const share = told.has(zone) ? (traffic.blocked.get(zone) ?? 0) : 0;
    const width = (kind === 'station' ? textWidth(text, 12, 600) : textWidth(text, 11)) + 4;
    const blocked = percent(share, 0);
    const lines = share >= LEAST_BLOCKED_TOLD ? { blocked, height: 2 * LINE } : { height: LINE };
    const size = { width: Math.max(width, lines.blocked ? textWidth(blocked, 11) + 4 : 0), ...lines };
    const gap = Math.max(scale >= LEAST_SCALE.all ? scene.vehicleRadius + 4 : radius + 3, scene.halo(zone));
    const spots = [0, 6, 13].flatMap((more) =>
      SIDES.map((side) => {
        const spot = beside(points[zone], side, gap + more, size);
        const reach = 2 * (gap + more + 4);
        const around = { ...spot, width: size.width + reach, height: size.height + reach };
        return { ...spot, isClear: centres.count(around) <= 1 };
      }),
    );
    // A name that is as near to another zone could be taken for that one's.
    const label = { kind, text, zone, ...size } as const;
    if (
      !place(
        label,
        spots.filter(({ isClear }) => isClear),
        matters,
      ) &&
      isNeeded
    )
      place(label, spots, true);
  }

  const ends = strands.flatMap(({ paths: [path] }) => [path[0], path[path.length - 1]]);
  const stations = [...points.keys()].filter((zone) => network.zones[zone].stages.length > 0);
  for (const zone of [...stations, ...ends, ...mostBlocked.slice(0, MOST_BLOCKED_NAMED)]) name(zone, true);
  for (const strand of strands) {
    const size = { width: Math.max(14, textWidth(strand.tag, 10, 600) + 6), height: 14 };
    place({ kind: 'tag', text: strand.tag, strand, ...size }, tagSpots(scene, strand), true);
  }
  if (scale >= LEAST_SCALE.used) for (const zone of [...mostBlocked, ...used]) name(zone);
  if (scale >= LEAST_SCALE.flows) {
    const ways = network.links.flatMap(({ ends: [a, b] }) => [
      { from: a, to: b, flow: scene.flow(a, b) ?? 0 },
      { from: b, to: a, flow: scene.flow(b, a) ?? 0 },
    ]);
    const usedLanes = network.links.map(({ ends }) => ends).filter((ends) => scene.isUsed(...ends));
    for (const { from, to, flow } of ways.filter((way) => way.flow > 0).sort((a, b) => b.flow - a.flow)) {
      const text = figure(flow, 3);
      const size = { width: textWidth(text, 11) + 4, height: LINE };
      const onLeft = scene.flow(to, from) === null ? flowSpots(scene, to, from, size) : [];
      // A flow that is nearer to another lane would be read as that one's.
      const spots = [...flowSpots(scene, from, to, size), ...onLeft].filter((spot) => {
        const own = distanceToSegment(spot, points[from], points[to]);
        return usedLanes.every(([a, b]) => distanceToSegment(spot, points[a], points[b]) > own - 0.01);
      });
      place({ kind: 'flow', text, ...size }, spots, scale >= LEAST_SCALE.all);
    }
  }
  if (scale >= LEAST_SCALE.unused || points.length <= 100) for (const zone of points.keys()) name(zone);
  return labels;
}

function isInside({ x, y, width, height }: Box, bounds: MapExtent): boolean {
  const [left, top] = [x - width / 2 - bounds.left, y - height / 2 - bounds.top];
  return left >= 0 && top >= 0 && left + width <= bounds.width && top + height <= bounds.height;
}

function beside(point: Point, side: Point, gap: number, { width, height }: BoxSize): Point {
  const reach = gap / Math.hypot(side.x, side.y);
  return { x: point.x + side.x * (reach + width / 2), y: point.y + side.y * (reach + height / 2) };
}

/** Covers the used or the unused lanes, and their strands, with small boxes, as far from each zone as its name can reach. */
function lanesNearZones(scene: MapScene, areUsed: boolean): Taken {
  const taken = new Taken();
  for (const [a, b] of scene.network.links.flatMap(({ ends }) => [ends, ends.toReversed()])) {
    if (scene.isUsed(a, b) !== areUsed) continue;
    const [from, to] = [scene.points[a], scene.points[b]];
    const [right, left] = [scene.aside(a, b), scene.aside(b, a)].map((own) => (own > scene.radius + 1 ? own : 2));
    const size = { width: 0.85 * (right + left), height: 0.85 * (right + left) };
    for (let ahead = 6; ahead <= Math.min(100, distance(from, to) / 2); ahead += 10)
      taken.add({ ...along(from, to, ahead, (right - left) / 2), ...size });
  }
  return taken;
}

/** A number stands on its strand, if possible where no other strand runs beside it. */
function tagSpots(scene: MapScene, strand: Strand): Point[] {
  return strand.paths
    .flatMap(stepsOf)
    .sort(([a, b], [c, d]) => scene.aside(a, b) - scene.aside(c, d))
    .flatMap(([from, to]) => {
      const [a, b] = [scene.points[from], scene.points[to]];
      return [0.25, 0.75].map((share) => along(a, b, share * distance(a, b), scene.aside(from, to, strand)));
    });
}

/** A flow stands to the right of its direction, beyond the strands. */
function flowSpots(scene: MapScene, from: number, to: number, { width, height }: BoxSize): Point[] {
  const [a, b] = [scene.points[from], scene.points[to]];
  const length = distance(a, b);
  if (length < width + 2 * scene.radius) return [];
  const half = (width * Math.abs(b.y - a.y) + height * Math.abs(b.x - a.x)) / (2 * length);
  return [0.5, 0.62, 0.38, 0.74, 0.26].map((share) => along(a, b, share * length, scene.aside(from, to) + half + 1));
}
