import type { Plant } from '../../plant/plant.js';
import type { Deadlock, StatesReport } from '../../report/states.js';
import { TooLarge } from '../../runtime/refusal.js';
import { count } from '../../wording/numbers.js';
import type { Limits } from '../explore.js';
import { deadlockIn, mayDeadlock } from './deadlock.js';
import { StateSets } from './state-sets.js';

/** No other way of counting can help. */
export class Uncountable extends TooLarge {}

/** Counts the states of the uncontrolled system without listing them. The plant must suit diagrams. */
export function censusByDiagrams(
  plant: Plant,
  limits: Limits,
  mostEffort?: number,
): Omit<StatesReport['states'], 'admitted'> & { deadlock: Deadlock | null } {
  const sets = new StateSets(plant, limits, mostEffort);
  const reachable = sets.size(sets.reachable());
  if (reachable > Number.MAX_SAFE_INTEGER) {
    const size = reachable < Infinity ? `about ${count(reachable)}` : 'more than 1e308';
    throw new Uncountable(`The model has ${size} logical states, which are too many to count exactly.`);
  }
  const safe = sets.safe();
  if (safe === sets.reachable()) return { reachable, safe: reachable, boundary: 0, deadlock: null };
  const boundary = sets.size(sets.diagrams.difference(sets.step(safe), safe));
  return { reachable, safe: sets.size(safe), boundary, deadlock: mayDeadlock(sets) ? deadlockIn(sets) : null };
}
