import type { Step } from './report.js';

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

export interface PolicyRow {
  /** Stages without jobs are left out. */
  state: StageJobs[];
  /** One of these is drawn. After a move the table is consulted again. */
  decisions: Decision[];
  /** Visits per unit of time; 0 for a transient state. */
  visits: number;
}

export interface StageJobs {
  process: string;
  stage: string;
  working: number;
  finished: number;
  /** For a stage with several phases, the working jobs in each. */
  phases?: number[];
}

export interface Decision {
  /** Null: wait for the next operation to finish. */
  move: Step | null;
  probability: number;
}
