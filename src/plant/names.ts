import type { Edge } from '../model/system.js';
import type { NamedLane } from '../report/figures.js';
import type { Decision, FullState, PlantSettings, StageJobs } from '../report/policy.js';
import type { NamedChange, Step } from '../report/report.js';
import { jobsIn } from './markings.js';
import { isDraw, isScrapping, type Move } from './moves.js';
import { isChange, type SettingChange } from './settings.js';
import { OUTSIDE } from './stages.js';
import type { Plant, PlantAction } from './plant.js';
import type { Marking } from './table.js';

// These functions turn the plant's numbers into the user's names.

export function namesOf({ system, stages }: Plant, stage: number): { process: string; stage: string } {
  return { process: system.processes[stages[stage].process].name, stage: stages[stage].name };
}

/** For a leg of a trip: its lane. Otherwise nothing, so that it can be spread into any record of a stage. */
export function laneOf({ resources, stages }: Plant, stage: number): { lane?: NamedLane } {
  const leg = stage === OUTSIDE ? undefined : stages[stage].leg;
  return leg ? { lane: { from: resources[leg.from].name, to: resources[leg.to].name } } : {};
}

/** A fork or a join is named by all its stages, as in `legs & seat`. The load of a job's first part names only that part. */
export function describeMove(plant: Plant, move: Move): Step {
  const { system, stages } = plant;
  const { process, leaves, enters, from, to } = move;
  const nameOf = (own: number[]) => own.map((stage) => stages[stage].name).join(' & ');
  const step = {
    process: system.processes[process].name,
    from: from === OUTSIDE ? null : nameOf(leaves),
    to: to === OUTSIDE ? null : nameOf(from === OUTSIDE ? [to] : enters),
    ...laneOf(plant, to),
  };
  if (isDraw(move)) return { ...step, drawn: stages[to].outcome };
  if (from !== OUTSIDE && stages[from].isToCome) return { ...step, isFeed: true };
  return isScrapping(move) ? { ...step, isScrapped: true } : step;
}

/** As a rule names a move: by its stages alone, which tell it from any other on the same lane. */
export function ruleStepOf(plant: Plant, move: Move): Step {
  const step = describeMove(plant, move);
  delete step.lane;
  return step;
}

export function describeChange({ resources }: Plant, { resource, from, to }: SettingChange): NamedChange {
  const { name, settings = [], carrier } = resources[resource];
  return { resource: name, isTravel: carrier !== undefined, from: settings[from] ?? '', to: settings[to] };
}

/** Null stands for waiting. */
export function describeAction(plant: Plant, action: PlantAction | null): Omit<Decision, 'probability'> {
  return action && isChange(action)
    ? { move: null, changeover: describeChange(plant, action) }
    : { move: action && describeMove(plant, action) };
}

/** Of settings between which a resource changes in no time, the first stands for all. */
export function describeSettings(
  { system, resources, settingPlaces, roundPlaces, changes }: Plant,
  marking: Marking,
): PlantSettings {
  const settings = settingPlaces.flatMap((places, resource) => {
    const { name, settings: names = [] } = resources[resource];
    const change = changes.find((own) => own.resource === resource && own.phases.some((place) => marking[place] > 0));
    if (!change)
      return places ? { resource: name, setting: names[places.findIndex((place) => marking[place] > 0)] } : [];
    const phase = change.phases.findIndex((place) => marking[place] > 0);
    return { resource: name, setting: names[change.to], changingFrom: names[change.from], phase };
  });
  const loads = roundPlaces.flatMap((place, process) =>
    place === undefined ? [] : [[system.processes[process].name, marking[place]] as const],
  );
  return { ...(settings.length > 0 && { settings }), ...(loads.length > 0 && { round: Object.fromEntries(loads) }) };
}

export function describeState(plant: Plant, marking: Marking): FullState {
  return { state: describeMarking(plant, marking), ...describeSettings(plant, marking) };
}

/** The stages that have jobs. */
export function describeMarking(plant: Plant, marking: Marking): StageJobs[] {
  const jobs = jobsIn(plant, marking);
  return plant.stages.flatMap((stage, index) => {
    if (jobs[index] === 0) return [];
    const finished = marking[stage.finished];
    const phases = stage.phases.length > 1 && { phases: stage.phases.map((place) => marking[place]) };
    const down = stage.downs
      .filter(({ place }) => marking[place] > 0)
      .map(({ place, phase, resource }) => ({ resource: plant.resources[resource].name, phase, jobs: marking[place] }));
    const working = stage.phases.reduce((sum, place) => sum + marking[place], 0);
    const toCome = stage.isToCome && { isToCome: stage.isToCome };
    return {
      ...namesOf(plant, index),
      ...laneOf(plant, index),
      working,
      finished,
      ...phases,
      ...toCome,
      ...(down.length > 0 && { down }),
    };
  });
}

/** A resource, or the job limit that the plant counts as one. */
export function capacityName({ system, resources, stages }: Plant, resource: number): string {
  if (resource < resources.length) return resources[resource].name;
  const limited = stages.filter(({ holds }) => holds.some((need) => need.resource === resource));
  return `the job limit of ${system.processes[limited[0].process].name}`;
}

/**
 * The edges as written that a move decides for, by the stages' indexes in their process. Of the moves that make up a
 * carried edge, that is the one from the hold to the place. Loads, draws, unloadings and moves within a trip have none.
 */
export function writtenEdgesOf({ stages }: Plant, move: Move): Edge[] {
  const { leaves, enters } = move;
  const isWithinStage = (from: number, to: number) =>
    stages[from].isToCome ??
    ((stages[to].leg && stages[from].local === stages[to].local) ||
      stages[from].transfer?.step === 'place' ||
      ['pick', 'hold'].includes(stages[to].transfer?.step ?? ''));
  if (isDraw(move)) return [];
  return leaves.flatMap((from) =>
    enters.flatMap((to): Edge[] => (isWithinStage(from, to) ? [] : [[stages[from].local, stages[to].local]])),
  );
}
