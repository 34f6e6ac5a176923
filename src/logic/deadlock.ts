import { addNeeds, fits, type Jobs, type Move } from '../plant/moves.js';
import { describeMove } from '../plant/names.js';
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
  for (let changed = true; changed;) {
    changed = false;
    for (const { from, extra } of plant.moves) {
      if (from === OUTSIDE || stuck[from] === 0 || !fits(extra, free)) continue;
      addNeeds(free, plant.stages[from].holds, stuck[from]);
      stuck[from] = 0;
      changed = true;
    }
  }
  return stuck;
}

/** `table` must be numbered breadth first. */
export function describeDeadlock(plant: Plant, table: StateTable, deadlocked: number): Deadlock {
  const trace: Move[] = [];
  for (let state = deadlocked; state !== 0;) {
    const earliest = predecessorsOf(plant, table, state).reduce((a, b) => (b.state < a.state ? b : a));
    trace.push(earliest.move);
    state = earliest.state;
  }
  const jobs = new Int32Array(plant.stages.length);
  table.unpack(deadlocked, jobs);
  return {
    trace: trace.reverse().map((move) => describeMove(plant, move)),
    stuck: describeStuck(plant, stuckJobs(plant, jobs)),
  };
}

export function predecessorsOf(plant: Plant, table: StateTable, state: number): { state: number; move: Move }[] {
  const jobs = new Int32Array(plant.stages.length);
  table.unpack(state, jobs);
  const found = [];
  for (const move of plant.moves) {
    if (move.to !== OUTSIDE && jobs[move.to] === 0) continue;
    if (move.from !== OUTSIDE && jobs[move.from] === plant.stages[move.from].mostJobs) continue;
    table.applyMove(move, -1);
    const before = table.find();
    table.applyMove(move, 1);
    if (before !== ABSENT) found.push({ state: before, move });
  }
  return found;
}

function describeStuck(plant: Plant, stuck: Jobs): StuckJobs[] {
  const { system, stages, moves } = plant;
  const free = new Int32Array(plant.capacities.length);
  computeFree(plant, stuck, free);
  const nameOf = (resource: number) => plant.resources[resource].name;
  const waitsOf = ({ to, extra }: Move) => ({
    stage: stages[to].name,
    resources: extra.filter(({ resource, amount }) => amount > free[resource]).map(({ resource }) => nameOf(resource)),
  });
  return [...stages.entries()]
    .filter(([index]) => stuck[index] > 0)
    .map(([index, { process, name, needs }]) => ({
      process: system.processes[process].name,
      stage: name,
      jobs: stuck[index],
      holds: needs.map(({ resource, amount }) => ({ resource: nameOf(resource), amount })),
      waitsFor: moves.filter(({ from }) => from === index).map(waitsOf),
    }));
}
