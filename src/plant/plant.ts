import type { ExpandedResource } from '../model/expand/carriers.js';
import { fullSelection, isProduced, type Selection, type System } from '../model/system.js';
import type { Construct } from './constructs/construct.js';
import { operations } from './constructs/operations.js';
import { routes } from './constructs/routes.js';
import { addNeeds, movesOf, type Jobs, type Move } from './moves.js';
import { selectStages, type PlantStage } from './stages.js';
import { emptyTable, type EventTable } from './table.js';

/** Each construct may use the places that those before it have added. */
export const CONSTRUCTS: Construct[] = [operations, routes];

/** A system under one selection of routes: its stages, its event table, and the moves that the table has. */
export interface Plant extends EventTable {
  system: System;
  /** What the stages' `needs` refer to: the system's resources, and then the hands of each carrier. */
  resources: ExpandedResource[];
  stages: PlantStage[];
  /** The processes that have stages here. */
  processes: number[];
  /** In the order of the table's events. */
  moves: Move[];
  /** By place: the move that a job makes at once when it arrives there, if there is one. */
  immediateMoves: (Move | undefined)[];
}

export function buildPlant(system: System, selection = fullSelection(system), constructs = CONSTRUCTS): Plant {
  const { stages, resources, capacities } = selectStages(system, selection);
  const table = emptyTable(capacities);
  for (const construct of constructs) construct(table, stages, system);
  const { places, events, byTrigger } = table;
  const moves = movesOf(table, stages);
  const immediateMoves = new Array<Move | undefined>(places.length).fill(undefined);
  for (const move of moves) if (move.event.trigger === 'immediate') immediateMoves[move.event.takes[0]] = move;
  const processes = [...new Set(stages.map(({ process }) => process))];
  return { system, resources, stages, processes, capacities, places, events, byTrigger, moves, immediateMoves };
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

/** Whether jobs can stay in a place, rather than leave it at once. */
export function isResting({ immediateMoves }: Plant, place: number): boolean {
  return immediateMoves[place] === undefined;
}

/** The immediate move that follows from where a move puts its job. The move must have one outcome, with one job at most. */
export function followUpOf({ immediateMoves }: Plant, { event }: Move): Move | undefined {
  const [{ puts }] = event.outcomes;
  return puts.length > 0 ? immediateMoves[puts[0]] : undefined;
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
