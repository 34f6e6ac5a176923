import { quickestChains, type Chains } from '../model/changeovers.js';
import { meanOf, type Time } from '../model/time.js';
import type { Move } from '../plant/moves.js';
import type { Plant } from '../plant/plant.js';
import { OUTSIDE, type PlantStage } from '../plant/stages.js';
import { commonTick } from './ticks.js';
import { ANY, switchedResources } from '../plant/settings.js';
import { canSwapParts } from './parts.js';

/** A plant with its times in whole ticks. Random times are taken at their means. */
export interface PlantTiming {
  plant: Plant;
  /** One tick, in the model's unit. */
  tick: number;
  /** False if the times have no common measure, and were rounded to a fine grid. */
  isExact: boolean;
  /** By stage: the time of its operation, and the longest that a job may stay, which is infinite without a `wait`. */
  durations: number[];
  spans: number[];
  switches: Switch[];
  actions: CycleAction[];
  /** The actions that begin a job, and by stage those that take a job or a part out of it. */
  loads: CycleAction[];
  exits: CycleAction[][];
}

/** A resource with several settings. */
export interface Switch {
  resource: number;
  /** By the setting that it is in, and then the one that is needed: the ticks of the quickest chain. */
  lags: number[][];
  first: Chains['first'];
}

/** A move, with what it does to the switches. They are named by their indexes in `PlantTiming.switches`. */
export interface CycleAction {
  id: number;
  move: Move;
  /** A fork, a join and the load of a job's first feeder have further stages, which `move` lists. */
  from: number;
  to: number;
  isJunction: boolean;
  /** The switches that the job holds after the move. */
  takes: Taking[];
  frees: number[];
  /** For a move that also changes over a resource of which it needs no setting: the same move without that. */
  plain?: CycleAction;
}

export interface Taking {
  index: number;
  /** The stage that holds it. */
  stage: number;
  needs: number;
  leaves: number;
  /** The job held it before, so there is no moment for a changeover. */
  isKept: boolean;
}

/** Whether the plant's answer is a schedule: every time is fixed, and nothing happens by chance. */
export function hasOnlyFixedTimes(plant: Plant): boolean {
  const isFixed = (time: Time | null) => time?.kind === 'fixed' || time?.kind === 'instant';
  const isCertain = (stage: PlantStage) => !stage.draws && stage.yield === undefined && stage.downs.length === 0;
  return timesOf(plant).every(isFixed) && plant.stages.every(isCertain);
}

/** The times of the stages, and of the changeovers of the resources that they use. */
export function timesOf(plant: Plant): (Time | null)[] {
  const changeovers = switchedResources(plant).flatMap((resource) => plant.resources[resource].changeovers ?? []);
  return [...plant.stages, ...changeovers].map(({ time }) => time);
}

export function timingOf(plant: Plant): PlantTiming {
  const { stages, resources, moves } = plant;
  const waits = stages.map(waitOf);
  const { tick, isExact } = commonTick(
    timesOf(plant).map((time) => (time ? meanOf(time) : 0)),
    waits.filter(Number.isFinite),
  );
  const ticksOf = (time: Time | null) => (time && meanOf(time) > 0 ? Math.max(1, Math.round(meanOf(time) / tick)) : 0);
  const durations = stages.map(({ time }) => ticksOf(time));
  const spans = waits.map((wait, stage) => durations[stage] + Math.round(wait / tick));
  const switches = switchedResources(plant).map((resource): Switch => {
    const { settings, changeovers = [] } = resources[resource];
    const inTicks = changeovers.map((own) => ({ ...own, time: { kind: 'fixed', value: ticksOf(own.time) } as const }));
    const { times, first } = quickestChains({ settings, changeovers: inTicks });
    return { resource, lags: times, first };
  });
  const actions: CycleAction[] = [];
  for (const move of moves) addActions(actions, move, stages, switches);
  const exits = stages.map((): CycleAction[] => []);
  for (const action of actions) for (const stage of action.move.leaves) exits[stage].push(action);
  const loads = actions.filter(({ from }) => from === OUTSIDE);
  return { plant, tick, isExact, durations, spans, switches, actions, loads, exits };
}

/** A job leaves a last stage as soon as it is finished, so a wait there asks for nothing. */
function waitOf({ wait, isSink }: PlantStage): number {
  return isSink ? Infinity : (wait ?? Infinity);
}

/**
 * A changeover is made when a move needs it. A use that names no setting is the exception: it can pay to change over
 * before it, so such a move has one further action for each setting.
 */
function addActions(actions: CycleAction[], move: Move, stages: PlantStage[], switches: Switch[]): void {
  const { from, to, leaves: left, enters } = move;
  const holder = (among: number[], resource: number) =>
    among.find((stage) => stages[stage].needs.some((need) => need.resource === resource));
  const frees: number[] = [];
  let variants: Taking[][] = [[]];
  switches.forEach(({ resource, lags }, index) => {
    const [isKept, stage] = [holder(left, resource) !== undefined, holder(enters, resource)];
    if (stage === undefined) return void (isKept && frees.push(index));
    const { needs = ANY, leaves = ANY } = stages[stage].settings?.find((use) => use.resource === resource) ?? {};
    const ways = [{ index, stage, needs, leaves, isKept }];
    if (needs === ANY && !isKept)
      for (const early of lags.keys()) ways.push({ index, stage, needs: early, leaves: early, isKept });
    variants = variants.flatMap((takes) => ways.map((way) => [...takes, way]));
  });
  const [first, isJunction] = [actions.length, left.length > 1 || enters.length > 1];
  for (const takes of variants)
    actions.push({ id: actions.length, move, from, to, isJunction, takes, frees, plain: actions.at(first) });
}

/** The ticks from the freeing of a switch in `setting` until it can be taken. They are infinite if it never can. */
export function lagOf({ switches }: PlantTiming, { index, needs, isKept }: Taking, setting: number): number {
  if (needs === ANY || setting === ANY || needs === setting) return 0;
  return isKept ? Infinity : switches[index].lags[setting][needs];
}

/**
 * Whether a schedule stays feasible when jobs are left out. It may not if a job changes a setting sooner than a changeover
 * can, or if jobs share parts.
 */
export function canStartAnywhere({ plant, actions, switches, durations }: PlantTiming): boolean {
  const isNoShortcut = ({ index, stage, needs, leaves }: Taking) =>
    needs === leaves || switches[index].lags[needs][leaves] <= durations[stage];
  return actions.every(({ takes }) => takes.every(isNoShortcut)) && !canSwapParts(plant);
}
