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
  if (order.isBatch) return timedOnce(order, arcs, tally);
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

/** A batch has no circuit but the one that its closing arc makes of its longest path. */
function timedOnce(order: Order, arcs: Arc[], tally: Tally): Cycle | undefined {
  const [within, closing] = [0, 1].map((laps) => arcs.filter((arc) => arc.laps === laps));
  const last = order.actions.length - 1;
  const [times, causes] = [new Float64Array(last + 1).fill(-Infinity, 1), new Int32Array(last + 1)];
  if (raise(times, within, ratio(0), tally, causes)) return undefined;
  const critical = closing;
  for (let position = last; position > 0; position = within[causes[position]].from)
    critical.push(within[causes[position]]);
  return {
    ...order,
    period: ratio(times[last]),
    pace: ratio(times[last], countLoads(order)),
    critical: critical.reverse(),
  };
}

/** What an arc adds to a time, in units of one tick divided by `period.over`. */
export function lengthOf({ ticks, laps }: Arc, period: Ratio): number {
  return ticks * period.over - laps * period.ticks;
}

/** Raises the times until every arc holds, by Bellman and Ford's method. If that has no end, returns a circuit to blame. */
export function raise(
  times: Float64Array,
  arcs: Arc[],
  period: Ratio,
  tally: Tally = { spent: 0 },
  causes = new Int32Array(times.length),
): Arc[] | undefined {
  causes.fill(-1);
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
