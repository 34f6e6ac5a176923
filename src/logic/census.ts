import type { Plant } from '../plant/plant.js';
import type { Deadlock } from '../report/states.js';
import { EFFORT_PER_SECOND } from '../runtime/effort.js';
import { TooLarge } from '../runtime/refusal.js';
import { count } from '../wording/numbers.js';
import { describeDeadlock, predecessorsOf, stuckJobs } from './deadlock.js';
import { explore, type Limits } from './explore.js';
import { leastSafeStates } from './least-size.js';
import { leastBySample } from './size-forecast.js';
import { ABSENT } from './state-table.js';
import { optimalSupervisor } from './supervisors/optimal.js';
import type { Supervisor } from './supervisors/supervisor.js';
import { censusByDiagrams, Uncountable } from './symbolic/census.js';
import { suitsDiagrams } from './symbolic/encoding.js';

const LEAST_BYTES_PER_STATE = 12;
/** Fewer states are listed in a moment. */
const MOST_STATES_TO_LIST = 200_000;
/** Up to this many states, a list is worth trying once the diagrams have had a few seconds. */
const MOST_STATES_TO_PREFER_LIST = 1e7;
/** The effort that diagrams may take beside such a list, and for more states unless there is a time limit. */
const [SHORT_EFFORT, LONG_EFFORT] = [5 * EFFORT_PER_SECOND, 15 * EFFORT_PER_SECOND];
const UNCONTROLLED: Supervisor = { choice: { kind: 'none' }, admits: () => true };

export interface Census {
  reachable: number;
  safe: number;
  boundary: number;
  deadlock: Deadlock | null;
}

/** Counts the states of the uncontrolled system. */
export function takeCensus(plant: Plant, limits: Limits): Census {
  if (!suitsDiagrams(plant)) return censusByListing(plant, limits);
  const byDiagrams = () => {
    const isLarge = leastStates(plant, UNCONTROLLED, MOST_STATES_TO_PREFER_LIST, limits) > MOST_STATES_TO_PREFER_LIST;
    const longEffort = limits.monitor.deadline < Infinity ? Infinity : LONG_EFFORT;
    return censusByDiagrams(plant, limits, isLarge ? longEffort : SHORT_EFFORT);
  };
  for (const attempt of [() => censusByListing(plant, limits, MOST_STATES_TO_LIST), byDiagrams]) {
    try {
      return attempt();
    } catch (error) {
      if (!(error instanceof TooLarge) || error instanceof Uncountable) throw error;
    }
  }
  return censusByListing(plant, limits);
}

export function censusByListing(plant: Plant, limits: Limits, mostStates = Infinity): Census {
  const memory = limits.memory.scratch();
  const table = listStates(plant, undefined, { ...limits, memory }, mostStates);
  if (table.size > mostStates) throw new TooLarge(`The model has more than ${count(mostStates)} logical states.`);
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
  return listStates(plant, supervisor, { ...limits, memory: limits.memory.scratch() }).size;
}

/** A list is given up at once if a bound shows that it cannot fit, or, when it grows long, if a sample does. */
function listStates(plant: Plant, supervisor: Supervisor | undefined, limits: Limits, mostStates = Infinity) {
  if (supervisor?.choice.kind !== 'run') {
    const least = leastSafeStates(plant);
    limits.memory.require(least * LEAST_BYTES_PER_STATE, () => `The model's logical states, at least ${count(least)},`);
  }
  const requireRoom = () => {
    const bytesEach = LEAST_BYTES_PER_STATE + plant.stages.length / 8;
    const least = leastStates(plant, supervisor ?? UNCONTROLLED, limits.memory.free / bytesEach, limits);
    const subject = () => `A sample puts the model at more than ${count(least)} logical states, whose list`;
    limits.memory.require(least * bytesEach, subject);
  };
  const visit = (_: unknown, state: number) => {
    if (state === MOST_STATES_TO_LIST && state < mostStates) requireRoom();
    return state >= mostStates;
  };
  return explore(plant, limits, { supervisor, visit }).table;
}

function leastStates(plant: Plant, supervisor: Supervisor, enough: number, limits: Limits): number {
  return leastBySample(plant, supervisor, () => 1, enough, limits);
}
