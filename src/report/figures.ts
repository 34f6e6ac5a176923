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

/** An estimate with its 95% interval. */
export interface Interval {
  mean: number;
  lower: number;
  upper: number;
}

/** The orders per unit of time. */
export type Demand = Pick<Throughput, 'total' | 'byProcess'>;

/** Long-run averages under the returned policy. Times are in the report's unit. */
export interface Performance {
  jobs: number;
  timeInSystem: number;
  processes: ProcessPerformance[];
  resources: ResourceUse[];
  /** Each direction of a lane that a kept path takes. Absent if there is no trip. */
  lanes?: LaneUse[];
}

export interface LaneUse extends NamedLane {
  /** The jobs that enter it per unit of time. */
  flow: number;
  /** The mean jobs that travel on it, and those that stand blocked in the zone at its end. */
  working: number;
  finished: number;
}

/** A lane in one direction, by its zones. */
export interface NamedLane {
  from: string;
  to: string;
}

export interface ProcessPerformance {
  name: string;
  throughput: number;
  jobs: number;
  /** Null for a process that is not produced. */
  timeInSystem: number | null;
  stages: StagePerformance[];
  edges: { from: string; to: string; flow: number }[];
  /** If a stage has a `yield`: the jobs that are scrapped per unit of time. They are no part of `throughput`. */
  scrap?: number;
  /** For each edge that closes a loop: how often it is taken for each job that is begun. */
  loops?: { from: string; to: string; passes: number }[];
}

export interface StagePerformance {
  name: string;
  /** The jobs that enter it per unit of time. */
  flow: number;
  /** For a first stage that an edge also leads to: the part of `flow` that is loaded. */
  loads?: number;
  /** The mean jobs in process, and those that are finished and wait. */
  working: number;
  finished: number;
  /** If one of its resources can fail: the part of `working` that stands still for a repair. */
  down?: number;
  /** If it has a `yield`: the jobs that are scrapped here per unit of time. */
  scrap?: number;
}

/** Shares of the resource's capacity over time; they add up to 1. */
export interface ResourceUse {
  name: string;
  capacity: number;
  /** Held by a job in process. */
  busy: number;
  /** For a resource that can fail: the part of `busy` in which it is being repaired. */
  down?: number;
  /** Held by a job that is finished and waits to move on. */
  blocked: number;
  idle: number;
  /** For a resource with settings: the part of `idle` that it spends in changeovers, or a carrier in travel. */
  changeover?: number;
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
