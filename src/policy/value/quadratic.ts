import type { Floor } from '../policy.js';

// A job's status is its stage, and whether it is in process or finished.
export const workingAt = (stage: number) => 2 * stage;
export const finishedAt = (stage: number) => 2 * stage + 1;

/** The jobs in a plant, counted by status. */
export class StatusCounts {
  readonly counts: Int32Array;
  /** The first `size` entries are the statuses that have jobs. */
  readonly statuses: Int32Array;
  size = 0;

  constructor(statusCount: number) {
    this.counts = new Int32Array(statusCount);
    this.statuses = new Int32Array(statusCount);
  }

  read({ occupied, occupiedCount, jobs, finished }: Floor): void {
    while (this.size > 0) this.counts[this.statuses[--this.size]] = 0;
    for (let i = 0; i < occupiedCount; i++) {
      const stage = occupied[i];
      if (jobs[stage] > finished[stage]) this.add(workingAt(stage), jobs[stage] - finished[stage]);
      if (finished[stage] > 0) this.add(finishedAt(stage), finished[stage]);
    }
  }

  /** The squared length of the gradient of this state's value with respect to the weights. */
  leverage(): number {
    let sum = 0;
    let squares = 0;
    for (let i = 0; i < this.size; i++) {
      const jobs = this.counts[this.statuses[i]];
      sum += jobs * jobs * (1 + squares + ((jobs - 1) * (jobs - 1)) / 4);
      squares += jobs * jobs;
    }
    return sum;
  }

  add(status: number, jobs = 1): void {
    if (this.counts[status] === 0) this.statuses[this.size++] = status;
    this.counts[status] += jobs;
  }

  remove(status: number): void {
    if (--this.counts[status] > 0) return;
    let place = --this.size;
    while (this.statuses[place] !== status) place--;
    this.statuses[place] = this.statuses[this.size];
  }
}

/** A weight for each status, and one for each pair of statuses. The pairs are a lower triangle, stored row by row. */
export interface Weights {
  singles: number[];
  pairs: number[];
}

/** The value of a state as a sum of one weight for each job, and one for each pair of jobs. */
export class Quadratic {
  private readonly singles: Float64Array;
  /** Square and symmetric. */
  private readonly pairs: Float64Array;

  constructor({ singles, pairs }: Weights) {
    const size = singles.length;
    this.singles = Float64Array.from(singles);
    this.pairs = new Float64Array(size * size);
    for (let a = 0, next = 0; a < size; a++)
      for (let b = 0; b <= a; b++) this.pairs[a * size + b] = this.pairs[b * size + a] = pairs[next++];
  }

  /** The weights are rounded to keep their JSON short. */
  weights(): Weights {
    const size = this.singles.length;
    const round = (weight: number) => Math.round(weight * 1e5) / 1e5 || 0;
    const pairs = [];
    for (let a = 0; a < size; a++) for (let b = 0; b <= a; b++) pairs.push(round(this.pairs[a * size + b]));
    return { singles: [...this.singles].map(round), pairs };
  }

  /** The value that one more job of this status adds. */
  marginal(status: number, { counts, statuses, size }: StatusCounts): number {
    const row = status * this.singles.length;
    let sum = this.singles[status];
    for (let i = 0; i < size; i++) sum += counts[statuses[i]] * this.pairs[row + statuses[i]];
    return sum;
  }

  of({ counts, statuses, size }: StatusCounts): number {
    let sum = 0;
    for (let i = 0; i < size; i++) {
      const a = statuses[i];
      const row = a * this.singles.length;
      let each = this.singles[a] + ((counts[a] - 1) / 2) * this.pairs[row + a];
      for (let k = 0; k < i; k++) each += counts[statuses[k]] * this.pairs[row + statuses[k]];
      sum += counts[a] * each;
    }
    return sum;
  }

  /** Takes a gradient step, which raises the state's value by `step` times its `leverage`. */
  raise({ counts, statuses, size }: StatusCounts, step: number): void {
    const width = this.singles.length;
    for (let i = 0; i < size; i++) {
      const a = statuses[i];
      this.singles[a] += step * counts[a];
      this.pairs[a * width + a] += (step * counts[a] * (counts[a] - 1)) / 2;
      for (let k = 0; k < i; k++) {
        const b = statuses[k];
        this.pairs[b * width + a] = this.pairs[a * width + b] += step * counts[a] * counts[b];
      }
    }
  }
}
