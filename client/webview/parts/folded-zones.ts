import type { Outline } from '../../../src/report/page.js';

/** A chart with a row for each resource shows up to this many zones. If there are more, it keeps the fullest few. */
const MOST_ZONES = 12;
export const FULLEST_ZONES = 8;

export function foldedZones<Row extends { name: string }>(
  rows: Row[],
  { layout }: Outline,
  fullness: (row: Row) => number,
): Row[] {
  const names = new Set(layout?.zones.map(({ name }) => name));
  const zones = rows.filter(({ name }) => names.has(name));
  if (zones.length <= MOST_ZONES) return rows;
  const folded = new Set(zones.sort((a, b) => fullness(b) - fullness(a)).slice(FULLEST_ZONES));
  return rows.filter((row) => !folded.has(row));
}
