import type { Region, SweepPoint } from '../report/studies.js';
import { tripPathsOf } from '../wording/routes.js';

/** Lists the selections that win somewhere, and marks each point with the index of its winner. */
export function withRegions(points: SweepPoint[]): { points: SweepPoint[]; selections: Region[] } {
  const selections: Region[] = [];
  const indexes = new Map<string, number>();
  const marked = points.map((point) => {
    const { kept } = point;
    if (!kept) return point;
    const key = JSON.stringify(
      Object.values(kept).map(({ stages, edges, trips }) => [
        stages.toSorted(),
        edges.toSorted(),
        tripPathsOf({ trips }).sort(),
      ]),
    );
    const selection = indexes.get(key) ?? selections.push({ label: labelOf(selections.length), kept, wins: 0 }) - 1;
    indexes.set(key, selection);
    selections[selection].wins++;
    return { ...point, selection };
  });
  return { points: marked, selections };
}

/** Gives A to Z, then AA and so on, as a spreadsheet names its columns. */
function labelOf(index: number): string {
  return (index < 26 ? '' : labelOf(Math.floor(index / 26) - 1)) + String.fromCharCode(65 + (index % 26));
}
