import type { NamedLane, Status, StopReason } from './figures.js';
import type { Options } from './options.js';
import type { NamedChange, Report, Step, SupervisorUsed } from './report.js';

/**
 * One cycle of a repeating schedule, or the whole of a batch. Times are in the report's unit. Everything starts within
 * the cycle, from 0 to before `period`, but a stay or a changeover may end in a later one.
 */
export interface Schedule {
  /** The length of one cycle. A batch has none. */
  period?: number;
  /** By process: the jobs that one cycle, or the batch, makes. */
  jobs: Record<string, number>;
  /** The most jobs that are in the plant at once. */
  mostJobs: number;
  /** Where jobs, or their parts, are as the cycle begins and ends. */
  start: StartingJobs[];
  /** For each resource whose setting matters: the one that it is in, is being changed to, or will be left in, at time 0. */
  settings: { resource: string; setting: string }[];
  /** In the order in which they are made. Moves at one instant still happen one by one. Each feeder has a load of its own. */
  moves: ScheduledMove[];
  /** In the order of the moves that begin them. */
  stays: Stay[];
  /** In order of time. Each starts as soon as its resource is free. A chain is listed step by step. */
  changeovers: ScheduledChangeover[];
  /** What sets the period or the makespan of this order of moves. Each link starts at the move where the last one ends. */
  critical: CriticalLink[];
}

/** A part of a carried edge. The `stage` beside it is the one that the job comes from. */
export interface Carrying {
  carrier: string;
  part: 'pick' | 'hold' | 'place';
  /** The stage that the job is carried to. */
  to: string;
}

export interface StartingJobs {
  process: string;
  stage: string;
  jobs: number;
  /** These are parts, each of which is still to be joined with others. */
  isPart?: true;
  /** Present if the jobs are with a carrier. */
  carrying?: Carrying;
  /**
   * Present for parts that never move, and so let the other branches of their process run ahead. They have no stays. This
   * is what each holds, and the carrier in whose hand it is, if any.
   */
  parked?: { uses: Stay['uses']; carrier?: string };
}

export interface ScheduledMove extends Step {
  time: number;
  /**
   * A carried edge takes four moves, which all have its `from` and `to`: the starts of the pick, the hold and the
   * place, and the job's arrival.
   */
  carried?: { carrier: string; step: Carrying['part'] | 'arrive' };
  /**
   * The move could be made sooner, but a job would then use up more of a `wait`. Every other move is due as soon as the move
   * before it is made, its job is finished, and its resources are changed over.
   */
  isHeld?: true;
}

/** The time of one job or part in one stage. It is in process from `start` to `finish`, and blocks its resources from then to `end`. */
export interface Stay {
  process: string;
  stage: string;
  /** For a leg of a trip. */
  lane?: NamedLane;
  carrying?: Carrying;
  /** The job's number among those begun in its cycle, from 0, and how many cycles before this one it was begun. */
  job: number;
  cyclesAgo: number;
  /** What the job holds. A carrier is listed while it picks or places. */
  uses: { resource: string; amount: number; setting?: string; leftIn?: string }[];
  start: number;
  finish: number;
  end: number;
  /** The end of the stage's `wait`, if it has one. */
  latest?: number;
  /** The moves that begin and end it, as indexes in `moves`. */
  enteredBy: number;
  leftBy: number;
}

export interface ScheduledChangeover extends NamedChange {
  start: number;
  end: number;
  /** The move that waits for it, as an index in `moves`. */
  before: number;
}

/** Why the move `to` can be no sooner after the move `from`. Both are indexes in `moves`. */
export interface CriticalLink {
  /**
   * `operation`: the time of a stay. `wait`: a stay that lasts as long as it may, which leads back from its end to its
   * start. `changeover`: one, or a chain. `order`: the one move comes after the other, at the same instant.
   */
  kind: 'operation' | 'wait' | 'changeover' | 'order';
  from: number;
  to: number;
  /** Negative for a wait. Over the whole chain, these add up to a whole number of periods, or to the makespan. */
  time: number;
  /** For an operation or a wait: the index in `stays`. */
  stay?: number;
  /** For a changeover: the indexes in `changeovers`. */
  changeovers?: number[];
}

export interface BatchOptions extends Options {
  /** By process: how many jobs to make. Without it, one of each is made. With it, a process that is left out gets none. */
  jobs?: Record<string, number>;
}

export interface BatchReport extends Report, SupervisorUsed {
  analysis: 'batch';
  /** With random times, this speaks of their means. */
  status: Exclude<Status, 'estimated'>;
  stopped: StopReason;
  unit: 'h' | null;
  /** From the first load to the last unloading. */
  makespan: number;
  /** No schedule is shorter than this. */
  bound: number;
  schedule: Schedule;
  /** Present if some times are random, and were taken at their means: the same order of moves under the true times. */
  simulated?: SimulatedBatch;
}

export interface SimulatedBatch {
  runs: number;
  seed: number;
  /** The mean makespan, with its 95% interval. */
  makespan: { mean: number; lower: number; upper: number };
  /** The makespan that 95% of the runs kept to. */
  percentile95: number;
  /** For each stage with a `wait`: the share of its jobs that overstayed. */
  overstays: { process: string; stage: string; share: number }[];
}
