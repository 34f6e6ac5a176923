import { jobsInRound } from '../model/round.js';
import { fullSelection, isProduced, type Selection, type System } from '../model/system.js';
import { changeovers } from './constructs/changeovers.js';
import type { PlantChange, Construct, PlantDraft } from './constructs/construct.js';
import { operations } from './constructs/operations.js';
import { rounds } from './constructs/rounds.js';
import { routes } from './constructs/routes.js';
import { addNeeds, movesOf, type Jobs, type Move } from './moves.js';
import { OUTSIDE, selectStages } from './stages.js';
import { emptyTable, NO_STAGE, type PlantEvent } from './table.js';

/** Each construct may use the places and events that those before it have added. */
const CONSTRUCTS: Construct[] = [operations, routes, changeovers, rounds];

/** A system under one selection of routes: its stages, its event table, and the moves that the table has. */
export interface Plant extends PlantDraft {
  /** The processes that have stages here. */
  processes: number[];
  /** In the order of the table's events. */
  moves: Move[];
  /** By place: what happens at once to a job that arrives there, if anything does, and the moves among its outcomes. */
  immediates: ({ event: PlantEvent; moves: Move[] } | undefined)[];
}

/** What the controller can do, other than wait. */
export type PlantAction = Move | PlantChange;

export function buildPlant(system: System, selection = fullSelection(system)): Plant {
  const { capacities, ...floorplan } = selectStages(system, selection);
  const draft: PlantDraft = {
    ...floorplan,
    ...emptyTable(Int32Array.from(capacities)),
    changes: [],
    settingPlaces: [],
    roundPlaces: [],
  };
  for (const construct of CONSTRUCTS) construct(draft);
  const { places, stages, byTrigger } = draft;
  const moves = movesOf(draft, stages);
  const immediates: Plant['immediates'] = places.map(() => undefined);
  for (const event of byTrigger.immediate)
    if (places[event.takes[0]].stage !== NO_STAGE) immediates[event.takes[0]] = { event, moves: [] };
  for (const move of moves) if (move.event.trigger === 'immediate') immediates[move.event.takes[0]]?.moves.push(move);
  return { ...draft, processes: [...new Set(stages.map(({ process }) => process))], moves, immediates };
}

/** The plant that timed analyses run. A process with weight 0 in the mix is never loaded, so it is left out. */
export function producingPlant(system: System, selection: Selection = fullSelection(system)): Plant {
  return buildPlant(
    system,
    selection.map((graph, process) => (isProduced(system, process) ? graph : { stages: [], edges: [] })),
  );
}

/** The shares that the plant must make, or null if any will do. A mix of one product asks for nothing. */
export function bindingMix({ system, processes }: Plant): number[] | null {
  return processes.length > 1 ? system.mix : null;
}

/** The same, unless rounds keep the mix already. A policy must keep this one by itself. */
export function mixToKeep(plant: Plant): number[] | null {
  return plant.roundPlaces.length > 0 ? null : bindingMix(plant);
}

/** By process: its loads in one round. Undefined if loads do not come in rounds. */
export function roundOf({ system: { mix, round }, roundPlaces }: Plant): number[] | undefined {
  return mix && round && roundPlaces.length > 0 ? jobsInRound(mix, round) : undefined;
}

/** Whether jobs can stay in a place, rather than leave it at once. */
export function isResting({ immediates }: Plant, place: number): boolean {
  return immediates[place] === undefined;
}

/** The move by which the job is sure to leave the plant at once after this one, as it does from a last stage without a time. */
export function followUpOf({ immediates }: Plant, { event }: Move): Move | undefined {
  const next = event.trigger === 'controlled' ? immediates[event.outcomes[0].puts[0]] : undefined;
  return next?.event.outcomes.length === 1 && next.moves[0]?.to === OUTSIDE ? next.moves[0] : undefined;
}

/** Whether a job can be in several parts. */
export function hasParts({ ways }: Plant): boolean {
  return ways.some(({ from, to }) => from.length > 1 || to.length > 1);
}

export function hasTrips({ stages }: Plant): boolean {
  return stages.some(({ leg }) => leg);
}

/** Whether a draw can decide where a job goes. */
export function hasDraws({ stages }: Plant): boolean {
  return stages.some(({ draws }) => draws);
}

/** Whether each process has one route, and no two stages share a resource. */
export function isPlainLines({ stages, moves, processes }: Plant): boolean {
  const used = stages.flatMap(({ needs }) => needs.map(({ resource }) => resource));
  return moves.length === stages.length + processes.length && new Set(used).size === used.length;
}

/** Writes what is left of each capacity into `free`. */
export function computeFree({ capacities, stages }: Plant, jobs: Jobs, free: Int32Array): void {
  for (let resource = 0; resource < capacities.length; resource++) free[resource] = capacities[resource];
  for (let stage = 0; stage < jobs.length; stage++) {
    if (jobs[stage] !== 0) addNeeds(free, stages[stage].holds, -jobs[stage]);
  }
}

/** Whether a job can overstay. It leaves a last stage as soon as it is finished, so a wait there asks for nothing. */
export function hasWaits({ stages }: Plant): boolean {
  return stages.some(({ wait, isSink }) => wait !== undefined && !isSink);
}
