import { weighedAs } from '../../logic/constraints.js';
import type { Constraint } from '../../model/constraints.js';
import type { Jobs } from '../../plant/moves.js';
import type { Plant } from '../../plant/plant.js';

/** A state as a constraint sees it: the jobs in each column. */
export type JobTally = Int32Array;

/** A constraint with a whole weight for each written column. */
export interface Inequality {
  weights: number[];
  most: number;
}

/**
 * What a `require` can tell apart. There is a column for each written stage, which its generated stages share. Further
 * columns are for the jobs that a carrier holds, whose weight is the least of the stages that they are between.
 */
export class Columns {
  readonly written: { process: number; stage: number }[] = [];
  /** By further column: those written columns, beginning with the one that the job has left. */
  readonly carried: number[][] = [];
  /** By stage of the plant. A part that is still to come has none. */
  private readonly columnOf: (number | undefined)[];

  constructor(plant: Plant) {
    const numbers = new Map<string, number>();
    for (const { process, local } of plant.stages)
      if (!numbers.has(`${process} ${local}`))
        numbers.set(`${process} ${local}`, this.written.push({ process, stage: local }) - 1);
    this.columnOf = weighedAs(plant).map((locals, stage) => {
      const ends = locals.map((local) => numbers.get(`${plant.stages[stage].process} ${local}`) as number);
      return ends.length > 1 ? this.written.length + this.carried.push(ends) - 1 : ends.at(0);
    });
  }

  get size(): number {
    return this.written.length + this.carried.length;
  }

  tallyOf(jobs: Jobs, tally: JobTally = new Int32Array(this.size)): JobTally {
    tally.fill(0);
    for (let stage = 0; stage < jobs.length; stage++) {
      const column = this.columnOf[stage];
      if (column !== undefined) tally[column] += jobs[stage];
    }
    return tally;
  }

  /** The jobs in the written columns. A carried job has no more weight than where it came from, and no less than none. */
  flattened(tally: JobTally, carried: 'heavy' | 'light'): JobTally {
    if (this.carried.length === 0) return tally;
    const flat = tally.slice(0, this.written.length);
    if (carried === 'heavy') this.carried.forEach(([from], index) => (flat[from] += tally[flat.length + index]));
    return flat;
  }

  /** The function that gives a state's weighted sum. */
  summing(weights: number[]): (tally: JobTally) => number {
    const all = [...weights, ...this.carried.map((ends) => Math.min(...ends.map((end) => weights[end])))];
    const used = [...all.keys()].filter((column) => all[column] > 0);
    return (tally) => {
      let sum = 0;
      for (const column of used) sum += all[column] * tally[column];
      return sum;
    };
  }

  /** The function that tells whether a state breaks the inequality. */
  refusing({ weights, most }: Inequality): (tally: JobTally) => boolean {
    const sumOf = this.summing(weights);
    return (tally) => sumOf(tally) > most;
  }

  constraintOf({ weights, most }: Inequality): Constraint {
    const terms = this.written.flatMap((place, column) =>
      weights[column] > 0 ? { ...place, weight: weights[column] } : [],
    );
    return { terms, most };
  }
}
