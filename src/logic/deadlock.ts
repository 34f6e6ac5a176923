import { addNeeds, fits, isScrapping, type Jobs, type Move } from '../plant/moves.js';
import { describeMove, laneOf } from '../plant/names.js';
import { computeFree, type Plant } from '../plant/plant.js';
import { OUTSIDE } from '../plant/stages.js';
import type { Deadlock, StuckJobs } from '../report/states.js';
import { explore, type Limits } from './explore.js';
import { ABSENT, type StateTable } from './state-table.js';

export interface DeadlockSearch {
  deadlock: Deadlock | null;
  /** False if the search gave up at `mostStates` without finding one. */
  isConclusive: boolean;
}

/** A shortest way of the uncontrolled system into deadlock. */
export function findDeadlock(plant: Plant, limits: Limits, mostStates = Infinity): DeadlockSearch {
  let found = ABSENT;
  let isConclusive = true;
  const { table } = explore(plant, limits, {
    visit(jobs, state) {
      if (stuckJobs(plant, jobs).some((count) => count > 0)) found = state;
      else if (state >= mostStates) isConclusive = false;
      return found !== ABSENT || !isConclusive;
    },
  });
  return { deadlock: found === ABSENT ? null : describeDeadlock(plant, table, found), isConclusive };
}

/** The jobs that can never move, even if all others leave. */
export function stuckJobs(plant: Plant, jobs: Jobs): Jobs {
  const stuck = jobs.slice();
  const free = new Int32Array(plant.capacities.length);
  computeFree(plant, jobs, free);
  // A part that waits for another is not stuck as long as that one may still come.
  const mayCome = new Set<number>();
  const isThere = (stage: number) => stuck[stage] > 0 || mayCome.has(stage);
  for (let changed = true; changed;) {
    changed = false;
    for (const move of plant.moves) {
      const { leaves, enters, from, extra } = move;
      if (leaves.length > 1 ? !leaves.every(isThere) || !leaves.some((stage) => stuck[stage] > 0) : !(stuck[from] > 0))
        continue;
      if (!fits(extra, free) || (isScrapping(move) && !plant.stages[from].isSink)) continue;
      for (const stage of leaves) {
        addNeeds(free, plant.stages[stage].holds, stuck[stage]);
        stuck[stage] = 0;
      }
      if (plant.system.processes[move.process].junctions) {
        for (const stage of enters) mayCome.add(stage);
        for (const stage of mayCome) for (const next of plant.stages[stage].successors) mayCome.add(next);
      }
      changed = true;
    }
  }
  return stuck;
}

/** `table` must be numbered breadth first. */
export function describeDeadlock(plant: Plant, table: StateTable, deadlocked: number): Deadlock {
  const jobs = new Int32Array(plant.stages.length);
  table.unpack(deadlocked, jobs);
  return {
    trace: wayTo(plant, table, deadlocked).map((move) => describeMove(plant, move)),
    stuck: describeStuck(plant, stuckJobs(plant, jobs)),
  };
}

/** A shortest way from the empty state. `table` must be numbered breadth first. */
export function wayTo(plant: Plant, table: StateTable, goal: number): Move[] {
  const way: Move[] = [];
  for (let state = goal; state !== 0;) {
    const earliest = predecessorsOf(plant, table, state).reduce((a, b) => (b.state < a.state ? b : a));
    way.push(earliest.move);
    state = earliest.state;
  }
  return way.reverse();
}

export function predecessorsOf(plant: Plant, table: StateTable, state: number): { state: number; move: Move }[] {
  const jobs = new Int32Array(plant.stages.length);
  table.unpack(state, jobs);
  const found = [];
  for (const move of plant.moves) {
    if (!move.enters.every((stage) => jobs[stage] > 0) || (move.unless !== OUTSIDE && jobs[move.unless] > 0)) continue;
    if (move.leaves.some((stage) => jobs[stage] === plant.stages[stage].mostJobs && !move.enters.includes(stage)))
      continue;
    table.applyMove(move, -1);
    const before = table.find();
    table.applyMove(move, 1);
    if (before !== ABSENT) found.push({ state: before, move });
  }
  return found;
}

export function describeStuck(plant: Plant, stuck: Jobs): StuckJobs[] {
  const { system, stages, moves } = plant;
  const free = new Int32Array(plant.capacities.length);
  computeFree(plant, stuck, free);
  const nameOf = (resource: number) => plant.resources[resource].name;
  const constraints = system.resources.flatMap(({ name, isConstraint }) => (isConstraint ? name : []));
  const waitsOf = ({ leaves, enters, extra }: Move) => {
    const parts = leaves.filter((stage) => stuck[stage] === 0).map((stage) => stages[stage].name);
    return {
      stage: enters.map((stage) => stages[stage].name).join(' & '),
      resources: extra
        .filter(({ resource, amount }) => amount > free[resource])
        .map(({ resource }) => nameOf(resource)),
      ...(parts.length > 0 && { parts }),
    };
  };
  return [...stages.entries()]
    .filter(([index]) => stuck[index] > 0)
    .map(([index, { process, name, needs }]) => ({
      process: system.processes[process].name,
      stage: name,
      ...laneOf(plant, index),
      jobs: stuck[index],
      holds: needs.map(({ resource, amount }) => ({ resource: nameOf(resource), amount })),
      waitsFor: moves.filter((move) => move.leaves.includes(index) && !isScrapping(move)).map(waitsOf),
      ...(constraints.length > 0 && { constraints }),
    }));
}
