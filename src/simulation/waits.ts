import { meanOf } from '../model/time.js';
import type { Plant } from '../plant/plant.js';

/** What happened at one stage that has a `wait`. */
export interface WaitCount {
  stage: number;
  jobs: number;
  overstayed: number;
  longest: number;
}

/** Counts how long finished jobs stay in the stages that have a `wait`. */
export class WaitWatch {
  readonly counts: WaitCount[];
  private readonly byStage: (WaitCount | undefined)[] = [];
  private readonly longestTime: number;

  constructor(private readonly plant: Plant) {
    this.counts = plant.stages.flatMap(({ wait }, stage) =>
      wait === undefined ? [] : (this.byStage[stage] = { stage, jobs: 0, overstayed: 0, longest: 0 }),
    );
    this.longestTime = plant.stages.reduce((most, { time }) => Math.max(most, time ? meanOf(time) : 0), 0);
  }

  /** @param isOver False for a job that is still there, which counts only if it has overstayed already. */
  add(stage: number, finish: number, now: number, isOver = true): void {
    const count = this.byStage[stage];
    if (!count) return;
    const { wait = Infinity } = this.plant.stages[stage];
    // A schedule meets some waits exactly, which the sums of a long run do only up to their rounding.
    const rounding = 1e-8 * this.longestTime + 1e-11 * now;
    const waited = [0, wait].find((exact) => Math.abs(now - finish - exact) <= rounding) ?? now - finish;
    if (!isOver && waited <= wait) return;
    count.jobs++;
    count.overstayed += Number(waited > wait);
    count.longest = Math.max(count.longest, waited);
  }
}
