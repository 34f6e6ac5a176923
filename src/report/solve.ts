import type { Explanation } from './explanation.js';
import type { Demand, FittedStage, Performance, Status, StopReason, Throughput } from './figures.js';
import type { PolicySummary } from './policy.js';
import type { Report, SupervisorUsed } from './report.js';
import type { Schedule } from './schedule.js';
import type { Estimate, PolicyName } from './simulate.js';

export interface SupervisorTried extends SupervisorUsed {
  throughput: number;
  admitted: number;
  /** The share of the safe states that it admits, where those could be counted. */
  shareOfSafe?: number;
  /** The share of the optimal supervisor's throughput that it loses, where that could be solved. */
  cost?: number;
  /** Both are measured against the model without its `require` lines, as they are wherever `none` is tried. */
  isAgainstUnconstrained?: true;
}

/** What the plant makes with its true times, estimated by simulation. `lower` and `upper` are the 95% interval. */
export interface Actual extends Throughput {
  /** The best of those tried: `optimal` for the solver's policy, run as an exported controller, or a simple rule. */
  policy: PolicyName;
  /** With a demand, in the result itself: `total` divided by the total demand. */
  headroom?: number;
}

export interface ActualInDetail extends Actual {
  /** For a simple rule: what it does, in sentences. */
  description?: string[];
  /** Each policy that was tried. */
  compared: Actual[];
}

/** How well one fixed set of routes can be run. The reports of `solve` and `thin` both have these fields. */
export interface Operation extends SupervisorUsed {
  status: Status;
  stopped: StopReason;
  unit: 'h' | null;
  throughput: Throughput;
  /** Present if the model has a demand. */
  demand?: Demand;
  /** With a demand: the throughput divided by the total demand. It is the same kind of figure as the throughput. */
  headroom?: number;
  policy: PolicySummary;
  performance: Performance;
  /** If there are any, the figures are exact for the fitted model only. */
  approximated: FittedStage[];
  /**
   * The figure to go by where `throughput` is for fitted times. It is also present where a simple rule beats a stopped
   * solver, and estimates are turned off.
   */
  actual?: ActualInDetail;
  /** Present unless the only supervisor asked for is `optimal`. */
  supervisors?: SupervisorTried[];
  explanation?: Explanation;
  /** With status `estimated`. The policy then has no regimes, since it has no table. */
  estimate?: Estimate;
  /** Present if no time is random. The policy then has no regimes either, and nothing is fitted. */
  schedule?: Schedule;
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
  /** With `schedule`, `size` counts the situations and the labels of the exact search. */
  method: 'sweep' | 'lp' | 'schedule';
  size: Size;
  /** No policy under any of the supervisors asked for can exceed this. */
  bound: number;
}
