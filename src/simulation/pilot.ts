import type { Monitor } from '../runtime/monitor.js';
import type { Simulator } from './simulator.js';

/** In a plant with fewer stages, events are so quick that the shortest runs fit in any time limit. */
export const LEAST_STAGES_TO_HURRY = 200;
/** A pilot run looks at the clock after this many events, and no run is shorter. */
const EVENTS_IN_A_SLICE = 250;
/** The share of the time left that one run may take, so that several runs end in time. */
const SHARE_OF_TIME = 0.05;

/**
 * Makes a pilot run of `events` events, or fewer if time is short. Returns how many events each further run can afford.
 * @param isOverdue Whether the time is already up.
 */
export function runPilot(pilot: Simulator, monitor: Monitor, events: number, isOverdue: boolean): number {
  if (pilot.plant.stages.length < LEAST_STAGES_TO_HURRY || (monitor.deadline === Infinity && !isOverdue)) {
    pilot.runUntil(Infinity, events);
    return Infinity;
  }
  const started = monitor.now();
  const allowed = isOverdue ? 0 : SHARE_OF_TIME * (monitor.deadline - started);
  let spent: number;
  do {
    pilot.runUntil(Infinity, pilot.events + EVENTS_IN_A_SLICE);
    spent = Math.max(1, monitor.now() - started);
  } while (pilot.events < events && spent < allowed);
  return Math.max(EVENTS_IN_A_SLICE, (pilot.events * allowed) / spent);
}
