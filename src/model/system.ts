import type { Time } from './time.js';

/** Where something stands in the model's text, counted from 1. */
export interface SourceRange {
  line: number;
  column: number;
  endLine: number;
  endColumn: number;
}

/**
 * A disjunctive/conjunctive resource allocation system (Definition 1 of the paper), as plain JSON data. The field of a
 * construct that the model does not use is absent, so that the fingerprints in stored journals stay the same.
 */
export interface System {
  resources: Resource[];
  processes: Process[];
  /** Budgets on the sum over all processes. */
  budgets: Budget[];
  /** Each process's share of the total throughput; they add up to 1. */
  mix: number[] | null;
  /** The best of these is used. Never empty. */
  supervisors: SupervisorChoice[];
  /** The most phases that a fitted distribution may have. */
  phases: number;
  /** With `h`, every time is in hours. */
  unit: 'h' | null;
  /** Jobs are loaded in rounds of this many, each in the mix's proportions. */
  round?: number;
  roundAt?: SourceRange;
  layout?: GuidePath;
}

/** The zones and lanes on which trips are made. */
export interface GuidePath {
  zones: Zone[];
  lanes: Lane[];
}

export interface Zone {
  resource: number;
  /** It serves only the drawing. The second coordinate points up. */
  position?: [x: number, y: number];
}

/** It joins two zones, given by their indexes among the resources. No two lanes lead from the same zone to the same zone. */
export interface Lane {
  from: number;
  to: number;
  /** `one` leads only from `from` to `to`. `either` is like `both`, but thinning may keep only one direction. */
  directions: 'one' | 'both' | 'either';
  time: Time;
  /** What a job holds while it is on the lane, besides the zone at its far end. */
  needs: Need[];
  /** Paid once if any kept path uses it. */
  cost?: number;
  at: SourceRange;
}

export interface Resource {
  name: string;
  capacity: number;
  /** The names of its settings. Those of a carrier are the resources that it visits. */
  settings?: string[];
  /** Each pair of settings between which it can change directly. */
  changeovers?: Changeover[];
  carrier?: Carrier;
  breakdowns?: Breakdowns;
  /** Paid once if anything that is kept uses it. */
  cost?: number;
  /** It stands for a `require`, and is named by its text. See constraints.ts. */
  isConstraint?: true;
  at: SourceRange;
}

/** Each unit fails only while a job in process holds it. Both times are the means of exponential ones. */
export interface Breakdowns {
  mtbf: number;
  mttr: number;
}

/** From one setting to another, by their indexes in the resource's `settings`. */
export interface Changeover {
  from: number;
  to: number;
  time: Time;
}

export interface Carrier {
  hands: number;
  pick: Time;
  place: Time;
}

export interface Process {
  name: string;
  stages: Stage[];
  /** Every edge, dropped ones too, in order of declaration. Those of outcomes, forks and joins are among them. */
  edges: Edge[];
  /** The first stages, if the model names them. Otherwise they are the stages that no edge leads to. */
  starts?: number[];
  chances?: Chance[];
  junctions?: Junction[];
  /** What `drop` leaves, trimmed. */
  inService: Subgraph;
  pins: Subgraph;
  /** The edges over which a carrier moves the job, each with the carrier's index among the resources. An edge that is listed twice can be served by either carrier. */
  carried?: { edge: Edge; carrier: number }[];
  limit: number | null;
  /** Orders per unit of time. Every process has one or none does, and the system's `mix` is in their proportions. */
  demand?: number;
  budgets: Budget[];
  at: SourceRange;
}

/** When a job finishes the stage, one outcome is drawn. The controller then chooses among that outcome's stages. */
export interface Chance {
  stage: number;
  /** Their odds add up to 1. */
  outcomes: { odds: number; stages: number[] }[];
  at: SourceRange;
}

/**
 * A fork or a join: one move that takes a finished part from each stage of `from`, and starts one in each of `to`.
 * It has an edge for each pair of these, and no such edge is also a move by itself.
 */
export interface Junction {
  from: number[];
  to: number[];
  at: SourceRange;
}

export interface Stage {
  name: string;
  /** One entry for each resource used. */
  needs: Need[];
  time: Time | null;
  /** The longest that a finished job may stay here. */
  wait?: number;
  /** The share of the jobs that are not scrapped when they finish here. It is below 1, and 0 only at a last stage. */
  yield?: number;
  /** One entry for each resource whose use names a setting. */
  settings?: SettingUse[];
  /** Paid if the stage is kept. */
  cost?: number;
  /** `needs` and `time` are then those of the trip's beginning: its first zone and what it uses, for no time. */
  trip?: Trip;
  at: SourceRange;
}

export interface Trip {
  /** What it holds throughout. */
  uses: Need[];
  /** Its candidates, the quickest first. Never empty. */
  paths: Path[];
  /** Set if the layout has further paths for it. */
  hasMore?: true;
}

/** It has one leg or more, and visits no zone twice. */
export type Path = Leg[];

/** A lane in the direction of travel: its index in the layout, its ends among the resources, and its own time and needs. */
export interface Leg extends Pick<Lane, 'from' | 'to' | 'time' | 'needs'> {
  lane: number;
}

/** A candidate of a trip: the trip's index among the stages of its process, and the index in its `paths`. */
export type TripPath = [stage: number, path: number];

/** The setting in which a stage needs a resource, and the one in which it leaves it. */
export interface SettingUse {
  resource: number;
  needs: number;
  leaves: number;
}

export interface Need {
  resource: number;
  amount: number;
}

/** From one stage to another, by their indexes in the process. */
export type Edge = [from: number, to: number];

/** Stages and edges of one process, both in order of declaration. */
export interface Subgraph {
  stages: number[];
  edges: Edge[];
  /** The paths of its trips, in rising order. Absent if the process has no trip. A trip without a path is no part of a plan. */
  paths?: TripPath[];
}

/** One trimmed subgraph for each process. */
export type Selection = Subgraph[];

/** The measures in which a trip counts as one stage. */
export type GraphMeasure = 'edges' | 'stages' | 'routes';

/** `budget` has the measure `cost`. It and `lanes` hold only for the sum over all processes. */
export type Measure = GraphMeasure | 'paths' | 'lanes' | 'cost';

export interface Budget {
  measure: Measure;
  most: number;
  at: SourceRange;
}

export type SupervisorKind = 'optimal' | 'banker' | 'run' | 'none';

export interface SupervisorChoice {
  kind: SupervisorKind;
  /** For `run`: each resource's rank. Without it, a good ranking is searched for. */
  ranks?: number[];
}

export function fullSelection(system: System): Selection {
  return system.processes.map((process) => process.inService);
}

export function isProduced(system: System, process: number): boolean {
  return system.mix === null || system.mix[process] > 0;
}
