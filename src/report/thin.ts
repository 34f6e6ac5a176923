import type { NamedLane, Status } from './figures.js';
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
  /** By trip: its paths, each as its zones, the quickest first. Absent if the process has no trip. */
  trips?: Record<string, string[][]>;
}

/** The throughput of something other than the result. `lower` and `upper` enclose it, or are its 95% interval. */
export interface Figure {
  status: Status;
  total: number;
  lower: number;
  upper: number;
}

/** Something that a selection pays for. */
export type Purchase = { cost: number } & (
  | { kind: 'stage'; process: string; name: string }
  | { kind: 'resource'; name: string }
  | ({ kind: 'lane'; isTwoWay: boolean } & NamedLane)
);

/** Both fields are absent if nothing in the model has a cost and it has no `budget`. */
export interface Outlay {
  cost?: number;
  /** The dearest first. Their costs add up to `cost`. */
  bought?: Purchase[];
}

/** A lane that a kept path takes. If all take it one way, `from` and `to` give that direction. */
export interface UsedLane extends NamedLane {
  directions: 'one' | 'both';
  /** Set for a `oneway`, whose direction thinning has chosen. */
  oneway?: true;
}

export interface LaneChoice {
  /** In order of declaration. */
  used: UsedLane[];
  /**
   * The direction of a `oneway` that only dropped paths take. Also each direction of a lane that only they take, if it is
   * a `oneway`, has a cost, or is counted by a budget.
   */
  closed: NamedLane[];
  /** How many lanes the layout has. */
  declared: number;
}

/** The obvious plan: the result's stages and edges, and for each trip only its quickest path in service. */
export interface QuickestPlan extends Outlay {
  /** By process. */
  kept: Record<string, Routes>;
  /** Set if the result is this very plan. */
  isResult?: true;
  /** Null if it was not found, and `omitted` then says why. It is 0 if the waits allow no schedule. */
  throughput: Figure | null;
  /** The result's throughput divided by this one, less 1. Null if this one is unknown or 0. */
  gain: number | null;
  /** Each budget, pin or `oneway` that it breaks, as a phrase for the user. */
  breaks: string[];
}

/** The search chooses among each trip's candidates. This says whether the layout's other paths could do better. */
export interface FurtherPaths {
  /** The trips in service that have more paths than candidates, each with the number of its candidates. */
  trips: { process: string; trip: string; candidates: number }[];
  /** Whether they might raise the throughput, or if `meetDemand` is met, make the result smaller. */
  couldHelp: boolean;
  /** No choice among all the layout's paths can exceed this. Null if `trips` is empty, or no such limit is known. */
  bound: number | null;
}

/** Another selection within the budgets. */
export interface RunnerUp extends SupervisorUsed, Outlay {
  /** By process. */
  kept: Record<string, Routes>;
  throughput: Figure;
  /** The share of the result's throughput that it falls short by. It is negative if only the fit favours it. */
  shortfall: number;
  /** With fitted times: what it makes with the true ones. Absent if its fluid bound rules it out, or time ran out. */
  actual?: Actual;
}

/** What one change does to the result, with the budgets set aside and the other routes as they are. */
export interface PartEffect {
  /** Whether the result has the part. */
  kept: boolean;
  /** The throughput without a kept part or with a dropped one. Null if a process is then left without a plan. */
  throughput: Figure | null;
  /** That throughput minus the result's. Null if `throughput` is null. */
  change: number | null;
  /** With costs, and unless `throughput` is null: what the selection then costs, minus the result's cost. */
  costChange?: number;
  /** `change` divided by `costChange`, unless that is 0. */
  perCost?: number;
}

/** What one stage, edge or path means to the result. */
export interface Worth extends PartEffect {
  process: string;
  /** A stage's name, or an edge. */
  part: string | [from: string, to: string];
  /** The zones, if this is about one path of the trip `part`. */
  path?: string[];
  /** The parts that must be dropped along with a kept part, or added along with a dropped one to complete a plan. */
  along: Routes;
}

/**
 * What a lane or a resource with a cost means to the result. The kind `direction` turns a `oneway` round, and `from` and
 * `to` are then as the result has them. A trip that loses all its paths takes the quickest candidate that is left to it.
 */
export type SharedWorth = PartEffect &
  (({ kind: 'lane' | 'direction' } & NamedLane) | { kind: 'resource'; name: string }) & {
    /** By process: what is then kept. Absent if `throughput` is null. */
    routes?: Record<string, Routes>;
  };

export interface CurvePoint extends Outlay {
  /** On a curve of costs it equals `cost`. */
  budget: number;
  /** `optimal` if no selection within this budget does better. */
  status: Status;
  total: number;
  /** No selection within this budget can exceed this. */
  bound: number;
  /** By process. */
  kept: Record<string, Routes>;
}

/** The shares of the full system's throughput for which a curve gives the budget. */
export const CURVE_SHARES = [0.95, 0.99];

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
  measure: 'edges' | 'stages' | 'routes' | 'paths' | 'lanes' | 'cost';
  /**
   * By rising budget, from the smallest that fits. They end where a larger budget adds nothing. A curve of costs has only
   * the points at which more money buys more.
   */
  points: CurvePoint[];
  /** Empty if the full system's throughput is not known. */
  targets: CurveTarget[];
}

/** A part of the report that is missing or incomplete. */
export interface Omission {
  part: 'full' | 'runnersUp' | 'worth' | 'curve' | 'quickest';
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

/** What the search for the smallest selection that meets the demand came to. */
export interface DemandAnswer {
  /** What it keeps as small as it can: the cost if anything has one, and otherwise the measure of the first budget. */
  measure: 'edges' | 'stages' | 'routes' | 'paths' | 'lanes' | 'cost';
  /** The result's size in that measure. */
  size: number;
  /** If the result does not meet the demand, it is the selection with the most throughput. */
  met: boolean;
  /** Whether it is proved that no smaller selection meets the demand, or if the result does not, that none does. */
  proved: boolean;
}

export interface ThinReport extends Report, Operation, Outlay {
  analysis: 'thin';
  method: ThinMethod;
  /** By process. */
  kept: Record<string, Routes>;
  /** By process: what is in service now and not kept. */
  dropped: Record<string, Routes>;
  /** This and the next two are present if a trip is in service. */
  lanes?: LaneChoice;
  quickest?: QuickestPlan;
  furtherPaths?: FurtherPaths;
  /** No selection within the budgets can exceed this. */
  bound: number;
  /** The throughput without thinning, or null where that was too costly to find. */
  full: Figure | null;
  search: ThinSearch;
  /** Best first. With `proved`, no selection that is not listed comes closer. */
  runnersUp?: { proved: boolean; selections: RunnerUp[] };
  /**
   * The worth of each edge and each path, in order of declaration. Stages are listed in place of edges if the model counts
   * only stages or money, or if a process has no edge.
   */
  worth?: Worth[];
  /** With the option `meetDemand`. If the demand is met, the result's size then counts as a budget for `bound` and the runners-up. */
  meetDemand?: DemandAnswer;
  /** Present with `worth`, if the model has a trip or a resource with a cost. */
  sharedWorth?: SharedWorth[];
  /** With the option `curve`. */
  curve?: Curve;
  omitted?: Omission[];
}
