import type { Plant } from '../plant/plant.js';
import type { Averages } from '../policy/performance.js';
import type { Interval } from '../report/simulate.js';
import { Histogram } from './histogram.js';
import { LeadTimeSample } from './lead-times.js';
import type { Replication } from './replication.js';
import { meanWithInterval, ratioOf, sum } from './statistics.js';
import type { WaitCount } from './waits.js';

/** A floor on the variance-to-mean ratio of the departures, because fixed times give no variance at all. */
const LEAST_DISPERSION = 0.05;

/** Independent runs of one policy, added up. */
export class Sample {
  events = 0;
  warmUp = 0;
  /** By process. */
  readonly timesInSystem: Histogram[];
  readonly waits: WaitCount[] = [];
  /** Absent if the supply of jobs is endless. */
  leadTimes: LeadTimeSample | undefined;
  /** By the number of the run. */
  private readonly runs = new Map<number, Pick<Replication, 'length' | 'departures' | 'growth'>>();
  private readonly totals: Required<Pick<Replication, 'moves' | 'held' | 'worked' | 'changing' | 'repaired' | 'down'>>;

  constructor(private readonly plant: Plant) {
    const { system, stages, moves, resources } = plant;
    this.timesInSystem = system.processes.map(() => new Histogram());
    this.totals = {
      moves: moves.map(() => 0),
      held: stages.map(() => 0),
      worked: stages.map(() => 0),
      changing: resources.map(() => 0),
      repaired: resources.map(() => 0),
      down: stages.map(() => 0),
    };
  }

  get size(): number {
    return this.runs.size;
  }

  /** The measured time of all runs together. */
  get length(): number {
    return sum(this.column(({ length }) => length));
  }

  get departures(): number {
    return sum(this.column(({ departures }) => sum(departures)));
  }

  /** The mean number in the system. */
  get jobs(): number {
    return sum(this.totals.held.filter((_, stage) => this.plant.stages[stage].isLead)) / this.length;
  }

  add(number: number, run: Replication): void {
    const { length, departures, growth } = run;
    this.runs.set(number, { length, departures, growth });
    if (run.orders) (this.leadTimes ??= new LeadTimeSample()).add(number, run.orders);
    this.events += run.events;
    this.warmUp += run.warmUp;
    run.timesInSystem.forEach((bins, process) => this.timesInSystem[process].merge(bins));
    for (const part of ['moves', 'held', 'worked', 'changing', 'repaired', 'down'] as const)
      run[part]?.forEach((value, index) => (this.totals[part][index] += value));
    run.waits?.forEach(({ stage, jobs, overstayed, longest }, index) => {
      const total = (this.waits[index] ??= { stage, jobs: 0, overstayed: 0, longest: 0 });
      total.jobs += jobs;
      total.overstayed += overstayed;
      total.longest = Math.max(total.longest, longest);
    });
  }

  /** The throughput of one process, or of all processes together. */
  throughput(process?: number): Interval {
    const { mean, upper } = ratioOf(
      this.column(({ departures }) => (process === undefined ? sum(departures) : departures[process])),
      this.column(({ length }) => length),
    );
    // Runs count whole jobs. With fixed times they may all agree, and all be off by part of one.
    const halfWidth = Math.max(upper - mean, this.size / this.length, mean * this.mixBias());
    return { mean, lower: Math.max(0, mean - halfWidth), upper: mean + halfWidth };
  }

  /** Its throughput over the other's, in the runs that both have made on the same random numbers. */
  shareOf(other: Sample): Interval | undefined {
    const shared = [...this.runs.keys()].filter((number) => other.runs.has(number));
    const rates = ({ runs }: Sample) =>
      shared.flatMap((number) => runs.get(number) ?? []).map(({ departures, length }) => sum(departures) / length);
    return shared.length < 2 ? undefined : ratioOf(rates(this), rates(other));
  }

  /** The mean over all jobs that left; null if none did. */
  timeInSystem(): number | null {
    const all = new Histogram();
    for (const histogram of this.timesInSystem) all.merge(histogram.toBins());
    return all.mean();
  }

  averages(): Averages {
    const { length, totals } = this;
    const perTime = (values: number[]) => values.map((value) => value / length);
    return {
      jobs: perTime(totals.held),
      working: perTime(totals.worked),
      flows: perTime(totals.moves),
      changing: perTime(totals.changing),
      repaired: perTime(totals.repaired),
      down: perTime(totals.down),
    };
  }

  /** Whether the plant clearly went on filling up after the warm-up. */
  isFilling(): boolean {
    const { mean, upper } = meanWithInterval(this.column(({ growth }) => growth));
    return mean > 2 * (upper - mean) && mean > 1 + 0.05 * this.jobs;
  }

  /**
   * Estimates how many jobs leave before the number in the system is independent of its start. The stock in a large
   * buffer is a random walk, whose relaxation time is about its variance divided by the variance of one step.
   */
  jobsToForgetStock(): number {
    return sum(this.column(({ growth }) => growth ** 2)) / (2 * this.size) / this.dispersion();
  }

  /** The variance of the departures in a run, over their mean. */
  dispersion(): number {
    const rate = this.departures / this.length;
    const noise = sum(this.column(({ departures, length }) => (sum(departures) - rate * length) ** 2));
    return Math.max(LEAST_DISPERSION, noise / Math.max(1, this.departures));
  }

  /**
   * By what share the throughput may be off, because a process clearly missed its share of the mix by more than a job a
   * run. Each job too many or too few counts with its work, and at least as a mean job.
   */
  mixBias(): number {
    const { system, stages } = this.plant;
    // Rounds keep the mix among the loads, and with scrap the departures rightly differ from it.
    if (this.plant.roundPlaces.length > 0) return 0;
    // Orders come in the mix by themselves.
    if (this.leadTimes) return 0;
    const { worked } = this.totals;
    const biases = (system.mix ?? []).map((share, process) => {
      const excesses = this.column(({ departures }) => departures[process] - share * sum(departures));
      const { mean, upper } = meanWithInterval(excesses);
      if (!(Math.abs(mean) > Math.max(1, 1.5 * (upper - mean)))) return 0;
      const shareOfWork = sum(worked.filter((_, stage) => stages[stage].process === process)) / sum(worked);
      const jobs = sum(this.column(({ departures }) => departures[process]));
      return (
        Math.abs(mean) *
        this.size *
        Math.max(1 / this.departures, jobs > 0 ? shareOfWork / jobs : 1 / (share * this.departures))
      );
    });
    return Math.min(1, Math.max(0, ...biases));
  }

  private column(valueOf: (run: Pick<Replication, 'length' | 'departures' | 'growth'>) => number): number[] {
    return [...this.runs.values()].map(valueOf);
  }
}
