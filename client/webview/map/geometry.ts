import type { Point } from '../graph/layout.js';

export interface MapExtent {
  left: number;
  top: number;
  width: number;
  height: number;
}

export function distance(a: Point, b: Point): number {
  return Math.hypot(b.x - a.x, b.y - a.y);
}

export function between(a: Point, b: Point, share: number): Point {
  return { x: a.x + share * (b.x - a.x), y: a.y + share * (b.y - a.y) };
}

/** The point that lies `ahead` of `a` on the way to `b`, and `aside` to the right of that way on the screen. */
export function along(a: Point, b: Point, ahead: number, aside = 0): Point {
  const length = distance(a, b) || 1;
  const [dx, dy] = [(b.x - a.x) / length, (b.y - a.y) / length];
  return { x: a.x + ahead * dx - aside * dy, y: a.y + ahead * dy + aside * dx };
}

export function distanceToSegment({ x, y }: Point, a: Point, b: Point): number {
  const [dx, dy] = [b.x - a.x, b.y - a.y];
  const share = clamped(((x - a.x) * dx + (y - a.y) * dy) / (dx * dx + dy * dy || 1), 0, 1);
  return Math.sqrt((a.x + share * dx - x) ** 2 + (a.y + share * dy - y) ** 2);
}

export function extentOf(points: Point[]): MapExtent {
  const range = (axis: keyof Point) => [
    points.reduce((least, point) => Math.min(least, point[axis]), Infinity),
    points.reduce((most, point) => Math.max(most, point[axis]), -Infinity),
  ];
  const [[left, right], [top, bottom]] = [range('x'), range('y')];
  return { left, top, width: right - left, height: bottom - top };
}

export function median(values: number[]): number | undefined {
  return values.toSorted((a, b) => a - b).at(values.length >> 1);
}

export function clamped(value: number, least: number, most: number): number {
  return Math.max(least, Math.min(most, value));
}

/** Writes a point for an SVG path. */
export function xy({ x, y }: Point): string {
  return `${x.toFixed(1)} ${y.toFixed(1)}`;
}
