import type { NamedLane, Status, Throughput } from './figures.js';
import type { LeadTimes } from './lead-time.js';
import type { Options, SolveOptions, ThinOptions } from './options.js';
import type { Diagnostic, Report, SupervisorUsed } from './report.js';
import { type RuleFile, type RuleFileText } from './rules.js';
import type { Actual } from './solve.js';
import type { DemandAnswer, Routes } from './thin.js';

export type PointAnalysis = 'solve' | 'thin' | 'simulate';

/** What is passed on to the analysis at each point. */
export interface StudyOptions extends Options {
  /** The method of `solve` or `thin`. */
  method?: SolveOptions['method'] | ThinOptions['method'];
  /** The policy of `simulate`. */
  policy?: string | RuleFile | RuleFileText;
  /** The precision of `simulate`. */
  precision?: number;
  /** For `simulate`: an endless supply of jobs, even if the model has a demand. */
  saturated?: boolean;
  /** For a sweep of `thin`: the cheapest selection that meets the demand at each point. */
  meetDemand?: boolean;
  /** In seconds, for each point. `timeLimit` is for the whole study. */
  pointTimeLimit?: number;
}

export interface SweepOptions extends StudyOptions {
  /** By parameter: `FROM:TO:STEP`, a list written `1,2,5`, or an array. The first parameter changes slowest. */
  vary: Record<string, string | (number | string)[]>;
  /** The default is `solve`. */
  analysis?: PointAnalysis;
  /** A file that keeps finished points, so that the same sweep resumes. */
  journal?: string;
  /** Empty the journal first. */
  fresh?: boolean;
}

export interface SensitivityOptions extends Omit<StudyOptions, 'policy' | 'precision' | 'saturated' | 'meetDemand'> {
  /** The default is `solve`; with `thin` the routes are chosen anew for each change. */
  analysis?: 'solve' | 'thin';
}

/** `failed`: a limit or a fault ended the point. `unfinished`: the study was stopped first. */
export type Failure = 'invalid' | 'too-large' | 'failed' | 'unfinished';

/** What a study keeps of one analysis. */
export interface Finding extends Partial<SupervisorUsed> {
  status: Status | Failure;
  /** Null where there is no result. */
  throughput: Throughput | null;
  /** Why there is no result. */
  reason?: string;
  unit?: 'h' | null;
  /** As in the analysis's own report. */
  bound?: number;
  headroom?: number;
  /** For `simulate`, if orders arrived. */
  leadTime?: LeadTimes;
  /** The figures are exact for fitted times only. */
  fitted?: boolean;
  /** As in the analysis's own report. Where it is present, it is the figure to go by. */
  actual?: Actual;
  /** For `thin`, by process. */
  kept?: Record<string, Routes>;
  /** For `thin`, as in its own report. */
  cost?: number;
  meetDemand?: DemandAnswer;
  /** If the result is a schedule: what sets its period, with the largest share first. */
  critical?: CriticalPart[];
  diagnostics: Diagnostic[];
}

/** A value as `set` takes it: a number in the parameter's own unit, or text such as `4 min`. */
export type ParameterValue = number | string;

export interface SweepPoint extends Finding {
  set: Record<string, ParameterValue>;
  /** For `thin`: an index into the report's `selections`. */
  selection?: number;
}

export interface Axis {
  name: string;
  values: ParameterValue[];
  /** The unit of the values that are numbers, such as `min` or `/h`. */
  unit: string | null;
}

/** A selection that wins somewhere. */
export interface Region {
  /** A, B, C and so on. */
  label: string;
  kept: Record<string, Routes>;
  /** The number of points at which it wins. */
  wins: number;
}

export interface SweepReport extends Report {
  analysis: 'sweep';
  /** What ran at each point. */
  of: PointAnalysis;
  /** Absent if the points differ in theirs. */
  supervisor?: SupervisorUsed['supervisor'];
  unit: 'h' | null;
  axes: Axis[];
  /** In grid order: the last axis changes fastest. */
  points: SweepPoint[];
  /** For `thin`, in order of first appearance. */
  selections?: Region[];
  /** How many points were read from the journal. */
  resumed: number;
}

export type Change =
  | { kind: 'capacity' | 'hands'; resource: string; from: number; to: number }
  /** `from` and `to` are mean times or longest waits, in the report's unit. */
  | { kind: 'time' | 'wait'; process: string; stage: string; from: number; to: number }
  /** `from` and `to` are shares of the jobs that finish the stage. */
  | { kind: 'yield'; process: string; stage: string; from: number; to: number }
  /** `from` and `to` are the odds of an outcome of the stage's `chance`, which leads to these stages. */
  | { kind: 'rework'; process: string; stage: string; outcome: string[]; from: number; to: number }
  /** `from` and `to` are mean times. A lane that runs both ways changes in both, and the candidates stay the same. */
  | { kind: 'lane'; lane: NamedLane; isTwoWay: boolean; from: number; to: number }
  /** `from` and `to` are mean times to repair. */
  | { kind: 'repair'; resource: string; from: number; to: number }
  /** All travels or changeovers of a resource change together, and `from` and `to` are those of the longest. */
  | { kind: 'pick' | 'place' | 'travel' | 'changeover'; resource: string; from: number; to: number };

/**
 * Something on the chain that sets a schedule's period. The shares add up to 1. That of a wait is negative, because the
 * chain runs back through a stay that lasts as long as it may.
 */
export type CriticalPart = { share: number } & (
  | { kind: 'time' | 'wait'; process: string; stage: string }
  | { kind: 'pick' | 'place'; resource: string }
  | { kind: 'travel' | 'changeover'; resource: string; from: string; to: string }
);

/**
 * The throughput with a change minus that without it. `lower` and `upper` come from the two results' bounds or
 * intervals.
 */
export interface Gain {
  total: number;
  lower: number;
  upper: number;
  /** `total` as a share of the throughput without the change. */
  share: number;
  /** The weaker of the two results' statuses. */
  status: Status;
}

export interface Effect extends Finding {
  change: Change;
  gain: Gain | null;
  /** The gain with the true times, if either result has `actual`. It is then the one to go by. */
  actualGain?: Gain;
}

export interface SensitivityReport extends Report {
  analysis: 'sensitivity';
  of: 'solve' | 'thin';
  unit: 'h' | null;
  /** The model as it is. */
  base: Finding & { status: Status; throughput: Throughput };
  /** Largest gain first, by `actualGain` where there is one. */
  effects: Effect[];
}

export interface Studies {
  sweep: { options: SweepOptions; report: SweepReport };
  sensitivity: { options: SensitivityOptions; report: SensitivityReport };
}

export type StudyName = keyof Studies;
export type StudyReport = Studies[StudyName]['report'];

/** Unlike an analysis, a study takes the model's text, since each point is another system. */
export interface Study<Name extends StudyName = StudyName> {
  name: Name;
  text: string;
  options: Studies[Name]['options'];
}
