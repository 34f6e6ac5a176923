import { isGenerated } from '../../model/expand/expanded.js';
import { outcomeName } from '../../model/expand/process.js';
import { hasParts, hasWaits, type Plant } from '../../plant/plant.js';
import { literal } from '../text.js';
import { plantData } from './plant-data.js';

/** Declarations for the controller's module. They have every name in the model, so they also fit after thinning. */
export function controllerTypes(plant: Plant, kinds: ('Data' | 'RulesData' | 'ScheduleData')[]): string {
  const { processes } = plant.system;
  const union = (names: string[]) => [...new Set(names.map(literal))].join(' | ') || 'never';
  const outcomes = processes.flatMap(({ stages, chances = [] }) =>
    chances.flatMap((chance) => chance.outcomes.map((outcome) => outcomeName(outcome.stages, stages))),
  );
  const stageNames = union(processes.flatMap(({ stages }) => stages.map(({ name }) => name)));
  const trips = processes.flatMap(({ stages }) => stages.flatMap(({ name, trip }) => (trip ? name : [])));
  // A leg's name depends on which other paths are kept.
  const legNames = trips.length > 0 ? ` | \`\${${union(trips)}}: \${string}\`` : '';
  const orders = [
    'Move',
    ...(hasParts(plant) ? ['Junction'] : []),
    ...(plantData(plant).switches ? ['Changeover'] : []),
    ...(kinds.includes('ScheduleData') && hasWaits(plant) ? ['Timer'] : []),
  ];
  return `// Declarations for a controller written by RAS Studio. Keep them beside it: plant.mjs takes plant.d.mts.

export type Process = ${union(processes.map(({ name }) => name))};
export type Stage = ${stageNames}${legNames};
/** An outcome of a chance is named by the stages that it leads to. */
export type Outcome = ${union(outcomes)};
/** The data also lists the steps of a carrier, drawn outcomes and parts that are not yet loaded as stages. */
export type ListedStage = ${plant.stages.some(isGenerated) ? 'string' : 'Stage'};

/** What this controller can order. */
export type Order = ${orders.join(' | ')};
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
  /** For a leg of a trip: the zone to drive from, and the zone to drive to. */
  lane?: { from: string; to: string };
  /** True if no operation follows, as in a waiting place. Do not report the job finished then. */
  finished: boolean;
  /** For a stage with phases: after how much work to call \`phaseEnded\`, in \`data.unit\`. */
  phaseEnds: number[];
  /** For a stage with a chance: what \`finished\` can be told. */
  outcomes?: Outcome[];
  /** The job leaves the plant as scrap. */
  scrapped?: true;
}

/**
 * One move that takes a finished part from each stage of \`from\`, and starts one in each of \`to\`. Each part has a number
 * of its own, and is reported like a job. The first of \`to\` gets the lowest number of \`from\`, and the others get new ones.
 */
export interface Junction {
  /** It is a join if it takes several parts. */
  kind: 'fork' | 'join';
  process: Process;
  from: { job: number; stage: Stage }[];
  to: ({ job: number; stage: Stage } & Pick<Move, 'finished' | 'phaseEnds' | 'outcomes'>)[];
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
  /** If its time has phases: how long after its start to call \`phaseEnded\` with the resource. */
  phaseEnds?: number[];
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
  /** What was drawn, if the job is finished at a stage with a chance, or a carrier is taking it from there. */
  outcome?: Outcome;
  /** The resource whose repair it waits for. */
  down?: string;
  /** False unless stated. */
  finished?: boolean;
  /** Counts from 0, which is the default. */
  phase?: number;
}

/** Each answer is a list of orders, to be carried out in that order. An empty list means to wait. */
export interface Controller {
  /** Begins, or begins again, with these jobs in the plant. Without any, the plant is empty. */
  start(jobs?: readonly Job[]): Order[];
  /** The job's operation is finished. At a stage with a chance, say what was found. */
  finished(job: number, result?: { outcome?: Outcome }): Order[];
  /** The job's operation is finished at a stage with a yield, and the job is bad. */
  scrapped(job: number): Order[];
  /** A unit that the job holds has failed, and the job stands still. */
  failed(job: number, resource: string): Order[];
  /** The repair has ended, and the job goes on where it stopped. */
  repaired(job: number): Order[];
  /** The job, or the changeover of this resource, is still under way, and one of its \`phaseEnds\` has come. */
  phaseEnded(jobOrResource: number | string): Order[];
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
  supervisor: 'optimal' | 'banker' | 'run' | 'none';
  unit: 'h' | null;
  throughput: { total: number; lower: number; upper: number };
  /** Where \`throughput\` was simulated: what the solver found for the model. */
  optimum?: { status: 'optimal' | 'bounded'; total: number; lower: number; upper: number; fitted: boolean };
  processes: { name: Process; throughput: number }[];
  stages: {
    process: Process;
    name: ListedStage;
    last: boolean;
    phases: number;
    phaseEnds: number[];
    fitted: boolean;
    carried?: { carrier: string; step: 'pick' | 'hold' | 'place'; stage: Stage };
    lane?: { from: string; to: string };
    settings?: { resource: number; needs: number; leaves: number }[];
    yield?: number;
    failing?: string[];
    draws?: number[];
    drawn?: { stage: Stage; outcome: Outcome };
    isPart?: true;
    isToCome?: true;
  }[];
  moves: { from: number | null; to: number; leaves?: number[]; enters?: number[]; unless?: number }[];
  switches?: {
    resource: number;
    name: string;
    settings: string[];
    times: (number | null)[][];
    next: (number | null)[][];
    stages: number[];
    keyed?: { settings: number[]; first: number };
  }[];
  changes?: { resource: number; from: number; to: number; phaseEnds: number[] }[];
  round?: number[];
  balances?: { stage: number; terms: [stage: number, amount: number][] }[];
  supervision?: Pick<RulesData, 'limits' | 'forbidden'>;
  complete: boolean;
  mixKeeping?: Pick<RulesData, 'limits' | 'forbidden'> & { mix: number[]; shares: number[][] };
  regimes: {
    timeShare: number;
    loadShare: number;
    table: Record<string, number | null | [move: number | null, probability: number][]>;
  }[];
}

/** The data of a controller that follows rules. */
export interface RulesData extends Pick<Data, 'format' | 'supervisor' | 'unit' | 'throughput' | 'optimum' | 'processes' | 'moves' | 'switches' | 'round' | 'balances'> {
  version: 2 | 3;
  kind: 'rules';
  status: 'estimated';
  mix: number[] | null;
  stages: (Data['stages'][number] & { resources: string[]; meanTime: number; stagesToExit: number })[];
  rules: { kind: string; text: string; [field: string]: unknown }[];
  limits: { terms: [stage: number, units: number][]; most: number }[];
  forbidden: [stage: number, least: number, most?: number][][];
}

/** The data of a controller that follows a schedule. */
export interface ScheduleData extends Pick<Data, 'format' | 'status' | 'supervisor' | 'unit' | 'throughput' | 'processes' | 'stages' | 'moves' | 'switches' | 'round' | 'balances'> {
  version: 3;
  kind: 'schedule';
  limits: RulesData['limits'];
  schedule: {
    period: number;
    start: number[];
    steps: { time: number; move: number; isHeld: boolean; takes: { resource: number; needs: number | null; isEarly?: true }[] }[];
    hasWaits: boolean;
    leadIn?: ScheduleData['schedule']['steps'];
  };
}

/** The controller has no decision for the state. It is left as it was, and orders no move. */
export declare class UnknownStateError extends Error {}

export declare function createController(options?: Options): Controller;
`;
