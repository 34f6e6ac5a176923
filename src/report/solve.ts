import type { Explanation } from './explanation.js';
import type { PolicySummary } from './policy.js';
import type { Report, SupervisorUsed } from './report.js';
import type { Estimate } from './simulate.js';

/** `optimal`: proved within the tolerance. `bounded`: true of what is returned, not proved best. `estimated`: simulated. */
export type Status = 'optimal' | 'bounded' | 'estimated';

export type StopReason = 'converged' | 'time-limit' | 'cancelled' | 'precision';

export interface Throughput {
  total: number;
  /** With `upper`, encloses the true value, or is the 95% interval of an estimate. */
  lower: number;
  upper: number;
  byProcess: Record<string, number>;
}

/** Long-run averages under the returned policy. Times are in the report's unit. */
export interface Performance {
  jobs: number;
  timeInSystem: number;
  processes: ProcessPerformance[];
  resources: ResourceUse[];
}

export interface ProcessPerformance {
  name: string;
  throughput: number;
  jobs: number;
  /** Null for a process that is not produced. */
  timeInSystem: number | null;
  stages: { name: string; flow: number; working: number; finished: number }[];
  edges: { from: string; to: string; flow: number }[];
}

/** Shares of the resource's capacity over time; they add up to 1. */
export interface ResourceUse {
  name: string;
  capacity: number;
  /** Held by a job in process. */
  busy: number;
  /** Held by a job that is finished and waits to move on. */
  blocked: number;
  idle: number;
}

/** A stage whose distribution was replaced by a phase-type fit with the same mean. */
export interface FittedStage {
  process: string;
  stage: string;
  distribution: string;
  phases: number;
  mean: number;
  varianceAsked: number;
  varianceFitted: number;
}

export interface SupervisorTried extends SupervisorUsed {
  throughput: number;
  admitted: number;
  /** The share of the safe states that it admits, where those could be counted. */
  shareOfSafe?: number;
  /** The share of the optimal supervisor's throughput that it loses, where that could be solved. */
  cost?: number;
}

/** How well one fixed set of routes can be run: the part that `solve` and `thin` share. */
export interface Operation extends SupervisorUsed {
  status: Status;
  stopped: StopReason;
  unit: 'h' | null;
  throughput: Throughput;
  policy: PolicySummary;
  performance: Performance;
  /** If there are any, the figures are exact for the fitted model only. */
  approximated: FittedStage[];
  /** Present unless the only supervisor asked for is `optimal`. */
  supervisors?: SupervisorTried[];
  explanation?: Explanation;
  /** With status `estimated`. The policy then has no regimes, since it has no table. */
  estimate?: Estimate;
}

export interface Size {
  /** Admitted logical states. */
  states: number;
  nodes: number;
  decisionStates?: number;
  tangibleStates?: number;
  actions?: number;
}

export interface SolveReport extends Report, Operation {
  analysis: 'solve';
  method: 'sweep' | 'lp';
  size: Size;
  /** No policy under any of the supervisors asked for can exceed this. */
  bound: number;
}
