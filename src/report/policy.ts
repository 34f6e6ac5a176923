import type { NamedLane } from './figures.js';
import type { NamedChange, Step } from './report.js';

/** The loads in one round of campaigns, unless the user asks for another number. */
export const DEFAULT_ROUND = 1000;

export type PolicyKind = 'deterministic' | 'randomized' | 'campaigns';

export interface PolicySummary {
  kind: PolicyKind;
  /** One regime, or several for campaigns. To change over, switch to the next regime's table: it leads there. */
  regimes: RegimeSummary[];
}

export interface RegimeSummary {
  /** The share of time spent in this regime. */
  share: number;
  /** Throughput while it runs. */
  byProcess: Record<string, number>;
  /** The most visited states in which the policy moves a job or holds one back. */
  table: PolicyRow[];
  /** How many such states recur. */
  recurrentRows: number;
  /** Whether the table has every state in which a move is possible, transient ones included. */
  complete: boolean;
}

export interface ResourceSetting {
  resource: string;
  setting: string;
  changingFrom?: string;
  phase?: number;
}

/** What a state has besides its jobs. */
export interface PlantSettings {
  /** For each resource whose changeovers take time: its setting, or the changeover that is under way and its phase. */
  settings?: ResourceSetting[];
  /** By process: its loads so far in the present round. */
  round?: Record<string, number>;
}

/** All that a decision depends on. */
export interface FullState extends PlantSettings {
  /** Stages without jobs are left out. */
  state: StageJobs[];
}

/** The state of a row, a place or an answer, without their other fields. */
export function fullStateOf({ state, settings, round }: FullState): FullState {
  return { state, ...(settings && { settings }), ...(round && { round }) };
}

export interface PolicyRow extends FullState {
  /** One of these is drawn. After a move the table is consulted again. */
  decisions: Decision[];
  /** Visits per unit of time; 0 for a transient state. */
  visits: number;
}

export interface StageJobs {
  process: string;
  stage: string;
  /** For a leg of a trip. */
  lane?: NamedLane;
  working: number;
  finished: number;
  /** For a stage with several phases, the working jobs in each. */
  phases?: number[];
  /** The jobs that stand still in a phase, because a unit of this resource is being repaired. They are not `working`. */
  down?: { resource: string; phase: number; jobs: number }[];
  /** The stage stands for a part of a begun job that is not yet loaded. Such parts count as `finished`. */
  isToCome?: true;
}

export function jobsDown({ down = [] }: StageJobs): number {
  return down.reduce((sum, { jobs }) => sum + jobs, 0);
}

export function jobsPresent(at: StageJobs): number {
  return at.working + at.finished + jobsDown(at);
}

export interface Decision {
  /** Null: start the `changeover` if there is one, and otherwise wait for the next event. */
  move: Step | null;
  changeover?: NamedChange;
  probability: number;
}
