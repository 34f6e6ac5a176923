import { deepestFirst } from '../../plant/stages.js';
import { leastStays, legsOf, loadsOf, type Sojourn } from '../loads.js';
import type { PlantTiming } from '../timing.js';
import type { Stepper } from './stepper.js';

const WEIGHT_OF_BOUND = 0.3;

const at = (values: number[], stages: number[]) => stages.map((stage) => values[stage]);
const longest = (values: number[]) => Math.max(0, ...values);
const total = (values: number[]) => values.reduce((sum, value) => sum + value, 0);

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

/** For a job or a part that is finished at a stage, or for a job that is not yet begun. */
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
    const { plant, durations } = timing;
    const [loads, stays] = [loadsOf(timing), leastStays(timing)];
    const legsAt = plant.stages.map((): Sojourn[] => []);
    for (const leg of legsOf(timing)) legsAt[leg.from].push(leg);
    /** By stage: the least value of a way on from it, given what each leg makes of the values at the next stages. */
    const least = (through: (leg: Sojourn, onward: number[]) => number) => {
      const values = plant.stages.map(() => 0);
      for (const stage of deepestFirst(plant.stages))
        values[stage] = Math.min(...legsAt[stage].map((leg) => through(leg, at(values, leg.move.enters))));
      return values;
    };
    const times = least(({ id }, onward) => stays[id] + longest(onward));
    const tables = loads.map(({ amounts }) => ({
      amounts: least(({ id }) => amounts[id]),
      // The work that follows a join is counted for its first part only.
      works: least(({ id, from, move }, onward) => amounts[id] * stays[id] + (from === move.from ? total(onward) : 0)),
      heads: least(({ id }, onward) => (amounts[id] > 0 ? 0 : stays[id] + Math.min(...onward))),
      tails: least(({ id, move }, onward) =>
        Math.min(...onward, amounts[id] === 0 ? Infinity : longest(at(times, move.enters))),
      ),
    }));
    /** @param choices The stages of the parts, for each way in which the job can be begun. */
    const remainderOf = (choices: number[][], inside?: number): Remainder => {
      const lowest = (values: number[], combine = (own: number[]) => Math.min(...own)) =>
        Math.min(...choices.map((stages) => combine(at(values, stages))));
      const [done, legs] = inside === undefined ? [0, []] : [durations[inside], legsAt[inside]];
      const shares = tables.map(({ amounts, works, heads, tails }, load) => {
        // On a branch that ties up more than the others, the present operation is left out altogether.
        const most = longest(legs.map(({ id }) => loads[load].amounts[id]));
        return {
          load,
          amount: inside === undefined ? 0 : amounts[inside],
          work: Math.max(0, lowest(works, total) - most * done),
          head: most > 0 ? -Infinity : lowest(heads) - done,
          tail: lowest(tails),
        };
      });
      return { time: lowest(times, longest) - done, shares: shares.filter(({ amount, work }) => amount + work > 0) };
    };
    this.byStage = plant.stages.map((_, stage) => remainderOf([[stage]], stage));
    this.byProcess = quota.map((_, process) =>
      remainderOf(timing.loads.filter(({ move }) => move.process === process).map(({ move }) => move.enters)),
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
