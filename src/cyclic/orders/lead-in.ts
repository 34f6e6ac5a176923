import { ratio } from '../ticks.js';
import type { CycleAction, PlantTiming } from '../timing.js';
import { arcsOf, type Arc } from './arcs.js';
import type { TimedCycle } from './moments.js';
import { visitsOf } from './order.js';
import { raise } from './period.js';

/** So many cycles may pass between the lead-in and the first that keeps the cycle's own times. */
const CYCLES_TO_SETTLE = [0, 1, 2, 4, 8, 16];

/**
 * The lead-in and the first cycles after it, with moments that keep every wait. They count back from the beginning of
 * the next cycle, which has the cycle's own moments. Undefined if no such moments are found.
 */
export function timedLeadIn(
  timing: PlantTiming,
  cycle: TimedCycle,
): { action: CycleAction; moment: number }[] | undefined {
  const { leadIn = [], period, moments } = cycle;
  const size = cycle.actions.length;
  // After these cycles, each job that is left has entered its stage on time.
  const pinned = 1 + visitsOf(cycle).reduce((most, { laps }) => Math.max(most, laps), 1);
  for (const settling of CYCLES_TO_SETTLE) {
    const actions = [...leadIn, ...Array.from({ length: settling + pinned }, () => cycle.actions).flat()];
    const arcs = arcsOf(timing, { start: new Int32Array(cycle.start.length), actions, isBatch: true })
      ?.filter(({ laps }) => laps === 0)
      .map((arc): Arc => ({ ...arc, ticks: arc.ticks * period.over }));
    if (!arcs) return undefined;
    const first = actions.length - pinned * size;
    for (let step = 1; step < pinned * size; step++) {
      const ticks = moments[step % size] + Math.floor(step / size) * period.ticks - moments[0];
      arcs.push({ kind: 'order', from: first, to: first + step, ticks, laps: 0 });
      arcs.push({ kind: 'order', from: first + step, to: first, ticks: -ticks, laps: 0 });
    }
    const times = new Float64Array(actions.length);
    if (raise(times, arcs, ratio(0))) continue;
    const origin = times[first] - moments[0] + pinned * period.ticks;
    return actions.map((action, position) => ({ action, moment: times[position] - origin }));
  }
  return undefined;
}
