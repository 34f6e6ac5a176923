import FlatQueue from 'flatqueue';
import type { Time } from '../model/time.js';
import { emptyMarking } from '../plant/markings.js';
import { addNeeds, fits, type Move } from '../plant/moves.js';
import { bindingMix, type Plant } from '../plant/plant.js';
import { OUTSIDE } from '../plant/stages.js';
import { type Marking } from '../plant/table.js';
import { Admission } from '../policy/admission.js';
import type { Floor, Policy } from '../policy/policy.js';
import { stepsBetweenPolls, type Monitor } from '../runtime/monitor.js';
import { Refusal } from '../runtime/refusal.js';
import { count } from '../wording/numbers.js';
import { PhaseClock } from './phase-clock.js';
import { drawTime, Random, STREAM, streamOf, type StreamKey } from './random.js';
import { ANY, isChange, switchedResources, type SettingChange } from '../plant/settings.js';
import { Switchboard, type Changing } from './switchboard.js';
import { jobsInRound } from '../model/round.js';
import type { SettingUse } from '../model/system.js';

export const MOST_JOBS = 250_000;
/** Sums of fixed times that are equal on paper differ by rounding. Within this share of the clock they are one instant. */
const SAME_INSTANT = 2 ** -46;
const STEPS_BETWEEN_POLLS = 2048;

/** The policy filled the plant with more jobs than can be followed one by one. */
export class Overfull extends Refusal {
  constructor() {
    const advice = 'Give the processes a `limit`, or lower the largest capacities.';
    const message = `The policy puts more than ${count(MOST_JOBS)} jobs in the system, too many to simulate. ${advice}`;
    super(Refusal.because('too-large', message).diagnostics);
  }
}

/** A job in the system. The object is used again once the job has left. */
export class Job {
  /** Counts from 1, in order of loading. */
  serial = 0;
  stage = OUTSIDE;
  phase = 0;
  loadedAt = NaN;
  /** When its operation at this stage starts and finishes. */
  start = NaN;
  finish = NaN;
  /** The next in its stage's line of finished jobs, or among the spare objects. */
  behind: Job | undefined = undefined;
}

export interface Observer {
  /** Called for every load, advance and unloading, while the job still describes the stage that it leaves. */
  moved(job: Job, move: Move, now: number): void;
  /** Called at the end of every changeover. */
  changed?(changing: Changing): void;
}

export interface SimulatorOptions {
  /** Each stage draws from a stream of its own under this key, so policies that share the key meet the same times. */
  key: StreamKey;
  /** Without it, `Floor.allows` looks at the capacities alone. */
  admission?: Admission;
  monitor?: Monitor;
}

/**
 * One run of a plant from the empty state. It makes the moves of the event table that a policy asks for, and the
 * immediate ones. In place of the table's timed events, it draws each operation's whole time from the true distribution.
 */
export class Simulator implements Floor {
  now = 0;
  /** Ends of operations, phases and changeovers so far. */
  events = 0;
  jobCount = 0;
  inProcess = 0;
  occupiedCount = 0;
  observer: Observer | undefined = undefined;
  readonly jobs: Int32Array;
  readonly finished: Int32Array;
  readonly marking: Marking;
  readonly occupied: Int32Array;
  readonly free: Int32Array;
  readonly loaded: Float64Array;
  readonly inSystem: Int32Array;
  readonly admission: Admission;

  private readonly agenda = new FlatQueue<Job | (() => void)>();
  private readonly switchboard: Switchboard | undefined;
  /** By process: its loads in one round, if there are rounds. */
  private readonly round: number[] | undefined;
  private readonly leftInRound: number[];
  /** The loads that wait for a changeover. */
  private loadsToCome = 0;
  private alarm: number | undefined;
  private readonly everyJob: Job[] = [];
  private spare: Job | undefined = undefined;
  private serials = 0;
  private readonly firstInLine: (Job | undefined)[];
  private readonly lastInLine: (Job | undefined)[];
  private readonly placeInOccupied: Int32Array;
  private readonly times: Time[];
  private readonly streams: Random[];
  private readonly clocks: PhaseClock[] | undefined;
  /** By stage: the move that a job makes as soon as it is finished there, if there is one. */
  private readonly immediateMoves: (Move | undefined)[];
  private readonly instantWidth: number;
  private readonly monitor: Monitor | undefined;
  private readonly stepsBetweenPolls: number;
  private isWaiting = false;
  private steps = 0;

  constructor(
    readonly plant: Plant,
    readonly policy: Policy,
    { key, admission = new Admission(plant), monitor }: SimulatorOptions,
  ) {
    const { stages, system } = plant;
    this.jobs = new Int32Array(stages.length);
    this.finished = new Int32Array(stages.length);
    this.occupied = new Int32Array(stages.length);
    this.placeInOccupied = new Int32Array(stages.length);
    this.free = plant.capacities.slice();
    this.loaded = new Float64Array(system.processes.length);
    this.inSystem = new Int32Array(system.processes.length);
    this.firstInLine = stages.map(() => undefined);
    this.lastInLine = stages.map(() => undefined);
    this.times = stages.map(({ time, name }) => {
      if (!time) throw new Error(`Stage ${name} has no time.`);
      return time;
    });
    this.streams = stages.map((stage) => new Random([...key, ...streamOf(stage)]));
    this.clocks = policy.readsPhases
      ? this.times.map((time, stage) => {
          const random = policy.isDeployed ? undefined : new Random([...key, STREAM.phases, stage]);
          return new PhaseClock(time, system.phases, random);
        })
      : undefined;
    this.marking = emptyMarking(plant);
    this.immediateMoves = stages.map(({ finished }) => plant.immediates[finished]?.moves[0]);
    this.instantWidth = this.times.some(({ kind }) => kind === 'fixed') ? SAME_INSTANT : 0;
    this.switchboard = switchedResources(plant).length > 0 ? new Switchboard(plant, key) : undefined;
    const mix = bindingMix(plant);
    this.round = mix && system.round ? jobsInRound(mix, system.round) : undefined;
    this.leftInRound = [...(this.round ?? [])];
    this.monitor = monitor;
    this.stepsBetweenPolls = stepsBetweenPolls(STEPS_BETWEEN_POLLS, stages.length);
    this.admission = admission;
    admission.restart();
  }

  waitingSince(stage: number): number {
    return this.firstInLine[stage]?.finish ?? Infinity;
  }

  allows(move: Move): boolean {
    return this.isPossible(move) && this.admission.admits(move);
  }

  isFree(resource: number): boolean {
    return this.free[resource] > 0;
  }

  settingOf(resource: number): number {
    return this.switchboard?.settings[resource] ?? ANY;
  }

  changing(): Changing[] {
    return [...(this.switchboard?.underWay ?? [])];
  }

  present(): Job[] {
    return this.everyJob.filter(({ stage }) => stage !== OUTSIDE);
  }

  /** Runs until the clock shows `time`, or, if that comes first, until `events` have happened since the start. */
  runUntil(time: number, events = Infinity): void {
    const { agenda } = this;
    const hearsAllAtOnce = !this.policy.isDeployed;
    if (!this.isWaiting) this.dispatch();
    while (this.events < events) {
      const next = agenda.values[0];
      if (next > time) return void (this.now = Math.max(this.now, time));
      this.now = next;
      const last = next + next * this.instantWidth;
      do {
        const due = agenda.pop() as Job | (() => void);
        this.events++;
        if (typeof due === 'function') due();
        else this.endPhase(due);
      } while (hearsAllAtOnce && agenda.length > 0 && agenda.values[0] <= last);
      this.dispatch();
    }
  }

  private dispatch(): void {
    for (;;) {
      if (++this.steps === this.stepsBetweenPolls) {
        this.steps = 0;
        this.monitor?.throwIfInterrupted();
      }
      const decision = this.policy.decide(this);
      if (!decision) break;
      if (this.switchboard && isChange(decision)) this.changeOver(decision, this.switchboard);
      else this.make(decision as Move);
    }
    const { wakeAt } = this.policy;
    if (wakeAt !== undefined && wakeAt !== this.alarm)
      this.agenda.push(() => (this.alarm = undefined), (this.alarm = wakeAt));
    if (this.agenda.length === 0) throw this.standstill();
    this.isWaiting = true;
  }

  private standstill(): Error {
    if (!this.round || this.jobCount > 0)
      return new Error('The policy waits, but no job is in process: the plant is deadlocked.');
    const message =
      'The policy will not load any of the jobs that the round still needs. Its `sequence` must fit the `round`.';
    return Refusal.because('bad-rules', message, this.plant.system.roundAt);
  }

  private isPossible({ from, extra, process }: Move): boolean {
    return (
      (from === OUTSIDE ? !this.round || this.leftInRound[process] > 0 : this.finished[from] > 0) &&
      fits(extra, this.free)
    );
  }

  private make(move: Move): void {
    if (!this.isPossible(move)) throw new Error(`The policy asked for move ${move.id}, which is not possible.`);
    const job = move.from === OUTSIDE ? this.newJob(move.process) : this.takeFinished(move.from);
    this.book(move);
    const { switchboard } = this;
    const unmet = switchboard?.unmet(move);
    if (!switchboard || !unmet?.length) return this.carry(job, move);

    addNeeds(this.free, move.extra, -1);
    let open = unmet.length;
    const goOn = (use: SettingUse) => {
      const change = switchboard.towards(use);
      if (change) return this.time(change, switchboard, () => goOn(use));
      if (--open > 0) return;
      addNeeds(this.free, move.extra, 1);
      this.carry(job, move);
    };
    unmet.forEach(goOn);
  }

  private changeOver(change: SettingChange, switchboard: Switchboard): void {
    if (this.free[change.resource]-- === 0)
      throw new Error(`The policy changes resource ${change.resource} over, which is not free.`);
    this.time(change, switchboard, () => this.free[change.resource]++);
  }

  private time(change: SettingChange, switchboard: Switchboard, then: () => void): void {
    const changing = switchboard.begin(change, this.now);
    this.inProcess++;
    this.agenda.push(() => {
      this.inProcess--;
      switchboard.underWay.delete(changing);
      this.observer?.changed?.(changing);
      then();
    }, changing.end);
  }

  private newJob(process: number): Job {
    let job = this.spare;
    if (job) this.spare = job.behind;
    else if (this.everyJob.push((job = new Job())) > MOST_JOBS) throw new Overfull();
    job.serial = ++this.serials;
    if (this.round) this.leftInRound[process]--;
    this.loadsToCome++;
    this.loaded[process]++;
    this.inSystem[process]++;
    this.jobCount++;
    return job;
  }

  private takeFinished(stage: number): Job {
    const job = this.firstInLine[stage] as Job;
    this.firstInLine[stage] = job.behind;
    this.finished[stage]--;
    if (this.clocks) this.marking[this.plant.stages[stage].finished]--;
    return job;
  }

  /** Makes the move in the logical state, which is all that policies see of it. */
  private book(move: Move): void {
    const { from, to } = move;
    const { jobs, occupied, placeInOccupied } = this;
    this.admission.follow(move, 1);
    if (from !== OUTSIDE && --jobs[from] === 0) {
      const last = occupied[--this.occupiedCount];
      occupied[(placeInOccupied[last] = placeInOccupied[from])] = last;
    }
    if (to !== OUTSIDE && jobs[to]++ === 0) occupied[(placeInOccupied[to] = this.occupiedCount++)] = to;
  }

  private carry(job: Job, move: Move): void {
    const { from, to } = move;
    this.observer?.moved(job, move, this.now);
    this.switchboard?.follow(move);
    job.stage = to;
    if (from === OUTSIDE) this.admit(job);
    else addNeeds(this.free, this.plant.stages[from].holds, 1);
    if (to === OUTSIDE) {
      this.inSystem[move.process]--;
      this.jobCount--;
      job.behind = this.spare;
      this.spare = job;
      return;
    }
    addNeeds(this.free, this.plant.stages[to].holds, -1);
    job.start = this.now;
    if (this.times[to].kind === 'instant') return this.complete(job);
    job.finish = this.now + drawTime(this.times[to], this.streams[to]);
    this.inProcess++;
    this.startPhase(job, 0);
  }

  /** The next round opens once the last job of this one is in the plant. */
  private admit(job: Job): void {
    job.loadedAt = this.now;
    if (--this.loadsToCome === 0 && this.round && this.leftInRound.every((jobs) => jobs === 0))
      this.round.forEach((jobs, process) => (this.leftInRound[process] = jobs));
  }

  private startPhase(job: Job, phase: number): void {
    if (!this.clocks) return this.agenda.push(job, job.finish);
    const end = this.clocks[job.stage].endOf(phase, this.now, job.start, job.finish);
    this.marking[this.plant.stages[job.stage].phases[(job.phase = phase)]]++;
    this.agenda.push(job, end);
  }

  private endPhase(job: Job): void {
    if (this.clocks) {
      this.marking[this.plant.stages[job.stage].phases[job.phase]]--;
      if (job.finish > this.now + this.now * this.instantWidth) return this.startPhase(job, job.phase + 1);
    }
    this.inProcess--;
    this.complete(job);
  }

  private complete(job: Job): void {
    const { stage } = job;
    job.finish = this.now;
    const immediate = this.immediateMoves[stage];
    if (immediate) {
      this.book(immediate);
      return this.carry(job, immediate);
    }
    if (this.clocks) this.marking[this.plant.stages[stage].finished]++;
    job.behind = undefined;
    if (this.finished[stage]++ === 0) this.firstInLine[stage] = job;
    else (this.lastInLine[stage] as Job).behind = job;
    this.lastInLine[stage] = job;
  }
}
