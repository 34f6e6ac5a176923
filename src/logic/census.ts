import type { Plant } from '../plant/plant.js';
import type { Deadlock } from '../report/states.js';
import { count } from '../wording/numbers.js';
import { describeDeadlock, predecessorsOf, stuckJobs } from './deadlock.js';
import { explore, type Limits } from './explore.js';
import { leastSafeStates } from './least-size.js';
import { ABSENT } from './state-table.js';
import { optimalSupervisor } from './supervisors/optimal.js';
import type { Supervisor } from './supervisors/supervisor.js';

const LEAST_BYTES_PER_STATE = 12;

export interface Census {
  reachable: number;
  safe: number;
  boundary: number;
  deadlock: Deadlock | null;
}

/** Counts the states of the uncontrolled system. */
export function takeCensus(plant: Plant, limits: Limits): Census {
  const memory = limits.memory.scratch();
  const least = leastSafeStates(plant);
  memory.require(least * LEAST_BYTES_PER_STATE, () => `The model's logical states, at least ${count(least)},`);
  const { table } = explore(plant, { ...limits, memory });
  memory.claim(table.size, () => `The model's ${count(table.size)} logical states`);

  const supervisor = optimalSupervisor(plant, { ...limits, memory });
  const jobs = new Int32Array(plant.stages.length);
  const isSafe = new Uint8Array(table.size);
  const eachState = (task: string, visit: (state: number) => void) => {
    for (let state = 0; state < table.size; state++) {
      if (state % 4096 === 4095) {
        limits.monitor.throwIfInterrupted();
        limits.monitor.report(() => ({ message: task, done: state / table.size }));
      }
      visit(state);
    }
  };

  let [safe, boundary, deadlocked] = [0, 0, ABSENT];
  eachState('Finding the safe states', (state) => {
    table.unpack(state, jobs);
    isSafe[state] = Number(supervisor.admits(jobs));
    safe += isSafe[state];
    if (!isSafe[state] && deadlocked === ABSENT && stuckJobs(plant, jobs).some((stuck) => stuck > 0))
      deadlocked = state;
  });
  eachState('Finding the boundary', (state) => {
    if (!isSafe[state] && predecessorsOf(plant, table, state).some((before) => isSafe[before.state])) boundary++;
  });
  const deadlock = deadlocked === ABSENT ? null : describeDeadlock(plant, table, deadlocked);
  return { reachable: table.size, safe, boundary, deadlock };
}

/** The states that can be reached under a supervisor. */
export function countAdmitted(plant: Plant, supervisor: Supervisor, limits: Limits): number {
  return explore(plant, { ...limits, memory: limits.memory.scratch() }, { supervisor }).table.size;
}
