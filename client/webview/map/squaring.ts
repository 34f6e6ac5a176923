import type { Point } from '../graph/layout.js';
import { distance, extentOf } from './geometry.js';
import { hopsFrom, mean, type Neighbours } from './stress.js';

/** A lane that is turned further than this from an axis is not meant to follow it. */
const MOST_SLOPE = Math.tan(Math.PI / 6);

/** Turns a layout so that it is wide, its lanes follow the axes, and its first zone is at the top left. */
export function squared(points: Point[], neighbours: Neighbours): Point[] {
  const edges = neighbours.flatMap((own, a) => own.map((b) => [points[a], points[b]]));
  const angles = edges.map(([a, b]) => 4 * Math.atan2(b.y - a.y, b.x - a.x));
  const [sine, cosine] = [mean(angles.map(Math.sin)), mean(angles.map(Math.cos))];
  const byLanes = turned(points, Math.atan2(sine, cosine) / 4);
  // A railway's loops run at 45° to its line, and it is the line that should be level.
  const byLength = turned(points, longAxis(points));
  const area = (own: Point[]) => (extentOf(own).width + 1) * (extentOf(own).height + 1);
  const level = Math.hypot(sine, cosine) > 0.2 && area(byLanes) <= 1.1 * area(byLength) ? byLanes : byLength;
  const straight = straightened(level, neighbours);
  const { width, height } = extentOf(straight);
  const [first, second = first] = straight;
  const isFirstLaneUpright = Math.abs(second.y - first.y) > Math.abs(second.x - first.x);
  const isUpright = Math.abs(height - width) < 0.05 * width ? isFirstLaneUpright : height > width;
  const wide = isUpright ? straight.map(({ x, y }) => ({ x: y, y: x })) : straight;
  const [flipX, flipY] = (['x', 'y'] as const).map((axis) => {
    const middle = mean(wide.map((point) => point[axis]));
    const off = wide.find((point) => Math.abs(point[axis] - middle) > 0.2);
    return off && off[axis] > middle ? -1 : 1;
  });
  return wide.map(({ x, y }) => ({ x: flipX * x, y: flipY * y }));
}

function turned(points: Point[], angle: number): Point[] {
  const [sine, cosine] = [Math.sin(angle), Math.cos(angle)];
  return points.map(({ x, y }) => ({ x: x * cosine + y * sine, y: y * cosine - x * sine }));
}

function longAxis(points: Point[]): number {
  const [midX, midY] = [mean(points.map(({ x }) => x)), mean(points.map(({ y }) => y))];
  const centred = points.map(({ x, y }) => [x - midX, y - midY]);
  return Math.atan2(mean(centred.map(([x, y]) => 2 * x * y)), mean(centred.map(([x, y]) => x * x - y * y))) / 2;
}

/** If every lane nearly follows an axis, puts each row and column on a line. */
function straightened(points: Point[], neighbours: Neighbours): Point[] {
  const sharing = (same: keyof Point, other: keyof Point) =>
    neighbours.map((own, a) =>
      own.filter(
        (b) =>
          Math.abs(points[a][same] - points[b][same]) <= MOST_SLOPE * Math.abs(points[a][other] - points[b][other]),
      ),
    );
  const lines = { x: sharing('x', 'y'), y: sharing('y', 'x') };
  if (neighbours.some((own, node) => lines.x[node].length + lines.y[node].length < own.length)) return points;
  const [xs, ys] = (['x', 'y'] as const).map((axis) => {
    const values = new Map<number, number>();
    for (const node of points.keys()) {
      if (values.has(node)) continue;
      const line = [...hopsFrom(node, lines[axis]).keys()];
      const value = mean(line.map((own) => points[own][axis]));
      for (const own of line) values.set(own, value);
    }
    return points.map((_, node) => values.get(node) ?? 0);
  });
  const straight = xs.map((x, node) => ({ x, y: ys[node] }));
  const isCramped = neighbours.some((own, node) =>
    own.some((a) => [node, ...own].some((b) => a !== b && distance(straight[a], straight[b]) < 0.4)),
  );
  return isCramped ? points : straight;
}
