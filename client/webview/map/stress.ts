import type { Point } from '../graph/layout.js';
import { clamped } from './geometry.js';

// Sparse stress majorization (Ortmann, Klimenta and Brandes), started from pivot MDS (Brandes and Pich). It makes
// distances in the plane match the numbers of lanes between zones, so a grid unfolds where springs would tangle it.

const MOST_PIVOTS = 50;
const NEAREST = 20;
const SWEEPS = 120;
const GOLDEN_ANGLE = Math.PI * (3 - Math.sqrt(5));

/** For each node, those that share an edge with it. */
export type Neighbours = number[][];

interface Pivot {
  node: number;
  hops: Map<number, number>;
}

/** The number of edges from a node to each of the `most` nearest ones, itself included, nearest first. */
export function hopsFrom(start: number, neighbours: Neighbours, most = Infinity): Map<number, number> {
  const hops = new Map([[start, 0]]);
  for (const [node, own] of hops) {
    for (const next of neighbours[node]) {
      if (hops.size >= most) return hops;
      if (!hops.has(next)) hops.set(next, own + 1);
    }
  }
  return hops;
}

/** A point on a sunflower's spiral. Any number of them stay about 1 apart. */
export function onSpiral(index: number): Point {
  const radius = 0.6 * Math.sqrt(index + 0.5);
  return { x: radius * Math.cos(index * GOLDEN_ANGLE), y: radius * Math.sin(index * GOLDEN_ANGLE) };
}

/** Lays out a connected graph with edges about 1 long. */
export function stressLayout(neighbours: Neighbours): Point[] {
  const pivots = pivotsOf(neighbours);
  const points = draftOf(neighbours, pivots);
  const terms = points.map((_, node) => {
    const near = hopsFrom(node, neighbours, Math.max(NEAREST, neighbours[node].length + 1));
    // A pivot stands for the nodes around it, but for fewer if it is near.
    const stands = neighbours.length / pivots.length;
    return [
      ...[...near].slice(1).map(([other, hops]) => ({ other: points[other], hops, weight: hops ** -2 })),
      ...pivots.flatMap(({ node: other, hops: all }) => {
        const hops = all.get(node) ?? 1;
        return near.has(other) ? [] : { other: points[other], hops, weight: clamped(hops / 4, 1, stands) * hops ** -2 };
      }),
    ];
  });
  for (let sweep = 0; sweep < SWEEPS; sweep++) {
    for (const [node, point] of points.entries()) {
      let [x, y, weights] = [0, 0, 0];
      for (const { other, hops, weight } of terms[node]) {
        const dx = point.x - other.x;
        const dy = point.y - other.y;
        const stretch = hops / (Math.sqrt(dx * dx + dy * dy) || 1);
        x += weight * (other.x + stretch * dx);
        y += weight * (other.y + stretch * dy);
        weights += weight;
      }
      if (weights > 0) Object.assign(point, { x: x / weights, y: y / weights });
    }
  }
  return points;
}

/** Each pivot is the node that is farthest from those before it. */
function pivotsOf(neighbours: Neighbours): Pivot[] {
  const pivots: Pivot[] = [];
  const nearest = neighbours.map(() => Infinity);
  for (let node = 0; pivots.length < Math.min(MOST_PIVOTS, neighbours.length);) {
    const hops = hopsFrom(node, neighbours);
    pivots.push({ node, hops });
    for (const [other, own] of hops) nearest[other] = Math.min(nearest[other], own);
    node = nearest.reduce((farthest, own, other) => (own > nearest[farthest] ? other : farthest), 0);
  }
  return pivots;
}

/** Projects the nodes' distances from the pivots on their two principal axes. */
function draftOf(neighbours: Neighbours, pivots: Pivot[]): Point[] {
  const columns = pivots.map(({ hops }) => centred(neighbours.map((_, node) => (hops.get(node) ?? 0) ** 2)));
  const rows = neighbours.map((_, node) => centred(columns.map((column) => column[node])));
  const transposed = pivots.map((_, pivot) => rows.map((row) => row[pivot]));
  const products = transposed.map((one) => transposed.map((other) => dot(one, other)));
  const first = principalAxis(products);
  const [xs, ys] = [first, principalAxis(products, first)].map((axis) => {
    const projected = rows.map((row) => dot(row, axis));
    const size = dot(projected, projected) ** 0.25 || 1;
    return projected.map((value) => value / size);
  });
  const lengths = neighbours.flatMap((own, a) => own.map((b) => Math.hypot(xs[a] - xs[b], ys[a] - ys[b])));
  const unit = mean(lengths) || 1;
  // Nodes with the same distances, such as the two tracks of a passing loop, must start apart.
  return xs.map((x, node) => ({
    x: x / unit + 0.05 * Math.cos(node * GOLDEN_ANGLE),
    y: ys[node] / unit + 0.05 * Math.sin(node * GOLDEN_ANGLE),
  }));
}

function principalAxis(matrix: number[][], across?: number[]): number[] {
  let axis = matrix.map((_, index) => Math.cos((across ? 2 : 1) * (index + 1) ** 2));
  for (let round = 0; round < 60; round++) {
    const image = matrix.map((row) => dot(row, axis));
    const overlap = across ? dot(image, across) : 0;
    const next = image.map((value, index) => value - overlap * (across?.[index] ?? 0));
    const length = Math.sqrt(dot(next, next));
    // A line has no second axis, and what is left of it is rounding.
    if (length <= 1e-9 * Math.abs(overlap)) return next.fill(0);
    axis = next.map((value) => value / length);
  }
  return axis;
}

function dot(a: number[], b: number[]): number {
  return a.reduce((sum, value, index) => sum + value * b[index], 0);
}

export function mean(values: number[]): number {
  return values.reduce((sum, value) => sum + value, 0) / values.length;
}

function centred(values: number[]): number[] {
  const middle = mean(values);
  return values.map((value) => value - middle);
}
