import { hasParts, type Plant } from '../plant/plant.js';
import { EFFORT_PER_SECOND } from '../runtime/effort.js';
import { TooLarge } from '../runtime/refusal.js';
import { findDeadlock, type DeadlockSearch } from './deadlock.js';
import type { Limits } from './explore.js';
import { waitsInOneOrder } from './hazard.js';
import { deadlockIn, mayDeadlock } from './symbolic/deadlock.js';
import { suitsDiagrams } from './symbolic/encoding.js';
import { StateSets } from './symbolic/state-sets.js';

/** The diagrams may take this for each state that the list may have, but no more than the second figure. */
const [EFFORT_PER_STATE, MOST_EFFORT] = [25_000, 5 * EFFORT_PER_SECOND];

/** A shortest way into deadlock. It lists up to `mostStates` states, and then goes on with decision diagrams. */
export function searchDeadlock(plant: Plant, limits: Limits, mostStates: number): DeadlockSearch {
  const listed = findDeadlock(plant, { ...limits, memory: limits.memory.scratch() }, mostStates);
  if (listed.isConclusive) return listed;
  if (waitsInOneOrder(plant)) return { deadlock: null, isConclusive: true };
  if (!suitsDiagrams(plant)) return listed;
  const effort = Math.min(MOST_EFFORT, EFFORT_PER_STATE * mostStates);
  const tried = (search: (sets: StateSets) => DeadlockSearch['deadlock']) => {
    try {
      return { deadlock: search(new StateSets(plant, limits, effort)), isConclusive: true };
    } catch (error) {
      if (error instanceof TooLarge) return undefined;
      throw error;
    }
  };
  // A short way can be found even where the set of all states cannot.
  return (
    tried((sets) => (mayDeadlock(sets) ? deadlockIn(sets) : null)) ??
    (hasParts(plant) ? undefined : tried(deadlockIn)) ??
    listed
  );
}
