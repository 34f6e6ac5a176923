import type { Move } from '../../plant/moves.js';
import { describeMove } from '../../plant/names.js';
import { hasParts } from '../../plant/plant.js';
import type { Deadlock } from '../../report/states.js';
import { describeStuck, stuckJobs } from '../deadlock.js';
import { NO_STATES } from './diagrams.js';
import { stepBy } from './saturation.js';
import type { StateSets } from './state-sets.js';

/** A shortest way into deadlock, or null if there is none. It asks for no set of all states, unless jobs have parts. */
export function deadlockIn(sets: StateSets): Deadlock | null {
  const { plant, diagrams, encoding } = sets;
  const suspectsIn = suspectsOf(sets);
  const stuckIn = (state: number[]) => stuckJobs(plant, encoding.jobsIn(state));
  /** The states that are at most so many moves away, down to none. */
  const layers = [sets.start];
  for (;;) {
    const layer = diagrams.union(layers[0], sets.step(layers[0]));
    if (layer === layers[0]) return null;
    for (const state of diagrams.statesIn(suspectsIn(diagrams.difference(layer, layers[0])))) {
      if (stuckIn(state).every((jobs) => jobs === 0)) continue;
      const trace = wayBack(state, layers, sets).map((move) => describeMove(plant, move));
      return { trace: trace.reverse(), stuck: describeStuck(plant, stuckIn(state)) };
    }
    layers.unshift(layer);
  }
}

/** Whether a reachable state may have stuck jobs. If not, no way need be looked for. */
export function mayDeadlock(sets: StateSets): boolean {
  return suspectsOf(sets)(sets.diagrams.difference(sets.reachable(), sets.start)) !== NO_STATES;
}

/**
 * Narrows a set to the states in which a shortest way can end. Such a way moves only the jobs that get stuck, so none
 * can move there. But a stuck job's other parts may still move.
 */
function suspectsOf(sets: StateSets): (set: number) => number {
  const { diagrams, encoding } = sets;
  if (hasParts(sets.plant)) return (set) => diagrams.difference(set, sets.safe());
  const guards = sets.outward.map((move) => encoding.effectOf(move, 'guard'));
  const ableToMove = stepBy(guards, diagrams);
  return (set) => diagrams.difference(set, ableToMove(set));
}

function wayBack(end: number[], layers: number[], { plant: { moves }, encoding, diagrams }: StateSets): Move[] {
  const undoings = moves.map((move) => encoding.effectOf(move, 'back'));
  let state = end;
  return layers.map((layer) => {
    const before = undoings.map(({ next }) => state.map((value, level) => next[level]?.[value] ?? value));
    const move = before.findLastIndex((values) => !values.includes(-1) && diagrams.has(layer, values));
    state = before[move];
    return moves[move];
  });
}
