import type { Columns, Inequality, JobTally } from './columns.js';
import type { Frontier } from './frontier.js';

/** To refuse a state of a single job may close a route, which is worse than any loss among the others. */
const LOSS_OF_LONE_STATE = 1e6;
const LARGEST_WEIGHT = 8;

/**
 * An inequality that refuses an unsafe state, and with it few of the admitted ones. Its weights are changed one at a time
 * for as long as that helps. Undefined if it would have to keep every job out of some stage.
 */
export function leastSacrifice(columns: Columns, unsafe: JobTally, { sample, lone }: Frontier): Inequality | undefined {
  const { written, carried } = columns;
  const isUsed = written.map((_, column) => unsafe[column] > 0);
  carried.forEach((ends, index) => ends.forEach((end) => (isUsed[end] ||= unsafe[written.length + index] > 0)));
  const mayWeigh = [...isUsed, ...carried.map((ends) => ends.every((end) => isUsed[end]))];
  const weighed = [...mayWeigh.keys()].filter((column) => mayWeigh[column]);
  const alike = new Map<string, { tally: JobTally; loss: number }>();
  const note = (tally: JobTally, loss: number) => {
    const key = weighed.map((column) => tally[column]).join();
    alike.set(key, { tally, loss: loss + (alike.get(key)?.loss ?? 0) });
  };
  for (const tally of sample) note(tally, 1);
  for (const tally of lone) note(tally, LOSS_OF_LONE_STATE);

  const scored = (weights: number[]) => {
    const sumOf = columns.summing(weights);
    const most = sumOf(unsafe) - 1;
    let loss = weights.some((weight) => weight > most) ? Infinity : 0;
    for (const own of alike.values()) if (sumOf(own.tally) > most) loss += own.loss;
    return { weights, most, loss };
  };
  let best = scored(isUsed.map(Number));
  for (let before; best !== before && best.loss > 0;) {
    before = best;
    for (const column of weighed.filter((own) => own < written.length)) {
      for (let weight = 0; weight <= LARGEST_WEIGHT; weight++) {
        const other = scored(best.weights.with(column, weight));
        if (other.loss < best.loss) best = other;
      }
    }
  }
  return best.loss < Infinity ? { weights: best.weights, most: best.most } : undefined;
}
