import type { Jobs, Move } from '../plant/moves.js';
import type { Plant } from '../plant/plant.js';
import { type Marking } from '../plant/table.js';
import type { Admission } from './admission.js';

/** What a policy sees of a running plant. It must change nothing here. */
export interface Floor {
  readonly plant: Plant;
  readonly now: number;
  /** By stage: all its jobs, and those of them that are finished. */
  readonly jobs: Jobs;
  readonly finished: Int32Array;
  /** The same jobs by place, which tells their phases apart. It is kept only for a policy that `readsPhases`. */
  readonly marking: Marking;
  /** The first `occupiedCount` entries are the stages that have jobs, in no order. */
  readonly occupied: Int32Array;
  readonly occupiedCount: number;
  /** What is left of each of the plant's capacities. */
  readonly free: Int32Array;
  /** By process, since the start of the run. */
  readonly loaded: Float64Array;
  readonly inSystem: Int32Array;
  /** How many jobs are in the system, and in process. With none in process, the policy must make a move. */
  readonly jobCount: number;
  readonly inProcess: number;
  readonly admission: Admission;
  /** When the stage's longest-waiting finished job was finished. That is the job that a move takes. */
  waitingSince(stage: number): number;
  /** Whether there is a job to move, its next resources are free, and the supervisor agrees. */
  allows(move: Move): boolean;
}

/** A policy, for one run. */
export interface Policy {
  /**
   * A load or an advance, or null to wait for the next event. It is asked at the start, after each of its moves, and
   * once after all the events of one instant.
   */
  decide(floor: Floor): Move | null;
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
