import type { System } from '../../model/system.js';
import { literal } from '../text.js';

/** Declarations for the controller's module. They have every name in the model, so they also fit after thinning. */
export function controllerTypes(
  { processes }: System,
  kinds: ('Data' | 'RulesData' | 'ScheduleData')[],
  orders: ('Changeover' | 'Timer')[],
): string {
  const union = (named: { name: string }[]) => [...new Set(named.map(({ name }) => literal(name)))].join(' | ');
  return `// Declarations for a controller written by RAS Studio. Keep them beside it: plant.mjs takes plant.d.mts.

export type Process = ${union(processes)};
export type Stage = ${union(processes.flatMap(({ stages }) => stages))};

/** What this controller can order. */
export type Order = ${['Move', ...orders].join(' | ')};
${DECLARATIONS}
export declare const data: ${kinds.join(' | ')};
`;
}

const DECLARATIONS = `
export interface Move {
  /** Present in a controller of version 3, which may give other orders too. */
  kind?: 'move';
  /** The controller numbers a job when it loads it. */
  job: number;
  process: Process;
  /** Null for a load. */
  from: Stage | null;
  /** Null for an unloading. */
  to: Stage | null;
  /** For a step of a carried edge. Only the \`place\` leads to another stage. */
  carried?: { carrier: string; step: 'pick' | 'hold' | 'place' | 'arrive' };
  /** True if no operation follows, as in a waiting place. Do not report the job finished then. */
  finished: boolean;
  /** For a stage with phases: how long after the operation's start to call \`phaseEnded\`, in \`data.unit\`. */
  phaseEnds: number[];
}

/** Change a resource over, or have a carrier travel. */
export interface Changeover {
  kind: 'changeover';
  resource: string;
  /** Null at the start, when the controller does not know the setting. */
  from: string | null;
  to: string;
  /** True if it takes no time. Do not report it then. */
  finished: boolean;
}

/** Call \`timerEnded\` after this long, in \`data.unit\`. */
export interface Timer {
  kind: 'timer';
  after: number;
}

export interface Job {
  job: number;
  process: Process;
  stage: Stage;
  /** Present if the job is with a carrier, as the last move of the job said. */
  carried?: { carrier: string; step: 'pick' | 'hold' | 'place' };
  /** False unless stated. */
  finished?: boolean;
  /** Counts from 0, which is the default. */
  phase?: number;
}

/** Each answer is a list of orders, to be carried out in that order. An empty list means to wait. */
export interface Controller {
  /** Begins, or begins again, with these jobs in the plant. Without any, the plant is empty. */
  start(jobs?: readonly Job[]): Order[];
  /** The job's operation is finished. */
  finished(job: number): Order[];
  /** The job is still in process, and one of its \`phaseEnds\` has come. */
  phaseEnded(job: number): Order[];
  /** The changeover of this resource is finished. */
  changedOver(resource: string): Order[];
  /** The time of a \`Timer\` has passed. */
  timerEnded(): Order[];
  /** The jobs in the plant, once all moves so far are carried out. Store them to \`start\` from after a restart. */
  jobs(): (Job & { finished: boolean; phase: number })[];
}

export interface Options {
  /** Gives numbers from 0 to below 1, for a randomized policy. The default is \`Math.random\`. */
  random?: () => number;
  /** The jobs loaded in one round of all campaigns. The default is 1000. */
  campaignLength?: number;
  /** The time in \`data.unit\`, for a schedule with waits. If the model has units, the default is the real time. */
  clock?: () => number;
  /** A controller exported as JSON, to run in place of this module's own. */
  data?: Data | RulesData | ScheduleData;
}

export interface Data {
  format: 'ras-controller';
  version: 1 | 3;
  kind: 'deterministic' | 'randomized' | 'campaigns';
  status: 'optimal' | 'bounded' | 'estimated';
  supervisor: 'optimal' | 'banker' | 'run';
  unit: 'h' | null;
  throughput: { total: number; lower: number; upper: number };
  /** Where \`throughput\` was simulated: what the solver found for the model. */
  optimum?: { status: 'optimal' | 'bounded'; total: number; lower: number; upper: number; fitted: boolean };
  processes: { name: Process; throughput: number }[];
  stages: { process: Process; name: Stage; last: boolean; phases: number; phaseEnds: number[]; fitted: boolean }[];
  moves: { from: number | null; to: number }[];
  complete: boolean;
  mixKeeping?: Pick<RulesData, 'limits' | 'forbidden'> & { mix: number[]; shares: number[][] };
  regimes: {
    timeShare: number;
    loadShare: number;
    table: Record<string, number | null | [move: number | null, probability: number][]>;
  }[];
}

/** The data of a controller that follows rules. */
export interface RulesData extends Pick<Data, 'format' | 'supervisor' | 'unit' | 'throughput' | 'optimum' | 'processes' | 'moves'> {
  version: 2 | 3;
  kind: 'rules';
  status: 'estimated';
  mix: number[] | null;
  stages: (Data['stages'][number] & { resources: string[]; meanTime: number; stagesToExit: number })[];
  rules: { kind: string; text: string; [field: string]: unknown }[];
  limits: { terms: [stage: number, units: number][]; most: number }[];
  forbidden: [stage: number, jobs: number][][];
}

/** The data of a controller that follows a schedule. */
export interface ScheduleData extends Pick<Data, 'format' | 'status' | 'supervisor' | 'unit' | 'throughput' | 'processes' | 'stages' | 'moves'> {
  version: 3;
  kind: 'schedule';
  limits: RulesData['limits'];
  schedule: {
    period: number;
    start: number[];
    steps: { time: number; move: number; isHeld: boolean; takes: { resource: number; needs: number | null; isEarly?: true }[] }[];
    hasWaits: boolean;
  };
}

/** The controller has no decision for the state. It is left as it was, and orders no move. */
export declare class UnknownStateError extends Error {}

export declare function createController(options?: Options): Controller;
`;
