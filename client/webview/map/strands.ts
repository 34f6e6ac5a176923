import type { Point } from '../graph/layout.js';
import { along, between, distance, xy } from './geometry.js';
import { stepsOf, type ZoneNetwork } from './network.js';
import type { ShownTrip } from './traffic.js';

/** More trips than this cannot be told apart, so they wait until a process or a trip is picked. */
export const MOST_STRANDS = 24;
const COLOURS = 6;
const DASHES = ['', '7 3', '2 3', '9 3 2 3'];

/** A line beside the lanes, as on a metro map. It stands for a trip's kept paths, or for one path of a picked trip. */
export interface Strand {
  trip: ShownTrip;
  /** The number that it bears on the map and in the legend. */
  tag: string;
  className: string;
  dashes: string;
  /** Each as the indexes of its zones. */
  paths: number[][];
}

export function colourClass(index: number): string {
  return `series-${(index % COLOURS) + 1}`;
}

/** A process has one colour, and its trips differ in their dashes. The trips of a single process differ in both. */
export function tripStrands(network: ZoneNetwork, trips: ShownTrip[]): Strand[] {
  const served = trips.filter(({ paths }) => paths.some(({ isKept }) => isKept));
  const processes = [...new Set(trips.map(({ process }) => process))];
  return served.map((trip, index) => {
    const rank = served.filter(({ process }) => process === trip.process).indexOf(trip);
    return {
      trip,
      tag: String(index + 1),
      className: colourClass(processes.length > 1 ? processes.indexOf(trip.process) : index),
      dashes: DASHES[rank % DASHES.length],
      paths: trip.paths.filter(({ isKept }) => isKept).map(({ zones }) => network.indexesOf(zones)),
    };
  });
}

/** A strand for each candidate of a trip, dropped ones too. */
export function pathStrands(network: ZoneNetwork, trip: ShownTrip): Strand[] {
  return trip.paths.map(({ zones, isKept }, index) => ({
    trip,
    tag: String(index + 1),
    className: isKept ? colourClass(index) : 'dropped',
    dashes: isKept ? '' : '2 4',
    paths: [network.indexesOf(zones)],
  }));
}

/** For each way: the strands that take it, the one nearest to the lane first. */
export function bundlesOf(network: ZoneNetwork, strands: Strand[]): Map<number, Strand[]> {
  const bundles = new Map<number, Strand[]>();
  for (const strand of strands) {
    for (const way of new Set(strand.paths.flatMap(stepsOf).map(([from, to]) => network.way(from, to))))
      bundles.set(way, [...(bundles.get(way) ?? []), strand]);
  }
  return bundles;
}

/** Draws a strand to the right of its lanes. What its paths share is drawn once, so that the dashes stay clean. */
export function strandOutline({ paths }: Strand, points: Point[], aside: (from: number, to: number) => number): string {
  const drawn = new Set<string>();
  let [outline, pen] = ['', ''];
  const draw = (start: Point, command: string, end: Point) => {
    const piece = `${xy(start)}${command}${xy(end)}`;
    if (drawn.has(piece)) return;
    drawn.add(piece);
    outline += pen === xy(start) ? `${command}${xy(end)}` : `M${piece}`;
    pen = xy(end);
  };
  for (const path of paths) {
    const legs = stepsOf(path).map(([from, to]) => straightBeside(points[from], points[to], aside(from, to)));
    for (const [index, leg] of legs.entries()) {
      if (index > 0) draw(legs[index - 1].end, `Q${xy(corner(legs[index - 1], leg))} `, leg.start);
      draw(leg.start, 'L', leg.end);
    }
  }
  return outline;
}

type Straight = Record<'start' | 'end', Point>;

/** It stops short of both zones, to leave room for the bends. */
export function straightBeside(a: Point, b: Point, offset: number): Straight {
  const inset = Math.min(offset + 5, 0.35 * distance(a, b));
  return { start: along(a, b, inset, offset), end: along(b, a, inset, -offset) };
}

/** Where two straight pieces would meet, or the middle of their gap if that is far off or behind. */
function corner(before: Straight, after: Straight): Point {
  const [u, v] = [before, after].map(({ start, end }) => ({ x: end.x - start.x, y: end.y - start.y }));
  const gap = { x: after.start.x - before.end.x, y: after.start.y - before.end.y };
  const ahead = (gap.x * v.y - gap.y * v.x) / (u.x * v.y - u.y * v.x);
  const meeting = { x: before.end.x + ahead * u.x, y: before.end.y + ahead * u.y };
  const isNear = ahead > 0 && distance(meeting, before.end) < Math.hypot(gap.x, gap.y);
  return isNear ? meeting : between(before.end, after.start, 0.5);
}
