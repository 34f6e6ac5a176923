import type { EffortBudget } from '../../runtime/effort.js';
import { ratio, type Ratio } from '../ticks.js';
import type { PlantTiming } from '../timing.js';
import { arcsOf, type Arc } from './arcs.js';
import { countLoads, type Order } from './order.js';

const EFFORT_PER_ARC_MADE = 60;

/** An order with the shortest period that it allows. For a batch, that is its makespan. */
export interface Cycle extends Order {
  period: Ratio;
  /** The period divided by the jobs made in it. */
  pace: Ratio;
  /** A circuit of arcs that no shorter period satisfies. */
  critical: Arc[];
}

/** Effort is counted here without ending the attempt, so that a finished evaluation is never lost. */
export type Tally = Pick<EffortBudget, 'spent'>;

/**
 * Starts from a period of 0. As long as some circuit of arcs needs more, it takes that circuit's own period. Returns
 * undefined if the waits allow no period.
 */
export function timed(timing: PlantTiming, order: Order, tally: Tally = { spent: 0 }): Cycle | undefined {
  const arcs = arcsOf(timing, order);
  if (!arcs) return undefined;
  tally.spent += EFFORT_PER_ARC_MADE * arcs.length;
  let [period, critical] = [ratio(0), [] as Arc[]];
  for (;;) {
    const circuit = raise(new Float64Array(order.actions.length), arcs, period, tally);
    if (!circuit) return { ...order, period, pace: ratio(period.ticks, period.over * countLoads(order)), critical };
    const laps = circuit.reduce((sum, arc) => sum + arc.laps, 0);
    if (laps <= 0) return undefined;
    const ticks = circuit.reduce((sum, arc) => sum + arc.ticks, 0);
    [period, critical] = [ratio(ticks, laps), circuit];
  }
}

/** What an arc adds to a time, in units of one tick divided by `period.over`. */
export function lengthOf({ ticks, laps }: Arc, period: Ratio): number {
  return ticks * period.over - laps * period.ticks;
}

/** Raises the times until every arc holds, by Bellman and Ford's method. If that has no end, returns a circuit to blame. */
export function raise(times: Float64Array, arcs: Arc[], period: Ratio, tally: Tally = { spent: 0 }): Arc[] | undefined {
  const causes = new Int32Array(times.length).fill(-1);
  for (let hasRisen = true; hasRisen;) {
    hasRisen = false;
    for (let index = 0; index < arcs.length; index++) {
      const arc = arcs[index];
      const time = times[arc.from] + lengthOf(arc, period);
      if (time <= times[arc.to]) continue;
      times[arc.to] = time;
      causes[arc.to] = index;
      hasRisen = true;
    }
    tally.spent += 4 * arcs.length;
    const circuit = hasRisen && circuitAmong(causes, arcs);
    if (circuit) return circuit;
  }
  return undefined;
}

function circuitAmong(causes: Int32Array, arcs: Arc[]): Arc[] | undefined {
  const reachedFrom = new Int32Array(causes.length).fill(-1);
  for (let first = 0; first < causes.length; first++) {
    let position = first;
    while (reachedFrom[position] < 0 && causes[position] >= 0) {
      reachedFrom[position] = first;
      position = arcs[causes[position]].from;
    }
    if (reachedFrom[position] !== first) continue;
    const circuit = [arcs[causes[position]]];
    for (let { from } = circuit[0]; from !== position; from = arcs[causes[from]].from) circuit.push(arcs[causes[from]]);
    return circuit.reverse();
  }
  return undefined;
}
