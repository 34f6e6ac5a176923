import type { Status } from './figures.js';
import type { ThinMethod } from './options.js';
import type { Report, SupervisorUsed } from './report.js';
import type { Actual, Operation } from './solve.js';

export interface Routes {
  stages: string[];
  edges: [from: string, to: string][];
  /** Those of the stages that `start` names. Absent if the process has no `start`. */
  starts?: string[];
  /** The forks and joins that have one of the edges. Absent if there are none. */
  junctions?: { from: string[]; to: string[] }[];
  /** The outcomes of a `chance` that have one of the edges. Absent if there are none. */
  outcomes?: { from: string; to: string[]; odds: number }[];
  /** By trip: its paths, each as its zones. Absent if the process has no trip. */
  trips?: Record<string, string[][]>;
}

/** The throughput of something other than the result. `lower` and `upper` enclose it, or are its 95% interval. */
export interface Figure {
  status: Status;
  total: number;
  lower: number;
  upper: number;
}

/** Another selection within the budgets. */
export interface RunnerUp extends SupervisorUsed {
  /** By process. */
  kept: Record<string, Routes>;
  throughput: Figure;
  /** The share of the result's throughput that it falls short by. It is negative if only the fit favours it. */
  shortfall: number;
  /** With fitted times: what it makes with the true ones. Absent if its fluid bound rules it out, or time ran out. */
  actual?: Actual;
}

/** What one stage or edge means to the result, with the budgets set aside and the other routes as they are. */
export interface Worth {
  process: string;
  /** A stage's name, or an edge. */
  part: string | [from: string, to: string];
  kept: boolean;
  /** The throughput without a kept part or with a dropped one. Null if the process has no plan without it. */
  throughput: Figure | null;
  /** That throughput minus the result's. Null if `throughput` is null. */
  change: number | null;
  /** The parts that must be dropped along with a kept part, or added along with a dropped one to complete a plan. */
  along: Routes;
}

export interface CurvePoint {
  budget: number;
  /** `optimal` if no selection within this budget does better. */
  status: Status;
  total: number;
  /** No selection within this budget can exceed this. */
  bound: number;
  /** By process. */
  kept: Record<string, Routes>;
}

/** The smallest budget that reaches a share of the full system's throughput. */
export interface CurveTarget {
  /** 0.95 or 0.99. */
  share: number;
  /** Null if no point is known to reach it. */
  budget: number | null;
  /** Whether it is proved that no smaller budget does, or with null that none does. */
  proved: boolean;
}

/** One budget on the sum over all processes takes the place of the model's budgets in that measure. */
export interface Curve {
  measure: 'edges' | 'stages' | 'routes';
  /** By rising budget, from the smallest that fits. They end where a larger budget adds nothing. */
  points: CurvePoint[];
  /** Empty if the full system's throughput is not known. */
  targets: CurveTarget[];
}

/** A part of the report that is missing or incomplete. */
export interface Omission {
  part: 'full' | 'runnersUp' | 'worth' | 'curve';
  /** A sentence for the user. */
  reason: string;
}

export interface ThinSearch {
  /** Selections whose throughput was solved for, or bounded by passes of value iteration. */
  evaluated: number;
  /** How many selections there are to choose from, where they were counted. */
  selections?: number;
  /** Why `auto` picked the method: a sentence for the user. */
  reason?: string;
}

export interface ThinReport extends Report, Operation {
  analysis: 'thin';
  method: ThinMethod;
  /** By process. */
  kept: Record<string, Routes>;
  /** By process: what is in service now and not kept. */
  dropped: Record<string, Routes>;
  /** No selection within the budgets can exceed this. */
  bound: number;
  /** The throughput without thinning, or null where that was too costly to find. */
  full: Figure | null;
  search: ThinSearch;
  /** Best first. With `proved`, no selection that is not listed comes closer. */
  runnersUp?: { proved: boolean; selections: RunnerUp[] };
  /**
   * The worth of each edge, in order of declaration. Stages are listed instead if the model counts only stages, or if a
   * process has no edge.
   */
  worth?: Worth[];
  /** With the option `curve`. */
  curve?: Curve;
  omitted?: Omission[];
}
