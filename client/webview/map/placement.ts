import type { Point } from '../graph/layout.js';
import { clamped, distance, extentOf, median } from './geometry.js';
import { squared } from './squaring.js';
import { hopsFrom, mean, onSpiral, stressLayout, type Neighbours } from './stress.js';

/** Zones that are closer than this share of a usual lane count as being in one place. */
const SAME_PLACE = 0.02;
const FANNED_APART = 0.4;
const BENDING_SWEEPS = 100;

type Placed = (Point | undefined)[];

/**
 * Gives each zone a point, with a usual lane about 1 long and the second coordinate pointing down. Zones keep the
 * positions that they have, and the others are laid out among them.
 */
export function placement(positions: ([number, number] | undefined)[], neighbours: Neighbours): Point[] {
  const points = normalised(positions, neighbours);
  const loose: { zones: number[]; points: Point[] }[] = [];
  for (const zones of componentsOf(neighbours)) {
    const fixed = zones.map((zone) => points[zone]);
    if (fixed.every(Boolean)) continue;
    const indexes = new Map(zones.map((zone, index) => [zone, index]));
    const own = zones.map((zone) => neighbours[zone].map((other) => indexes.get(other) ?? 0));
    const draft = zones.length > 1 ? squared(stressLayout(own), own) : [{ x: 0, y: 0 }];
    if (!fixed.some(Boolean)) loose.push({ zones, points: draft });
    else
      for (const [index, point] of bentTo(fixed, turnedTo(fixed, draft), own).entries()) points[zones[index]] = point;
  }

  // Parts that nothing ties down go in rows under the rest.
  const placed = points.filter((point) => point !== undefined);
  const above = placed.length > 0 ? extentOf(placed) : { left: 0, top: -1, width: 0, height: 0 };
  const extents = loose.map((part) => extentOf(part.points));
  const area = extents.reduce((sum, { width, height }) => sum + (width + 1) * (height + 1), 0);
  const rowWidth = extents.reduce((most, { width }) => Math.max(most, width), Math.max(above.width, 1.4 * area ** 0.5));
  let [x, y, rowHeight] = [0, above.top + above.height + 1, 0];
  for (const [index, { left, top, width, height }] of extents.entries()) {
    if (x > 0 && x + width > rowWidth) [x, y, rowHeight] = [0, y + rowHeight + 1, 0];
    for (const [at, point] of loose[index].points.entries())
      points[loose[index].zones[at]] = { x: above.left + x + point.x - left, y: y + point.y - top };
    [x, rowHeight] = [x + width + 1, Math.max(rowHeight, height)];
  }
  return fannedOut(points.filter((point) => point !== undefined));
}

function componentsOf(neighbours: Neighbours): number[][] {
  const seen = new Set<number>();
  return [...neighbours.keys()].flatMap((start) => {
    if (seen.has(start)) return [];
    const zones = [...hopsFrom(start, neighbours).keys()].sort((a, b) => a - b);
    for (const zone of zones) seen.add(zone);
    return [zones];
  });
}

/** Takes the user's unit out of the positions. If they are all the same, they say nothing. */
function normalised(positions: ([number, number] | undefined)[], neighbours: Neighbours): Placed {
  const largest = positions.flat().reduce((most: number, value) => Math.max(most, Math.abs(value ?? 0)), 0) || 1;
  const points = positions.map((own) => own && { x: own[0] / largest, y: -own[1] / largest });
  const given = points.filter((point) => point !== undefined);
  const { left, top, width, height } = extentOf(given);
  if (given.length === 0 || width + height === 0) return positions.map(() => undefined);
  const lengthsWithin = (reach: (zone: number) => Iterable<[number, number]>) =>
    points.flatMap((point, zone) => {
      if (!point) return [];
      const lengths = [...reach(zone)].map(([other, hops]) => distance(point, points[other] ?? point) / hops);
      return lengths.filter((length) => length > 1e-9 * (width + height));
    });
  const unit =
    median(lengthsWithin((zone) => neighbours[zone].map((other) => [other, 1]))) ??
    median(lengthsWithin((zone) => hopsFrom(zone, neighbours, 1e5 / given.length))) ??
    Math.max(width, height) / Math.sqrt(given.length);
  return points.map((point) => point && { x: (point.x - left) / unit, y: (point.y - top) / unit });
}

/** Turns, mirrors, scales and shifts a draft to where it best matches the fixed points (Procrustes). */
function turnedTo(fixed: Placed, draft: Point[]): Point[] {
  const centre = (points: Point[]) => ({ x: mean(points.map(({ x }) => x)), y: mean(points.map(({ y }) => y)) });
  const targets = fixed.filter((point) => point !== undefined);
  const to = centre(targets);
  const [plain, mirrored] = [1, -1].map((mirror) => {
    const points = draft.map(({ x, y }) => ({ x, y: mirror * y }));
    const sources = points.filter((_, node) => fixed[node]);
    const from = centre(sources);
    const pairs = sources.map(({ x, y }, at) => [x - from.x, y - from.y, targets[at].x - to.x, targets[at].y - to.y]);
    const cosine = mean(pairs.map(([x, y, u, v]) => x * u + y * v));
    const sine = mean(pairs.map(([x, y, u, v]) => x * v - y * u));
    const [match, spread] = [Math.hypot(sine, cosine), mean(pairs.map(([x, y]) => x * x + y * y))];
    return {
      points,
      from,
      angle: Math.atan2(sine, cosine),
      match,
      size: match > 0 ? clamped(match / spread, 0.5, 2) : 1,
    };
  });
  const { points, from, angle, size } = mirrored.match > 1.001 * plain.match ? mirrored : plain;
  const [sine, cosine] = [size * Math.sin(angle), size * Math.cos(angle)];
  return points.map(({ x, y }) => {
    const [dx, dy] = [x - from.x, y - from.y];
    return { x: to.x + dx * cosine - dy * sine, y: to.y + dx * sine + dy * cosine };
  });
}

/** Pulls the fixed zones to their places. Each other zone moves by the mean of its neighbours' moves, which keeps its shape. */
function bentTo(fixed: Placed, draft: Point[], neighbours: Neighbours): Point[] {
  const moves = draft.map(({ x, y }, node) => ({ x: (fixed[node]?.x ?? x) - x, y: (fixed[node]?.y ?? y) - y }));
  const free = [...draft.keys()].filter((node) => !fixed[node]);
  for (let sweep = 0; sweep < BENDING_SWEEPS; sweep++) {
    for (const node of free) {
      const around = neighbours[node].map((other) => moves[other]);
      moves[node] = { x: mean(around.map(({ x }) => x)), y: mean(around.map(({ y }) => y)) };
    }
  }
  return draft.map(({ x, y }, node) => fixed[node] ?? { x: x + moves[node].x, y: y + moves[node].y });
}

/** Moves zones that coincide, as on two floors, far enough apart to be seen and clicked. The first stays in its place. */
function fannedOut(points: Point[]): Point[] {
  const counts = new Map<string, number>();
  return points.map(({ x, y }) => {
    const key = `${Math.round(x / SAME_PLACE)} ${Math.round(y / SAME_PLACE)}`;
    const earlier = counts.get(key) ?? 0;
    counts.set(key, earlier + 1);
    const shift = earlier > 0 ? onSpiral(earlier) : { x: 0, y: 0 };
    return { x: x + FANNED_APART * shift.x, y: y + FANNED_APART * shift.y };
  });
}
