import type {
  Demand,
  Interval,
  NamedLane,
  Performance,
  ProcessPerformance,
  StopReason,
  Throughput,
} from './figures.js';
import type { LeadTime, LeadTimes, LoadCurve, OrderHabits } from './lead-time.js';
import type { Options, RuleOptions } from './options.js';
import type { PolicyKind } from './policy.js';
import type { Report, Step, SupervisorUsed } from './report.js';
import { BASELINES, type Rule, type RuleFile, type RuleFileText } from './rules.js';
import type { ScheduledChangeover } from './schedule.js';

export const POLICY_NAMES = ['optimal', 'scalable', 'rules', ...BASELINES] as const;

export type PolicyName = (typeof POLICY_NAMES)[number];

export interface SimulateOptions extends Options, RuleOptions {
  /**
   * A name, or a rule set. `rules` names the set that `solve` recommends. The default is `optimal` where the model can be
   * solved exactly, and `scalable` where it cannot or orders arrive.
   */
  policy?: PolicyName | RuleFile | RuleFileText;
  /** The relative half-width of the 95% interval: of the throughput, or with a demand of the mean lead time. The default is 0.01. */
  precision?: number;
  /** False leaves out the comparison with the other policies. */
  compare?: boolean;
  /** For a policy of campaigns: the jobs in one round of them all. The default is 1000. */
  campaign?: number;
  /** Keep a trace of about this many visits of jobs to stages, in which five legs of trips count as one. By default no trace is kept. */
  trace?: number;
  /** Lets every fixed time vary evenly within this share of itself, such as 0.05. A schedule is still made for the times as written. */
  spread?: number;
  /** True simulates an endless supply of jobs, even if the model has a demand. */
  saturated?: boolean;
}

export type { Interval };

export interface SimulateReport extends Report, SupervisorUsed {
  analysis: 'simulate';
  status: 'estimated';
  /** `converged`: the precision was met. `precision`: it was not, within the work allowed without a time limit. */
  stopped: StopReason;
  unit: 'h' | null;
  policy: SimulatedPolicy;
  throughput: Throughput;
  performance: SimulatedPerformance;
  runs: Runs;
  /** The best policy first. Empty if no comparison was made. */
  comparison: Compared[];
  /** The fluid bound: no policy or supervisor can exceed it. */
  bound: number;
  /** The solver's bounds on the best throughput, if it ran. With `fitted`, they hold for the fitted times only. */
  exact: { lower: number; upper: number; fitted: boolean } | null;
  trace: Trace | null;
  /** Present if fixed times were varied: by what share. */
  spread?: number;
  /** For each stage with a `wait`. Absent if there is none. */
  waits?: SimulatedWait[];
  /** Present if the model has a demand. */
  demand?: Demand;
  /** With a demand and the option `saturated`: the throughput divided by the total demand. */
  headroom?: number;
  /** Present if orders arrived. The precision is then that of its mean, and the throughput only mirrors the demand. */
  leadTime?: LeadTimes;
  /** Present if orders arrived. Studies leave it out. */
  loadCurve?: LoadCurve;
}

export interface SimulatedWait {
  process: string;
  stage: string;
  /** The stage's `wait`, and the longest that a finished job stayed in any run. */
  limit: number;
  longest: number;
  /** The share of its jobs that stayed longer than the limit. */
  overstayed: number;
}

export interface SimulatedPolicy {
  name: PolicyName;
  kind: PolicyKind;
  /** What it does, in sentences. */
  description: string[];
  /** For `rules`: the set that was run. */
  rules?: Rule[];
  /** For `scalable`: all that is needed to run it. */
  parameters?: RuleParameters | ValueParameters;
  campaigns?: {
    /** The jobs loaded in one round of all campaigns, and in each of them. */
    length: number;
    jobs: number[];
    /** The share of the solver's throughput that is lost at this length. Null where that is for fitted times. */
    cost: Interval | null;
  };
}

export interface RuleParameters {
  form: 'rule';
  /** The moves that it makes; lower ranks go first. */
  moves: (Step & { rank: number })[];
  /** The most jobs in the system, of the processes that have a cap and in all. */
  caps: Record<string, number>;
  mostJobs: number | null;
  /** Under a mix: the loads in one round, and how many loads a process may be ahead of the round. */
  batch: number;
  lead: number;
  /** Present if it was tuned for orders. */
  habits?: OrderHabits;
}

export interface ValueParameters {
  form: 'value';
  /** Each status that a job can have, with the weight of one such job. */
  statuses: { process: string; stage: string; finished: boolean; weight: number }[];
  /** The weight of each pair of jobs. That of statuses i and j ≤ i is at i(i + 1)/2 + j. */
  pairs: number[];
  /** By process: what a load earns. */
  prices: Record<string, number>;
  mostJobs: number;
}

export interface SimulatedPerformance extends Performance {
  processes: SimulatedProcess[];
}

export interface SimulatedProcess extends ProcessPerformance {
  /** The 95% interval of its throughput. */
  lower: number;
  upper: number;
  /** The 95th percentile of the time in the system. Null if no job left. */
  timeInSystem95: number | null;
}

/** The independent runs behind an estimate. Times are in the report's unit, and are means over the runs. */
export interface Runs {
  seed: number;
  replications: number;
  /** The time that is simulated from the empty system and then discarded. */
  warmUp: number;
  /** The time that is measured after the warm-up. */
  length: number;
  /** In all runs together, after their warm-up. */
  events: number;
  jobs: number;
  /** Relative half-widths of the 95% interval. */
  precisionAsked: number;
  precisionReached: number;
}

export interface Compared {
  policy: PolicyName;
  throughput: Interval;
  /** Its throughput over that of the first policy in the list, from runs on the same random numbers. */
  shareOfBest: Interval;
  jobs: number;
  /** Null if no job left. */
  timeInSystem: number | null;
  /** If stages have a `wait`: the share of the stays there that were longer. */
  overstayed?: number;
  /** If orders arrived. `ratio` is its mean over that of the first policy in the list, on the same random numbers. */
  leadTime?: LeadTime & { ratio: Interval };
  /** Its queues settle too slowly for these runs, so its lead time is likely to be longer than they show. */
  isUnsettled?: true;
}

/** A stretch of one run after a warm-up. Times count from its start, and are cut off at 0 and at `length`. */
export interface Trace {
  length: number;
  /** In order of `start`. */
  visits: Visit[];
  /** In order of `start`. Absent if there are none. */
  changeovers?: Omit<ScheduledChangeover, 'before'>[];
}

/** A job holds the stage's resources from `start` to `leave`. It is in process until `finish`, and then blocked. */
export interface Visit {
  /** Counts from 1, in order of loading. */
  job: number;
  process: string;
  stage: string;
  /** For a leg of a trip. */
  lane?: NamedLane;
  resources: { name: string; amount: number }[];
  start: number;
  finish: number;
  leave: number;
  /** Lists the moments that lie outside the stretch, if any do. Their times are those of its start or its end. */
  outside?: Moment[];
  /** The times between `start` and `finish` in which it stood still, each with the resource that had failed. */
  repairs?: { resource: string; start: number; end: number }[];
  /** Set if the job was scrapped at the end of this visit. */
  isScrapped?: true;
}

export const MOMENTS = ['start', 'finish', 'leave'] as const;
export type Moment = (typeof MOMENTS)[number];

/** How a result with status `estimated` was found. */
export interface Estimate {
  /** Why there is no exact answer. */
  reason: string;
  policy: SimulatedPolicy;
  /** The final runs, whose random numbers took no part in any choice. */
  runs: Runs;
  comparison: Compared[];
  /** The fluid bound of the routes that were simulated. */
  bound: number;
  /** A stretch under the policy, for the page. Studies leave it out. */
  trace?: Trace;
  /** For thinning: the selections looked at, those ruled out by their fluid bound, and those given short runs. */
  screening?: { candidates: number; ruledOut: number; simulated: number };
}
