import type { Move } from '../plant/moves.js';
import { OUTSIDE } from '../plant/stages.js';
import type { LeadTimeSplit } from '../report/lead-time.js';
import { Refusal } from '../runtime/refusal.js';
import { count } from '../wording/numbers.js';
import type { Changing } from './switchboard.js';

export const MOST_JOBS = 250_000;

/** The policy filled the plant with more jobs than can be followed one by one. */
export class Overfull extends Refusal {
  constructor() {
    const advice = 'Give the processes a `limit`, or lower the largest capacities.';
    const message = `The policy puts more than ${count(MOST_JOBS)} jobs in the system, too many to simulate. ${advice}`;
    super(Refusal.because('too-large', message).diagnostics);
  }
}

export interface Repair {
  resource: number;
  start: number;
  end: number;
}

/** An order, and how its time has been spent so far. */
export interface CustomerOrder extends LeadTimeSplit {
  placedAt: number;
}

/** A job in the system, or one part of it. The object is used again once the job has left. */
export class Job {
  /** Counts from 1, in order of loading. */
  serial = 0;
  stage = OUTSIDE;
  phase = 0;
  loadedAt = NaN;
  /** When its operation at this stage starts and finishes. Each failure puts the finish off. */
  start = NaN;
  finish = NaN;
  /** When its present phase ends, when a resource next fails it, and how long it has stood still at this stage. */
  phaseEnd = NaN;
  failsAt = Infinity;
  downtime = 0;
  repair: Repair | undefined = undefined;
  /** The order that it is made for, if orders arrive. Each part has a copy of its own. */
  order: CustomerOrder | undefined = undefined;
  /** The next in its stage's line of finished jobs, or among the spare objects. */
  behind: Job | undefined = undefined;
}

export interface Observer {
  /** Called for every move, while the job still describes the stage that it leaves. */
  moved(job: Job, move: Move, now: number): void;
  /** Called for each further part that a join takes. */
  joined?(part: Job, now: number): void;
  /** Called at the end of every changeover, and of every repair. */
  changed?(changing: Changing): void;
  repaired?(job: Job, repair: Repair): void;
}

/** Keeps the objects of jobs that have left, so that a long run allocates nothing. */
export class JobPool {
  private readonly all: Job[] = [];
  private spare: Job | undefined = undefined;

  take(serial: number, loadedAt: number): Job {
    let job = this.spare;
    if (job) this.spare = job.behind;
    else if (this.all.push((job = new Job())) > MOST_JOBS) throw new Overfull();
    job.serial = serial;
    job.loadedAt = loadedAt;
    return job;
  }

  giveBack(job: Job): void {
    job.stage = OUTSIDE;
    job.behind = this.spare;
    this.spare = job;
  }

  present(): Job[] {
    return this.all.filter(({ stage }) => stage !== OUTSIDE);
  }
}
