import { groupBy } from '../group.js';
import type { NetworkZone } from './network.js';

/** The gap between two levels, as a share of the largest level's size. */
const GAP = 0.15;

interface Extent {
  left: number;
  right: number;
  bottom: number;
  top: number;
}

/** How far each level that would lie over an earlier one is moved to the right, in whole metres. */
export function shiftsOfLevels(zones: NetworkZone[]): Map<string | undefined, number> {
  const levels = groupBy(
    zones.filter(({ position }) => position),
    ({ level }) => level,
  ).map((own) => ({ level: own[0].level, ...extentOf(own) }));
  const size = levels.reduce((most, { left, right, bottom, top }) => Math.max(most, right - left, top - bottom), 1);
  const shifts = new Map<string | undefined, number>();
  const placed: Extent[] = [];
  let edge = -Infinity;
  for (const { level, ...extent } of levels) {
    const shift = placed.some((other) => overlap(extent, other)) ? Math.ceil(edge + GAP * size - extent.left) : 0;
    if (shift > 0) shifts.set(level, shift);
    placed.push({ ...extent, left: extent.left + shift, right: extent.right + shift });
    edge = Math.max(edge, extent.right + shift);
  }
  return shifts;
}

function extentOf(zones: NetworkZone[]): Extent {
  const [xs, ys] = [0, 1].map((axis) => zones.flatMap(({ position }) => position?.[axis] ?? []));
  return { left: Math.min(...xs), right: Math.max(...xs), bottom: Math.min(...ys), top: Math.max(...ys) };
}

function overlap(a: Extent, b: Extent): boolean {
  return a.left <= b.right && b.left <= a.right && a.bottom <= b.top && b.bottom <= a.top;
}
