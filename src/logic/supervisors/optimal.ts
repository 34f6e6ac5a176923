import { applyMove, isFeasible } from '../../plant/moves.js';
import { computeFree, hasDraws, hasParts, hasTrips, type Plant } from '../../plant/plant.js';
import { OUTSIDE } from '../../plant/stages.js';
import { IntList } from '../../runtime/int-list.js';
import { stepsBetweenPolls } from '../../runtime/monitor.js';
import { count } from '../../wording/numbers.js';
import type { Limits } from '../explore.js';
import { ABSENT, StateTable } from '../state-table.js';
import { Banker } from './banker.js';
import type { Supervisor } from './supervisor.js';
import { SafetyGame } from './safety-game.js';
import { TrafficSafety } from './traffic.js';
import { TrafficWatch } from './traffic-watch.js';

const [UNSAFE, SAFE, UNDECIDED] = [0, 1, 2];

/**
 * Admits exactly the safe states, which are those from which the system can be emptied. A job that can finish alone
 * never affects safety, so such jobs are removed first. Only the remaining state is searched and remembered.
 */
export function optimalSupervisor(plant: Plant, { memory, monitor }: Limits): Supervisor {
  const known: StateTable = new StateTable(plant.stages, (bytes) =>
    memory.claim(2 * bytes, () => `The optimal supervisor, with more than ${count(known.size)} states to remember,`),
  );
  if (hasDraws(plant) || hasParts(plant)) {
    const game = new SafetyGame(plant, known, monitor);
    return { choice: { kind: 'optimal' }, admits: (state) => game.isSafe(state) };
  }
  if (hasTrips(plant)) {
    const traffic = new TrafficSafety(plant, { memory, monitor });
    return {
      choice: { kind: 'optimal' },
      admits: (state) => traffic.isSafe(state),
      watch: () => new TrafficWatch(plant, traffic),
    };
  }
  const banker = new Banker(plant);
  const period = stepsBetweenPolls(4096, plant.stages.length);
  const verdicts = new IntList();
  const advances = plant.moves.filter(({ from, to }) => from !== OUTSIDE && to !== OUTSIDE);
  const jobs = new Int32Array(plant.stages.length);
  const free = new Int32Array(plant.capacities.length);
  /** The stack of the depth-first search: each state, and the next advance to try in it. */
  const [path, nextAdvance] = [new IntList(), new IntList()];

  /** Decides about `jobs` if that needs no search; otherwise puts them on the path. */
  function enter(): number {
    if (banker.removeFinishers(jobs)) return SAFE;
    known.pack(jobs);
    const state = known.find();
    if (state !== ABSENT) return verdicts.items[state];
    if (known.size % period === period - 1) monitor.throwIfInterrupted();
    path.push(known.add());
    nextAdvance.push(0);
    verdicts.push(UNSAFE);
    return UNDECIDED;
  }

  // Every advance takes a job forward, so the search never meets a state that is still on its path.
  function search(): number {
    while (path.length > 0) {
      const top = path.length - 1;
      known.unpack(path.items[top], jobs);
      computeFree(plant, jobs, free);
      let next = nextAdvance.items[top];
      while (next < advances.length && !isFeasible(advances[next], jobs, free)) next++;
      nextAdvance.items[top] = next + 1;
      if (next === advances.length) {
        path.length = nextAdvance.length = top;
        continue;
      }
      applyMove(jobs, advances[next]);
      if (enter() !== SAFE) continue;
      while (path.length > 0) verdicts.items[path.pop()] = SAFE;
      nextAdvance.length = 0;
      return SAFE;
    }
    return UNSAFE;
  }

  return {
    choice: { kind: 'optimal' },
    admits(state) {
      jobs.set(state);
      const verdict = enter();
      return (verdict === UNDECIDED ? search() : verdict) === SAFE;
    },
  };
}
