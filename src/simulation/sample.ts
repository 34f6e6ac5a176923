import type { Plant } from '../plant/plant.js';
import type { Averages } from '../policy/performance.js';
import type { Interval } from '../report/simulate.js';
import { weightedSum, weightingOf, type Weighting } from './controls/weighting.js';
import { RunHistograms, type Histogram } from './histogram.js';
import { LeadTimeSample } from './lead-times.js';
import type { Replication } from './replication.js';
import { meanWithInterval, pairedRatioOf, sum } from './statistics.js';
import { tailErrorOf } from './tails.js';
import type { WaitCount } from './waits.js';

/** A floor on the variance-to-mean ratio of the departures, because fixed times give no variance at all. */
const LEAST_DISPERSION = 0.05;
/** Weighting removes noise, but only long runs remove a bias. So it narrows an interval by no more than this factor. */
const MOST_NARROWING = 4;
/**
 * Without a mix, some processes can shut others out for rare, long spells. Runs that have met none agree well and are all
 * off, so their interval is narrowed only as their events grow beyond this.
 */
const EVENTS_TO_MEET_SPELLS = 1e6;

type Run = Omit<Replication, 'timesInSystem' | 'orders' | 'waits'>;
type Summed = 'moves' | 'held' | 'worked' | 'changing' | 'repaired' | 'down';

/** Independent runs of one policy. Its estimates weight them by their luck. Its checks on settling do not. */
export class Sample {
  events = 0;
  warmUp = 0;
  readonly waits: WaitCount[] = [];
  /** Absent if the supply of jobs is endless. */
  leadTimes: LeadTimeSample | undefined;
  /** By the number of the run. */
  private readonly runs = new Map<number, Run>();
  private readonly histograms = new RunHistograms();
  private knownWeighting: Weighting | undefined;

  constructor(private readonly plant: Plant) {}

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
    return sum(this.perTime('held', this.plant.stages).filter((_, stage) => this.plant.stages[stage].isLead));
  }

  add(number: number, { timesInSystem, orders, waits, ...run }: Replication): void {
    this.runs.set(number, run);
    this.knownWeighting = undefined;
    if (orders)
      (this.leadTimes ??= new LeadTimeSample(
        () => this.weighting(),
        () => this.tailError(),
      )).add(number, orders);
    this.events += run.events;
    this.warmUp += run.warmUp;
    this.histograms.add(timesInSystem);
    waits?.forEach(({ stage, jobs, overstayed, longest }, index) => {
      const total = (this.waits[index] ??= { stage, jobs: 0, overstayed: 0, longest: 0 });
      total.jobs += jobs;
      total.overstayed += overstayed;
      total.longest = Math.max(total.longest, longest);
    });
  }

  /** The throughput of one process, or of all processes together. */
  throughput(process?: number): Interval {
    const { mean, upper } = this.weighting().ratioOf(
      this.column(({ departures }) => (process === undefined ? sum(departures) : departures[process])),
      this.column(({ length }) => length),
    );
    // Runs count whole jobs. With fixed times they may all agree, and all be off by part of one.
    const halfWidth = Math.max(upper - mean, this.size / this.length, mean * this.mixBias());
    return { mean, lower: Math.max(0, mean - halfWidth), upper: mean + halfWidth };
  }

  /** The relative half-width below which more runs of the same length cannot take the throughput's interval. */
  leastWidth(): number {
    return Math.max(this.size / this.departures, this.mixBias());
  }

  /** Its throughput over the other's, in the runs that both have made on the same random numbers. */
  shareOf(other: Sample): Interval | undefined {
    return pairedRatioOf(this.throughputsByRun(), other.throughputsByRun());
  }

  /** The times in the system of the jobs that left, of one process or of all. */
  timesInSystem(process?: number): Histogram {
    return this.histograms.merged(this.weighting().weights, process);
  }

  averages(): Averages {
    const { stages, moves, resources } = this.plant;
    return {
      jobs: this.perTime('held', stages),
      working: this.perTime('worked', stages),
      flows: this.perTime('moves', moves),
      changing: this.perTime('changing', resources),
      repaired: this.perTime('repaired', resources),
      down: this.perTime('down', stages),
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
    const worked = this.perTime('worked', stages);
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

  private tailError(): number {
    const { stages, moves } = this.plant;
    const operations = stages.map(() => 0);
    for (const run of this.runs.values())
      for (const { id, enters } of moves) for (const stage of enters) operations[stage] += run.moves[id];
    return tailErrorOf(this.plant, operations);
  }

  private weighting(): Weighting {
    const stretches = [...this.runs.values()].map((run) => run.stretches);
    return (this.knownWeighting ??= weightingOf(stretches, this.mostNarrowing()));
  }

  private mostNarrowing(): number {
    const { processes, system } = this.plant;
    if (system.mix || processes.length < 2) return MOST_NARROWING;
    return Math.min(MOST_NARROWING, Math.max(1, Math.sqrt(this.events / EVENTS_TO_MEET_SPELLS)));
  }

  private throughputsByRun(): Map<number, number> {
    const [made, lengths] = [this.column(({ departures }) => sum(departures)), this.column(({ length }) => length)];
    const throughputs = this.weighting().ratiosByRun(made, lengths);
    return new Map([...this.runs.keys()].map((number, run) => [number, throughputs[run]]));
  }

  /** @param items What the part is by. */
  private perTime(part: Summed, items: unknown[]): number[] {
    const { weights } = this.weighting();
    const totals = items.map(() => 0);
    [...this.runs.values()].forEach((run, at) => run[part]?.forEach((value, i) => (totals[i] += weights[at] * value)));
    const time = weightedSum(
      this.column(({ length }) => length),
      weights,
    );
    return totals.map((total) => total / time);
  }

  private column(valueOf: (run: Run) => number): number[] {
    return [...this.runs.values()].map(valueOf);
  }
}
