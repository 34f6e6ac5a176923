import type { Box, BoxSize, Point } from './layout.js';

/** Edges that meet one side of a stage are this far apart. */
const PORT_GAP = 11;
/** A label may stand this far along its edge, in order of preference. */
const LABEL_PLACES = [0.5, 0.3, 0.7];

/** The stretch from left to right that the stages of one rank take up. */
export interface GraphColumn {
  left: number;
  right: number;
}

export function columnsOf(boxes: Box[]): GraphColumn[] {
  const halves = new Map<number, number>();
  for (const { x, width } of boxes) halves.set(x, Math.max(halves.get(x) ?? 0, width / 2));
  return [...halves].sort(([a], [b]) => a - b).map(([x, half]) => ({ left: x - half, right: x + half }));
}

/** An edge runs level through each column that it passes, and bends only between them, except where a row ends. */
export function routeOf(
  source: Box,
  target: Box,
  through: Point[],
  columns: GraphColumn[],
  rowEnds: number[],
): Point[] {
  const between = through.flatMap(({ x, y }) => {
    const next = columns.findIndex(({ right }) => x <= right);
    const { left, right } = columns[next];
    if (x >= left) return [left, right].map((side) => ({ x: side, y }));
    return rowEnds.includes(columns[next - 1].right) ? [{ x, y }] : [];
  });
  return [{ x: source.x + source.width / 2, y: source.y }, ...between, { x: target.x - target.width / 2, y: target.y }];
}

/** Moves the ends of the routes apart, in the order in which they leave or arrive, so that arrowheads stay distinct. */
export function spreadEnds(routes: Point[][], links: { from: number; to: number }[], boxes: Box[]): void {
  const sides = boxes.flatMap((box, index) => [
    { box, ends: routes.filter((_, link) => links[link].from === index).map((route) => route.slice(0, 2)) },
    { box, ends: routes.filter((_, link) => links[link].to === index).map((route) => route.slice(-2).reverse()) },
  ]);
  for (const { box, ends } of sides) {
    const gap = Math.min(box.isPointed ? Infinity : PORT_GAP, (box.height - (box.isPointed ? 0 : 12)) / ends.length);
    ends.sort(([, a], [, b]) => a.y - b.y);
    ends.forEach(([end], place) => (end.y = box.y + gap * (place - (ends.length - 1) / 2)));
    if (!box.isPointed) continue;
    for (const [end] of ends) end.x += (Math.sign(box.x - end.x) * Math.abs(end.y - box.y) * box.width) / box.height;
  }
}

/** For each route, a point on its first bend at which its figure covers no earlier one. */
export function labelPlaces(routes: Point[][], labels: BoxSize[], rowOf: (point: Point) => number): Point[] {
  const taken: Box[] = [];
  return routes.map((route, index) => {
    const { width, height } = labels[index];
    // A route that passes a column has room there, but not where it goes on to the next row.
    const inner = route.findIndex((point, i) => i > 0 && i < route.length - 2 && rowOf(point) === rowOf(route[i + 1]));
    const [from, to] = route.length >= 4 ? route.slice(Math.max(1, inner)) : [route[0], route[route.length - 1]];
    const places = LABEL_PLACES.map((share) => ({
      x: from.x + share * (to.x - from.x),
      y: route.length === 3 ? route[1].y : from.y + share * share * (3 - 2 * share) * (to.y - from.y),
    }));
    const covers = ({ x, y }: Point, other: Box) =>
      2 * Math.abs(x - other.x) < width + other.width && 2 * Math.abs(y - other.y) < height + other.height;
    const place = places.find((point) => !taken.some((other) => covers(point, other))) ?? places[0];
    if (width > 0) taken.push({ ...place, width, height });
    return place;
  });
}

/** Draws a curve that is level at each of the points. */
export function curveThrough(points: Point[]): string {
  const curves = points.slice(1).map((to, i) => {
    const from = points[i];
    const reach = 0.42 * (to.x - from.x);
    return `C${[from.x + reach, from.y, to.x - reach, to.y, to.x, to.y].map((value) => value.toFixed(1)).join(' ')}`;
  });
  return `M${points[0].x} ${points[0].y}${curves.join('')}`;
}
