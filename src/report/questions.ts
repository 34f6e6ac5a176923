import type { Explanation } from './explanation.js';
import type { NamedLane } from './figures.js';
import type { MonitorSet } from './monitors.js';
import type { FullState, PlantSettings, PolicyRow, ResourceSetting, StageJobs } from './policy.js';
import type { NamedChange, Step } from './report.js';
import type { Trace } from './simulate.js';
import type { Deadlock } from './states.js';
import type { Routes } from './thin.js';

/**
 * What can be asked about a finished analysis. `diagram`, `deadlock` and `monitors` suit any analysis; the others need an exact
 * policy, and are refused with the code `no-policy` without one. A malformed question is refused with `bad-question`.
 */
export interface Questions {
  /** A longer search than the report's own. It reports progress, and answers with its best so far when cancelled. */
  rules: { ask: { most?: number }; answer: Explanation };
  /** What a form for `what-now` needs. */
  stages: { ask: object; answer: StageLimits[] };
  settings: { ask: object; answer: SettingLimits };
  /** Settings that are not given are those of the empty system, and loads of the round that are not given are 0. */
  'what-now': { ask: FullState & { regime?: number }; answer: WhatNow };
  /**
   * Answers `what-now` for a saved report. The states in `listed` come first, in their order. Others follow until there
   * are `most` (by default 200): all states if that is enough, or else the most visited and those one move on.
   */
  'common-states': {
    ask: { most?: number; regime?: number; listed?: (StageJobs[] | FullState)[] };
    answer: { advice: Advice[]; isComplete: boolean };
  };
  /** Lets a saved report recognise a deadlock or an unsafe state. In a large system it finds only those with few jobs, and with forks or joins none. */
  'dead-ends': { ask: object; answer: DeadEnd[] };
  table: { ask: TableQuery; answer: TablePage };
  /** One simulated stretch under the policy, for a Gantt chart: about `visits` visits to stages, by default 120 and at most 2,000. */
  stretch: { ask: { seed?: number; visits?: number }; answer: Trace };
  /** Null if there are more than `mostStates` states: by default 60, and at most 500. */
  diagram: { ask: OnRoutes & { mostStates?: number }; answer: StateDiagram | null };
  /** `isConclusive` is false if it found none, but did not see every state. */
  deadlock: { ask: OnRoutes; answer: { deadlock: Deadlock | null; isConclusive: boolean } };
  /** It may take some seconds. Null if more than `mostStates` states are safe: by default, and at most, 500,000. */
  monitors: { ask: OnRoutes & { mostStates?: number }; answer: MonitorSet | null };
}

export type QuestionKind = keyof Questions;
export type Question<Kind extends QuestionKind = QuestionKind> = {
  [K in Kind]: { kind: K } & Questions[K]['ask'];
}[Kind];
export type Answer<Kind extends QuestionKind = QuestionKind> = Questions[Kind]['answer'];

export interface OnRoutes {
  /** As a thinning reports them. The default is the routes of the exact policy or, without one, all in service. */
  kept?: Record<string, Routes>;
}

export interface StageLimits {
  process: string;
  stage: string;
  /** For a leg of a trip. */
  lane?: NamedLane;
  mostJobs: number;
  /** 0 for a stage without time, whose jobs are always finished. */
  phases: number;
  /** False for a last stage, which a job leaves as it finishes, and for one with a `chance`, whose outcomes follow it. */
  holdsFinished: boolean;
  hasChance?: true;
  /** The stage stands for a part of a begun job that is not yet loaded. Such parts count as `finished`. */
  isToCome?: true;
  /** The resources whose failure can stop a job here, if there are any. */
  failing?: string[];
}

export interface SettingLimits {
  /** Each resource whose changeovers take time, with all that it can be in. The first is that of the empty system. */
  resources: { resource: string; isCarrier: boolean; states: ResourceSetting[] }[];
  /** Each process's loads in a whole round. Empty without rounds. */
  round: { process: string; loads: number }[];
}

export type WhatNow =
  /** The jobs do not fit the plant. `reason` is one or more sentences. */
  | { verdict: 'impossible'; reason: string }
  /** The jobs fit the plant, but the supervisor does not admit this state. */
  | { verdict: 'not-admitted'; reason: string; danger?: Danger }
  | Advice;

/** In a `deadlock` some jobs already wait for each other. An `unsafe` state ends in one, unless a `chance` turns out well. */
export type Danger = 'deadlock' | 'unsafe';

/** A smallest set of jobs that is in danger. Every state that has at least these jobs is in that danger too. */
export interface DeadEnd {
  danger: Danger;
  jobs: { process: string; stage: string; jobs: number }[];
  reason: string;
}

export interface Advice extends PlantSettings {
  verdict: 'decided';
  /** As it was understood: working jobs whose phases were not given are in their first. */
  state: StageJobs[];
  /** Per unit of time; 0 for a state that the policy does not come back to. */
  visits: number;
  /** All that may be done: what the policy does first, then the rest by rising cost. */
  options: Alternative[];
  /** Whether the values behind the costs have converged. If not, the costs are approximated. */
  areCostsConverged: boolean;
  /** Loads, and moves of finished jobs, that cannot be made. */
  forbidden: ForbiddenMove[];
}

export interface Alternative {
  /** Null: start the `changeover` if there is one, and otherwise wait for the next event. */
  move: Step | null;
  changeover?: NamedChange;
  /** The probability with which the policy does this, which is 0 if it never does. */
  probability: number;
  /** The production time lost by doing this once instead of the best, and acting optimally afterwards. */
  timeLost: number;
  /** The same loss counted in jobs, which is `timeLost` times the throughput. */
  jobsLost: number;
  /** The state after a move, so that one can step on; null for waiting. If a draw follows at once, it is the likeliest. */
  next: StageJobs[] | null;
  /** The rest of that state, where a state has more than jobs. */
  nextSettings?: PlantSettings;
}

export interface ForbiddenMove {
  move: Step;
  /**
   * `capacity`: a resource or job limit is exhausted. `unready`: a part, a setting or the next round must come first.
   * `unsafe`: deadlock could no longer be ruled out. `caution`: this supervisor is stricter than it need be.
   */
  cause: 'capacity' | 'unready' | 'unsafe' | 'caution';
  /** A sentence. */
  reason: string;
}

export interface TableQuery {
  regime?: number;
  /** Words that a row must all have, in a stage, a setting or a decision. A number, `working`, `finished` or `down` refers to the stage before it. */
  search?: string;
  /** Whether to list the states that the policy does not come back to, after the others. The default is true. */
  transient?: boolean;
  offset?: number;
  /** By default 50, and at most 1,000. */
  limit?: number;
}

export interface TablePage {
  /** Most visited first. States in which no move is possible are not listed. */
  rows: PolicyRow[];
  offset: number;
  /** The rows that match, on all pages. */
  total: number;
}

/** The logical states that the uncontrolled system can reach. The first is the empty one. */
export interface StateDiagram {
  /** The order of each state's `jobs`. */
  stages: { process: string; stage: string; isToCome?: true }[];
  states: DiagramState[];
  /** `from` and `to` are indexes into `states`. `isUsed`: the policy makes this move in the long run; null without a policy. */
  transitions: { from: number; to: number; move: Step; isUsed: boolean | null }[];
}

export interface DiagramState {
  jobs: number[];
  /** `unsafe`: deadlock can no longer be avoided. `deadlock`: some jobs already wait for each other. */
  safety: 'safe' | 'unsafe' | 'deadlock';
  /** Whether it can be reached under the supervisor. */
  isAdmitted: boolean;
  /** The share of time that the policy spends here; null without a policy. */
  shareOfTime: number | null;
}
