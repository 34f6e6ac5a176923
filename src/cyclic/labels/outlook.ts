import { deepestFirst, OUTSIDE } from '../../plant/stages.js';
import { leastStays, loadsOf } from '../loads.js';
import type { PlantTiming } from '../timing.js';
import type { Stepper } from './stepper.js';

const WEIGHT_OF_BOUND = 0.3;

/** What a job must still do on one load, whichever route it takes. */
interface Share {
  load: number;
  /** What it ties up at its present stage, and the work that follows. */
  amount: number;
  work: number;
  /** The least time until it first ties the load up, and from its last doing so to the exit. */
  head: number;
  tail: number;
}

/** For a job that is finished at a stage, or not yet loaded. */
interface Remainder {
  time: number;
  shares: Share[];
}

/** Judges a label of a batch by the work that is left. */
export class BatchOutlook {
  /** No schedule that goes on from the label that was last assessed ends sooner. */
  bound = 0;
  /** Lower is more promising. The bound alone hides the time that is wasted away from the bottleneck. */
  rank = 0;
  /** The effort of the last assessment. */
  work = 0;
  private readonly byStage: Remainder[];
  private readonly byProcess: Remainder[];
  private readonly capacities: number[];
  private readonly works: Float64Array;
  private readonly heads: Float64Array;
  private readonly tails: Float64Array;

  constructor(
    timing: PlantTiming,
    private readonly quota: number[],
  ) {
    const { plant, durations, exits } = timing;
    const [loads, stays] = [loadsOf(timing), leastStays(timing)];
    /** By stage: the least value of a way on from it, given what each move makes of the value behind it. */
    const least = (atExit: number, through: (move: number, onward: number, to: number) => number) => {
      const values = plant.stages.map(() => 0);
      for (const stage of deepestFirst(plant.stages))
        values[stage] = Math.min(
          ...exits[stage].map(({ move, to }) => through(move.id, to === OUTSIDE ? atExit : values[to], to)),
        );
      return values;
    };
    const times = least(0, (move, onward) => stays[move] + onward);
    const tables = loads.map(({ amounts }) => ({
      amounts: least(0, (move) => amounts[move]),
      works: least(0, (move, onward) => amounts[move] * stays[move] + onward),
      heads: least(Infinity, (move, onward) => (amounts[move] > 0 ? 0 : stays[move] + onward)),
      tails: least(Infinity, (move, onward, to) => Math.min(onward, amounts[move] === 0 ? Infinity : (times[to] ?? 0))),
    }));
    const remainderOf = (stages: number[], isInside: boolean): Remainder => {
      const lowest = (values: number[]) => Math.min(...stages.map((stage) => values[stage]));
      const done = isInside ? durations[stages[0]] : 0;
      const shares = tables.map(({ amounts, works, heads, tails }, load) => {
        const amount = isInside ? lowest(amounts) : 0;
        // On a branch that ties up more than the others, the present operation is left out altogether.
        const most = isInside ? Math.max(...exits[stages[0]].map(({ move }) => loads[load].amounts[move.id])) : 0;
        return {
          load,
          amount,
          work: Math.max(0, lowest(works) - most * done),
          head: most > 0 ? -Infinity : lowest(heads) - done,
          tail: lowest(tails),
        };
      });
      return { time: lowest(times) - done, shares: shares.filter(({ amount, work }) => amount + work > 0) };
    };
    this.byStage = plant.stages.map((_, stage) => remainderOf([stage], true));
    this.byProcess = quota.map((_, process) =>
      remainderOf(
        timing.loads.filter(({ move }) => move.process === process).map(({ to }) => to),
        false,
      ),
    );
    this.capacities = loads.map(({ capacity }) => capacity);
    [this.works, this.heads, this.tails] = [0, 1, 2].map(() => new Float64Array(loads.length));
  }

  /** The stepper must be settled at the label's situation. */
  assess(stepper: Stepper, labels: Float64Array, at: number): void {
    const { works, heads, tails, capacities, quota } = this;
    const { jobs, rowOf } = stepper;
    const now = labels[at];
    for (let load = 0; load < works.length; load++) {
      works[load] = 0;
      heads[load] = tails[load] = Infinity;
    }
    this.bound = now;
    this.work = 2 * jobs.length + 6 * works.length;
    for (let stage = 0; stage < jobs.length; stage++)
      for (let job = 0; job < jobs[stage]; job++)
        this.add(this.byStage[stage], 1, now, labels[at + rowOf[stage] + job]);
    for (let process = 0; process < quota.length; process++) {
      const left = quota[process] - stepper.loaded(process);
      if (left > 0) this.add(this.byProcess[process], left, now, now);
    }
    let cubes = 0;
    for (let load = 0; load < works.length; load++) {
      const end = works[load] > 0 ? heads[load] + works[load] / capacities[load] : now;
      if (works[load] > 0) this.bound = Math.max(this.bound, end + tails[load]);
      cubes += end * end * end;
    }
    this.bound = Math.ceil(this.bound * (1 - 1e-14));
    this.rank = Math.cbrt(cubes / works.length) + WEIGHT_OF_BOUND * this.bound;
  }

  private add({ time, shares }: Remainder, jobs: number, now: number, ready: number): void {
    const { works, heads, tails } = this;
    this.bound = Math.max(this.bound, ready + time);
    this.work += 3 * shares.length;
    for (const { load, amount, work, head, tail } of shares) {
      works[load] += jobs * work + amount * (ready - now);
      heads[load] = Math.min(heads[load], Math.max(now, ready + head));
      tails[load] = Math.min(tails[load], tail);
    }
  }
}
