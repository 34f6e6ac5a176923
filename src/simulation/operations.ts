import { meanOf, type Time } from '../model/time.js';
import type { Plant } from '../plant/plant.js';
import type { Policy } from '../policy/policy.js';
import type { HashedCounts } from '../policy/state-cache.js';
import type { Luck } from './controls/luck.js';
import type { Job } from './job.js';
import { PhaseClock } from './phase-clock.js';
import { drawTime, Random, STREAM, streamOf, type StreamKey } from './random.js';

/** Sums of fixed times that are equal on paper differ by rounding. Within this share of the clock they are one instant. */
const SAME_INSTANT = 2 ** -46;

/** How the resources of one stage fail. */
interface Failures {
  rate: number;
  meanRepair: number;
  causes: { resource: number; rate: number; mttr: number }[];
  random: Random;
}

/** Times the operations of one run: each one's whole length from its true distribution, its phases, and its breakdowns. */
export class Operations {
  readonly instantWidth: number;
  private readonly times: Time[];
  private readonly means: Float64Array;
  /** By stage. Each is made when it is first needed, since a short run on a large layout needs few of them. */
  private readonly streams: (Random | undefined)[];
  private readonly clocks: PhaseClock[] | undefined;
  private readonly failures: (Failures | undefined)[];

  /** @param marking Is kept up to date with the jobs in process, if the policy reads phases. */
  constructor(
    private readonly plant: Plant,
    policy: Policy,
    private readonly key: StreamKey,
    private readonly marking: HashedCounts,
    private readonly luck: Luck,
  ) {
    const { stages, system, resources } = plant;
    this.times = stages.map(({ time, name }) => {
      if (!time) throw new Error(`Stage ${name} has no time.`);
      return time;
    });
    this.means = Float64Array.from(this.times, meanOf);
    this.streams = stages.map(() => undefined);
    this.clocks = policy.readsPhases
      ? this.times.map((time, stage) => {
          const random = policy.isDeployed ? undefined : new Random([...key, STREAM.phases, stage]);
          return new PhaseClock(time, system.phases, random);
        })
      : undefined;
    this.failures = stages.map((stage) => {
      if (stage.downs.length === 0) return undefined;
      const causes = stage.needs.flatMap(({ resource, amount }) => {
        const { breakdowns } = resources[resource];
        return breakdowns ? { resource, rate: amount / breakdowns.mtbf, mttr: breakdowns.mttr } : [];
      });
      const random = new Random([...key, STREAM.failures, ...streamOf(stage)]);
      const rate = causes.reduce((sum, cause) => sum + cause.rate, 0);
      const meanRepair = causes.reduce((sum, cause) => sum + (cause.rate / rate) * cause.mttr, 0);
      return { rate, meanRepair, causes, random };
    });
    this.instantWidth = this.times.some(({ kind }) => kind === 'fixed') ? SAME_INSTANT : 0;
  }

  /** Starts the operation of a job at its stage. Returns when something next happens to it, or NaN if it takes no time. */
  begin(job: Job, now: number): number {
    const { stage } = job;
    job.start = now;
    const time = this.times[stage];
    if (time.kind === 'instant') return NaN;
    const length = time.kind === 'fixed' ? time.value : drawTime(time, this.streams[stage] ?? this.openStream(stage));
    this.luck.add(this.luck.sources.times[stage], length - this.means[stage]);
    job.finish = now + length;
    job.downtime = 0;
    this.drawFailure(job, now);
    return this.beginPhase(job, 0, now);
  }

  /** Goes on at the time that was last returned for the job. Returns the next such time, or NaN if the operation is over. */
  goOn(job: Job, now: number): number {
    if (job.repair) return this.endRepair(job, job.repair.resource);
    if (job.failsAt < job.phaseEnd) return this.fail(job, now);
    if (!this.clocks) return NaN;
    this.marking.add(this.plant.stages[job.stage].phases[job.phase], -1);
    return job.finish > now + now * this.instantWidth ? this.beginPhase(job, job.phase + 1, now) : NaN;
  }

  private openStream(stage: number): Random {
    return (this.streams[stage] = new Random([...this.key, ...streamOf(this.plant.stages[stage])]));
  }

  private beginPhase(job: Job, phase: number, now: number): number {
    job.phaseEnd = this.clocks
      ? this.clocks[job.stage].endOf(phase, now, job.start + job.downtime, job.finish)
      : job.finish;
    if (this.clocks) this.marking.add(this.plant.stages[job.stage].phases[(job.phase = phase)], 1);
    return job.failsAt < job.phaseEnd ? job.failsAt : job.phaseEnd;
  }

  private drawFailure(job: Job, now: number): void {
    const failures = this.failures[job.stage];
    job.failsAt = Infinity;
    if (!failures) return;
    job.failsAt = now + failures.random.exponential() / failures.rate;
    const expected = failures.rate * (Math.min(job.failsAt, job.finish) - now);
    const surplus = Number(job.failsAt < job.finish) - expected;
    this.luck.add(this.luck.sources.breakdowns[job.stage], surplus * failures.meanRepair);
  }

  private fail(job: Job, now: number): number {
    const { rate, meanRepair, causes, random } = this.failures[job.stage] as Failures;
    let lot = rate * random.uniform();
    const { resource, mttr } = causes.find((cause) => (lot -= cause.rate) < 0) ?? causes[0];
    const length = mttr * random.exponential();
    this.luck.add(this.luck.sources.breakdowns[job.stage], length - meanRepair);
    job.repair = { resource, start: now, end: now + length };
    job.finish += length;
    job.phaseEnd += length;
    job.downtime += length;
    this.drawFailure(job, now + length);
    this.markDown(job, resource, 1);
    return now + length;
  }

  private endRepair(job: Job, resource: number): number {
    job.repair = undefined;
    this.markDown(job, resource, -1);
    return Math.min(job.failsAt, job.phaseEnd);
  }

  private markDown({ stage, phase }: Job, resource: number, jobs: number): void {
    if (!this.clocks) return;
    const { phases, downs } = this.plant.stages[stage];
    this.marking.add(phases[phase], -jobs);
    for (const down of downs)
      if (down.phase === phase && down.resource === resource) this.marking.add(down.place, jobs);
  }
}
