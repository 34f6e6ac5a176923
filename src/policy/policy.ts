import type { RunWatch } from '../logic/supervisors/supervisor.js';
import type { Jobs, Move } from '../plant/moves.js';
import type { Plant } from '../plant/plant.js';
import type { SettingChange } from '../plant/settings.js';
import type { HashedCounts } from './state-cache.js';

/** The orders of a plant that works to order. */
export interface OrderLines {
  /** By process: those that wait to be loaded. */
  readonly waiting: Int32Array;
  /** Those that wait, and those that are being made. */
  readonly open: number;
  /** When the process's oldest waiting order was placed. That is the one that a load takes. */
  oldestOf(process: number): number;
}

/** What a policy sees of a running plant. It must change nothing here. */
export interface Floor {
  readonly plant: Plant;
  readonly now: number;
  /** By stage: all its jobs, and those of them that are finished. */
  readonly jobs: Jobs;
  readonly finished: Int32Array;
  /** The same jobs by place, which tells their phases apart. It is kept only for a policy that `readsPhases`. */
  readonly marking: HashedCounts;
  /** The first `occupiedCount` entries are the stages that have jobs, in no order. */
  readonly occupied: Int32Array;
  readonly occupiedCount: number;
  /**
   * The first `candidateCount` entries are the moves that have a job and may be allowed, in no order. No other is. They
   * are numbered among the controlled moves, as in a `RuleScope`.
   */
  readonly candidates: Int32Array;
  readonly candidateCount: number;
  /** What is left of each of the plant's capacities. */
  readonly free: Int32Array;
  /** By process: the jobs begun since the start of the run, less those that were scrapped unless there are rounds. */
  readonly loaded: Float64Array;
  readonly inSystem: Int32Array;
  /** How many jobs are in the system, and in process. Changeovers count as in process. With none, the policy must act. */
  readonly jobCount: number;
  readonly inProcess: number;
  /** How many moves wait for their resources to be changed over. While any does, `marking` is no state of the table. */
  readonly awaitedMoves: number;
  readonly admission: RunWatch;
  /** Absent if the supply of jobs is endless. Otherwise a job can be begun only for an order. */
  readonly orders?: OrderLines;
  /** When the stage's longest-waiting finished job was finished. That is the job that a move takes. */
  waitingSince(stage: number): number;
  /** Whether a resource of capacity 1 is neither held by a job nor being changed over. */
  isFree(resource: number): boolean;
  /** The setting that a resource is in, is being changed to, or will be left in. It is `ANY` until one is asked for. */
  settingOf(resource: number): number;
  /** Whether there is a job to move, its next resources are free, and the supervisor and the round agree. */
  allows(move: Move): boolean;
}

/** A policy, for one run. */
export interface Policy {
  /**
   * A load, an advance or a changeover, or null to wait for the next event. It is asked at the start, after each of its
   * decisions, and once after all the events of one instant. A move may need settings that its resources are not in. They
   * are then reserved and changed over, and the job counts as in process at its next stage, although it keeps what it
   * holds until they are ready.
   */
  decide(floor: Floor): Move | SettingChange | null;
  /** Called when a job is scrapped. */
  scrapped?(process: number): void;
  /** After it has decided to wait: when to ask it again, even if nothing has happened. */
  readonly wakeAt?: number;
  /** Makes the end of each phase an event, and fills in `Floor.marking`. */
  readonly readsPhases?: boolean;
  /**
   * Runs it as an exported controller is run: it hears of one event at a time, and a phase ends when its timer does,
   * since no plant can see a phase.
   */
  isDeployed?: boolean;
  /** For a policy that works in long rounds: how many it has completed. Only whole rounds are then measured. */
  readonly rounds?: number;
}
