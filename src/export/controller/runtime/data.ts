import type { SettingChange } from '../../../plant/settings.js';
import type { RuleScope } from '../../../policy/rules/scope.js';
import type { PolicyKind } from '../../../report/policy.js';
import type { Rule } from '../../../report/rules.js';
import type { Operation } from '../../../report/solve.js';
import type { SettingUse } from '../../../model/system.js';
import type { SchedulePlan, SettingWays } from '../../../policy/schedule/plan.js';

// Users store controllers, and docs/export.md describes their fields. Fields may be added within a version. Any other
// change needs a new version, and the old ones stay readable.

export const CONTROLLER_FORMAT = 'ras-controller';

export type ControllerData = TableData | RulesData | ScheduleData;

/** What a controller promises. */
export interface Rating extends Pick<Operation, 'status' | 'supervisor' | 'unit'> {
  throughput: { total: number; lower: number; upper: number };
  /** Where `throughput` was simulated and there is a solution: what the solver found for the model. */
  optimum?: { status: Operation['status']; total: number; lower: number; upper: number; fitted: boolean };
  processes: { name: string; throughput: number }[];
}

export interface PlantData {
  stages: StageData[];
  moves: MoveData[];
  switches?: SwitchData[];
  /** By process: its loads in one round. */
  round?: number[];
  /** Where jobs can be in parts: what holds as long as no part is missing. */
  balances?: Balance[];
}

export interface MoveData {
  from: number | null;
  to: number;
  /** For a fork, a join or the load of a job's first part: all its stages, of which `from` and `to` are the first. */
  leaves?: number[];
  enters?: number[];
  /** It is possible only while this stage is empty. */
  unless?: number;
}

/** The jobs at `stage` are the sum of each term's amount times the jobs at its stage. */
export interface Balance {
  stage: number;
  terms: StageAmount[];
}

interface CommonData extends Rating, PlantData {
  format: typeof CONTROLLER_FORMAT;
}

/** A resource with several settings. Other data names it by the number `resource`. */
export interface SwitchData extends SettingWays {
  name: string;
  settings: string[];
  /** By the setting before and the one after: the mean time of the direct changeover, or null if there is none. */
  times: (number | null)[][];
  /** The stages whose jobs hold it. */
  stages: number[];
  /** If a table looks at it. By setting: the one that stands for it in keys. And the setting in which a run begins. */
  keyed?: { settings: number[]; first: number };
}

/** A changeover that a table may order. */
export interface ChangeData extends SettingChange {
  phaseEnds: number[];
}

export interface StageData {
  process: string;
  name: string;
  /** Whether a job leaves the plant as soon as it is finished here. */
  last: boolean;
  phases: number;
  phaseEnds: number[];
  fitted: boolean;
  /** For a part of a carried edge. `stage` is the one that a pick or a hold leaves, or that a place enters. */
  carried?: { carrier: string; step: 'pick' | 'hold' | 'place'; stage: string };
  /** For a leg of a trip: the zones at the ends of its lane. */
  lane?: { from: string; to: string };
  settings?: SettingUse[];
  yield?: number;
  /** The resources that can fail while a job is in process here. */
  failing?: string[];
  /** For a stage with a `chance`: the stages of its outcomes. */
  draws?: number[];
  /** Its jobs are finished at `stage` with this outcome, or a carrier is taking them from there. */
  drawn?: { stage: string; outcome: string };
  /** What is here is only a part, and its job is counted at another stage. */
  isPart?: true;
  /** It counts the parts of begun jobs that are not yet loaded. */
  isToCome?: true;
}

/** A move's index, null to wait, or a list of such decisions and their odds. Changeovers are numbered on from the moves. */
export type TableEntry = number | null | [decision: number | null, probability: number][];

/** A controller that looks its decisions up. */
export interface TableData extends CommonData {
  version: 1 | 3;
  kind: PolicyKind;
  complete: boolean;
  regimes: { timeShare: number; loadShare: number; table: Record<string, TableEntry> }[];
  /** Under a mix: what is needed to restore it. `shares` has each regime's own mix. Early controllers lack this. */
  mixKeeping?: SupervisionData & { mix: number[]; shares: number[][] };
  changes?: ChangeData[];
  /** In version 3 without `mixKeeping`: what is needed to lead the plant back from a state without a row. */
  supervision?: SupervisionData;
}

/** A number of jobs at a stage, or the number of units that each job there holds. */
export type StageAmount = [stage: number, amount: number];

/** The fewest jobs at a stage, and the most if there is such a bound. */
export type StageRange = [stage: number, least: number, most?: number];

/** A state is admitted if it keeps within every limit, and has none of the forbidden sets of jobs. */
export interface SupervisionData {
  limits: { terms: StageAmount[]; most: number }[];
  forbidden: StageRange[][];
}

/** A controller that follows rules, and carries its supervisor along. */
export interface RulesData extends CommonData, SupervisionData, Pick<RuleScope, 'mix'> {
  version: 2 | 3;
  kind: 'rules';
  stages: (StageData & RuleScope['stages'][number])[];
  rules: Rule[];
}

/** A controller that follows a schedule. Its order of moves is safe, so it needs only the capacities. */
export interface ScheduleData extends CommonData, Pick<SupervisionData, 'limits'> {
  version: 3;
  kind: 'schedule';
  schedule: SchedulePlan;
}
