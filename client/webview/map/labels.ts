import { figure, percent } from '../../../src/wording/numbers.js';
import type { Box, BoxSize, Point } from '../graph/layout.js';
import { textWidth } from '../parts/measure.js';
import { along, distance, type Extent } from './geometry.js';
import { stepsOf } from './network.js';
import type { MapScene } from './scene.js';
import type { Strand } from './strands.js';

const CELL = 32;
const LINE = 13;
/** With shorter lanes than these, in pixels, the map would drown in the names of plain zones, or in flows. From `all` on, every zone is named. */
const LEAST_SCALE = { used: 38, unused: 52, flows: 56, all: 80 };
/** Smaller shares of blocking get their mark, but no figure. */
const LEAST_BLOCKED_TOLD = 0.02;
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

/** Boxes, kept by the cells of a grid that they touch. */
class Taken {
  private readonly cells = new Map<number, Box[]>();

  add(box: Box): void {
    for (const key of keysOf(box)) {
      const known = this.cells.get(key);
      if (known) known.push(box);
      else this.cells.set(key, [box]);
    }
  }

  isFree({ x, y, width, height }: Box): boolean {
    const isApart = (other: Box) =>
      2 * Math.abs(x - other.x) >= width + other.width || 2 * Math.abs(y - other.y) >= height + other.height;
    return keysOf({ x, y, width, height }).every((key) => this.cells.get(key)?.every(isApart) ?? true);
  }
}

function keysOf({ x, y, width, height }: Box): number[] {
  const keys = [];
  for (let column = Math.floor((x - width / 2) / CELL); column * CELL <= x + width / 2; column++)
    for (let row = Math.floor((y - height / 2) / CELL); row * CELL <= y + height / 2; row++)
      keys.push(column * 2 ** 20 + row);
  return keys;
}

/**
 * Places as many labels as fit without touching each other or a zone, the most telling first: stations, zones where
 * vehicles stand blocked, the strands' numbers, zones on a path, flows, and the other zones.
 */
export function labelsOf(scene: MapScene, bounds: Extent): MapLabel[] {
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
  for (const [zone, point] of points.entries()) {
    const isIdle = !used.has(zone) && network.zones[zone].stages.length === 0;
    (isIdle ? idleZones : taken).add({ ...point, width: 2 * radius + 2, height: 2 * radius + 2 });
  }

  /** Takes the first spot that covers nothing. A label that `matters` would rather cover something than be left out. */
  function place(label: Omit<MapLabel, keyof Point>, spots: Point[], matters: boolean): void {
    const boxes = spots
      .map((spot) => ({ ...label, ...spot }))
      .filter((box) => isInside(box, bounds) && taken.isFree(box));
    const clearOf = (...layers: Taken[]) => boxes.find((box) => layers.every((layer) => layer.isFree(box)));
    const box =
      clearOf(busy, idleZones, idleLanes) ??
      clearOf(busy, idleZones) ??
      (matters ? (clearOf(busy) ?? clearOf(idleZones) ?? clearOf()) : undefined);
    if (!box) return;
    taken.add(box);
    labels.push(box);
  }

  const named = new Set<number>();
  function name(zone: number, matters = scale >= LEAST_SCALE.all): void {
    if (named.has(zone)) return;
    named.add(zone);
    const { label: text, stages } = network.zones[zone];
    const kind = stages.length > 0 ? 'station' : used.has(zone) ? 'name' : 'unused';
    const share = traffic.blocked.get(zone) ?? 0;
    const width = (kind === 'station' ? textWidth(text, 12, 600) : textWidth(text, 11)) + 4;
    const blocked = percent(share, 0);
    const label = share >= LEAST_BLOCKED_TOLD ? { blocked, height: 2 * LINE } : { height: LINE };
    const size = { width: Math.max(width, label.blocked ? textWidth(blocked, 11) + 4 : 0), ...label };
    const gap = Math.max(scale >= LEAST_SCALE.all ? scene.vehicleRadius + 4 : radius + 3, scene.halo(zone));
    // Off to one side, a name that is as long as a lane could be taken for the next zone's.
    const sides = matters || size.width + gap < 0.85 * scale ? SIDES : SIDES.filter(({ x }) => x === 0);
    const spots = [0, 6, 13].flatMap((more) => sides.map((side) => beside(points[zone], side, gap + more, size)));
    place({ kind, text, zone, ...size }, spots, matters);
  }

  const ends = strands.flatMap(({ paths: [path] }) => [path[0], path[path.length - 1]]);
  const mostBlocked = [...traffic.blocked].sort(([, a], [, b]) => b - a).map(([zone]) => zone);
  const stations = [...points.keys()].filter((zone) => network.zones[zone].stages.length > 0);
  for (const zone of [...stations, ...ends, ...mostBlocked.slice(0, 5)]) name(zone, true);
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
    for (const { from, to, flow } of ways.filter((way) => way.flow > 0).sort((a, b) => b.flow - a.flow)) {
      const text = figure(flow, 3);
      const size = { width: textWidth(text, 11) + 4, height: LINE };
      place({ kind: 'flow', text, ...size }, flowSpots(scene, from, to, size), scale >= LEAST_SCALE.all);
    }
  }
  if (scale >= LEAST_SCALE.unused || points.length <= 100) for (const zone of points.keys()) name(zone);
  return labels;
}

function isInside({ x, y, width, height }: Box, bounds: Extent): boolean {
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
      return [0.27, 0.73, 0.5].map((share) => along(a, b, share * distance(a, b), scene.aside(from, to, strand)));
    });
}

/** A flow stands to the right of its direction, beyond the strands. */
function flowSpots(scene: MapScene, from: number, to: number, { width, height }: BoxSize): Point[] {
  const [a, b] = [scene.points[from], scene.points[to]];
  const length = distance(a, b);
  if (length < width + 2 * scene.radius) return [];
  const half = (width * Math.abs(b.y - a.y) + height * Math.abs(b.x - a.x)) / (2 * length);
  return [0.5, 0.62, 0.38].map((share) => along(a, b, share * length, scene.aside(from, to) + half + 1));
}
