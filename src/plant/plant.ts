import { Adjacency } from '../model/graph.js';
import { fullSelection, isProduced, type Need, type Selection, type Stage, type System } from '../model/system.js';
import type { Step } from '../report/report.js';

/** Where a job is before it is loaded and after it is unloaded. */
export const OUTSIDE = -1;

/** A system under one selection of routes, with the stages of all processes numbered in one row. */
export interface Plant {
  system: System;
  stages: PlantStage[];
  /** The resources' capacities, followed by one for each job limit: a limit acts as a resource held from load to unload. */
  capacities: Int32Array;
  /** Unloadings and advances, those nearest to the exit first, then loads. */
  moves: Move[];
  /** The processes that have stages here. */
  processes: number[];
}

export interface PlantStage extends Stage {
  process: number;
  /** Its index within its process. */
  local: number;
  /** `needs`, and the place under its process's limit. */
  holds: Need[];
  successors: number[];
  isSource: boolean;
  isSink: boolean;
  /** The stages on the longest way here, this one included; so every load and advance raises the sum over all jobs. */
  depth: number;
  mostJobs: number;
}

export interface Move {
  /** Its index in `Plant.moves`. */
  id: number;
  process: number;
  from: number;
  to: number;
  /** What must be free: the next stage's needs beyond what the job holds. */
  extra: Need[];
}

/** Jobs at each stage: a logical state (Definition 2 of the paper). */
export type Jobs = Int32Array;

export function buildPlant(system: System, selection: Selection = fullSelection(system)): Plant {
  const capacities = system.resources.map(({ capacity }) => capacity);
  const stages: PlantStage[] = [];
  system.processes.forEach((process, index) => {
    const graph = new Adjacency(selection[index]);
    const numbers = new Map(graph.graph.stages.map((local, position) => [local, stages.length + position]));
    const underLimit = process.limit === null ? [] : [{ resource: capacities.push(process.limit) - 1, amount: 1 }];
    const depths: number[] = [];
    for (const local of graph.topologicalOrder()) {
      depths[local] = 1 + graph.predecessors[local].reduce((deepest, before) => Math.max(deepest, depths[before]), 0);
    }
    for (const local of graph.graph.stages) {
      const { name, needs, time, at } = process.stages[local];
      const holds = [...needs, ...underLimit];
      stages.push({
        name,
        needs,
        time,
        at,
        process: index,
        local,
        holds,
        successors: graph.successors[local].map((next) => numbers.get(next) ?? OUTSIDE),
        isSource: graph.predecessors[local].length === 0,
        isSink: graph.successors[local].length === 0,
        depth: depths[local],
        mostJobs: Math.min(...holds.map(({ resource, amount }) => Math.floor(capacities[resource] / amount))),
      });
    }
  });
  const processes = [...new Set(stages.map(({ process }) => process))];
  return { system, stages, capacities: Int32Array.from(capacities), moves: movesOf(stages), processes };
}

/** The plant that timed analyses run: a process with weight 0 in the mix is never loaded, so it is left out. */
export function producingPlant(system: System, selection: Selection = fullSelection(system)): Plant {
  return buildPlant(
    system,
    selection.map((graph, process) => (isProduced(system, process) ? graph : { stages: [], edges: [] })),
  );
}

function movesOf(stages: PlantStage[]): Move[] {
  const moves: Move[] = [];
  const add = (process: number, from: number, to: number) => {
    const held = (resource: number) => stages[from]?.holds.find((need) => need.resource === resource)?.amount ?? 0;
    const differences = (stages[to]?.holds ?? []).map(({ resource, amount }) => ({
      resource,
      amount: amount - held(resource),
    }));
    moves.push({ id: moves.length, process, from, to, extra: differences.filter(({ amount }) => amount > 0) });
  };
  for (const from of deepestFirst(stages)) {
    const { process, successors, isSink } = stages[from];
    for (const to of isSink ? [OUTSIDE] : successors) add(process, from, to);
  }
  stages.forEach(({ process, isSource }, to) => isSource && add(process, OUTSIDE, to));
  return moves;
}

/** Every stage after its successors. */
export function deepestFirst(stages: PlantStage[]): number[] {
  return [...stages.keys()].sort((a, b) => stages[b].depth - stages[a].depth);
}

/** Whether each process has one route, and no two stages share a resource. */
export function isPlainLines({ stages, moves, processes }: Plant): boolean {
  const used = stages.flatMap(({ needs }) => needs.map(({ resource }) => resource));
  return moves.length === stages.length + processes.length && new Set(used).size === used.length;
}

/** Equation 1: writes what is left of each capacity into `free`. */
export function computeFree(plant: Plant, jobs: Jobs, free: Int32Array): void {
  const { capacities, stages } = plant;
  for (let resource = 0; resource < capacities.length; resource++) free[resource] = capacities[resource];
  for (let stage = 0; stage < jobs.length; stage++) {
    if (jobs[stage] !== 0) addNeeds(free, stages[stage].holds, -jobs[stage]);
  }
}

export function addNeeds(free: Int32Array, needs: Need[], times: number): void {
  for (let i = 0; i < needs.length; i++) free[needs[i].resource] += times * needs[i].amount;
}

export function fits(needs: Need[], free: Int32Array): boolean {
  for (let i = 0; i < needs.length; i++) if (needs[i].amount > free[needs[i].resource]) return false;
  return true;
}

export function isFeasible(move: Move, jobs: Jobs, free: Int32Array): boolean {
  return (move.from === OUTSIDE || jobs[move.from] > 0) && fits(move.extra, free);
}

/** With `times` −1, takes the move back. */
export function applyMove(jobs: Jobs, { from, to }: Move, times = 1): void {
  if (from !== OUTSIDE) jobs[from] -= times;
  if (to !== OUTSIDE) jobs[to] += times;
}

export function describeMove({ system, stages }: Plant, { process, from, to }: Move): Step {
  return { process: system.processes[process].name, from: stages[from]?.name ?? null, to: stages[to]?.name ?? null };
}
