import type { CriticalLink } from '../../report/schedule.js';
import { ANY } from '../../plant/settings.js';
import { lagOf, type PlantTiming } from '../timing.js';
import { visitsOf, type Order } from './order.js';

/** The move at position `to`, `laps` cycles later, comes at least `ticks` after the move at `from`. */
export interface Arc {
  kind: CriticalLink['kind'];
  from: number;
  to: number;
  ticks: number;
  laps: number;
  /** For an operation or a wait. */
  stage?: number;
  /** For a changeover: the switch, and its settings before and after. */
  change?: { index: number; from: number; to: number };
}

/** All that an order asks of its times, or undefined if it needs a setting that cannot be reached. */
export function arcsOf(timing: PlantTiming, order: Order): Arc[] | undefined {
  const { plant, durations, spans } = timing;
  const changeovers = changeoverArcs(timing, order);
  if (changeovers.some(({ ticks }) => ticks === Infinity)) return undefined;
  const size = order.actions.length;
  const [onward, back]: Arc[][] = [changeovers, []];
  for (const { stage, enteredBy, leftBy, laps } of visitsOf(order)) {
    if (plant.stages[stage].isToCome) continue;
    onward.push({ kind: 'operation', from: enteredBy, to: leftBy, ticks: durations[stage], laps, stage });
    if (spans[stage] < Infinity)
      back.push({ kind: 'wait', from: leftBy, to: enteredBy, ticks: -spans[stage], laps: -laps, stage });
  }
  for (let from = 0; from < size; from++)
    onward.push({ kind: 'order', from, to: (from + 1) % size, ticks: 0, laps: Number(from === size - 1) });
  // In this order, one pass over the arcs follows a whole path forward, and then a whole chain of waits back.
  return [...onward.sort((a, b) => a.from - b.from), ...back.sort((a, b) => b.from - a.from)];
}

/** Goes round a cycle twice, since its first moves find the switches as its last ones leave them. */
function changeoverArcs(timing: PlantTiming, { actions, isBatch }: Order): Arc[] {
  const arcs: Arc[] = [];
  const settings = timing.switches.map(() => ANY);
  const freed = timing.switches.map(() => ({ position: 0, lap: 0 }));
  for (let lap = isBatch ? 0 : -1; lap <= 0 && settings.length > 0; lap++) {
    actions.forEach(({ takes, frees }, position) => {
      for (const taking of takes) {
        const { index, needs, leaves } = taking;
        if (lap === 0 && needs !== ANY && settings[index] !== ANY && needs !== settings[index]) {
          const [ticks, change] = [lagOf(timing, taking, settings[index]), { index, from: settings[index], to: needs }];
          arcs.push({
            kind: 'changeover',
            from: freed[index].position,
            to: position,
            ticks,
            laps: lap - freed[index].lap,
            change,
          });
        }
        if (leaves !== ANY) settings[index] = leaves;
      }
      for (const index of frees) freed[index] = { position, lap };
    });
  }
  return arcs;
}
