import { LARGEST_COUNT } from '../../language/limits.js';
import type { Columns, Inequality, JobTally } from './columns.js';

/** Each scale is tried up to this one, and beyond it they grow by a share. */
const LARGEST_SCALE_OF_ALL = 200;
const GROWTH = 1.05;

/** Small whole weights, near to the given ones, that refuse these states and admit the safe ones. Every sum here is exact. */
export function wholeWeights(
  columns: Columns,
  real: Float64Array,
  refused: JobTally[],
  allSafe: JobTally[],
): Inequality | undefined {
  const isUsed = (column: number) => column >= real.length || real[column] > 0;
  const safe = [
    ...new Map(allSafe.map((tally) => [tally.filter((_, column) => isUsed(column)).join(), tally])).values(),
  ];
  const separating = (weights: number[]): Inequality | undefined => {
    const sumOf = columns.summing(weights);
    const least = refused.reduce((lowest, tally) => Math.min(lowest, sumOf(tally)), Infinity);
    if (safe.some((tally) => sumOf(tally) >= least)) return undefined;
    return { weights, most: safe.reduce((most, tally) => Math.max(most, sumOf(tally)), 0) };
  };
  let best: Inequality | undefined;
  for (let scale = 1; !best && scale <= LARGEST_COUNT / 2;) {
    const own = scale;
    best = separating(Array.from(real, (weight) => Math.max(0, Math.round(own * weight))));
    scale = scale < LARGEST_SCALE_OF_ALL ? scale + 1 : Math.ceil(GROWTH * scale);
  }
  for (let before; best && best !== before;) {
    before = best;
    for (const column of real.keys()) {
      const weight: number = best.weights[column];
      for (const lower of weight > 0 ? [0, Math.floor(weight / 2), weight - 1] : []) {
        const smaller: Inequality | undefined =
          lower < best.weights[column] ? separating(best.weights.with(column, lower)) : undefined;
        best = smaller ?? best;
      }
    }
  }
  return best;
}
