import { NO_DEPARTURE, type EventTable, type Marking, type PlantEvent } from './table.js';

// The meaning of the event table. It is written to be read, not to be fast: the explorer, the block solver, the
// simulator and the exported controller each have a faster form of their own, and test/plant holds them to this one.

export interface Successor {
  marking: Marking;
  odds: number;
  /** The process that earns a finished job on the way there, or `NO_DEPARTURE`. */
  departure: number;
}

/** Whether the event has its jobs, and its resources are free. A supervisor may still forbid a controlled event. */
export function isEnabled(table: EventTable, marking: Marking, { takes, guard, unless }: PlantEvent): boolean {
  return (
    (unless === undefined || marking[unless] === 0) &&
    takes.every((place) => marking[place] > 0 && marking[place] >= takes.filter((other) => other === place).length) &&
    guard.every(({ resource, amount }) => amount <= freeUnits(table, marking, resource))
  );
}

/** How often a timed event happens. The jobs in its place are all in process at once. */
export function rateOf(marking: Marking, { rate, takes: [place] }: PlantEvent): number {
  return rate * marking[place];
}

/** Where an enabled event can lead, once the immediate events that follow from it have happened too. */
export function step(table: EventTable, marking: Marking, event: PlantEvent): Successor[] {
  const successors: Successor[] = [];
  for (const { odds, puts, departure } of event.outcomes) {
    const after = marking.slice();
    for (const place of event.takes) after[place]--;
    for (const place of puts) after[place]++;
    const due = table.byTrigger.immediate.find((next) => isEnabled(table, after, next));
    for (const next of due ? step(table, after, due) : [{ marking: after, odds: 1, departure }]) {
      successors.push({
        marking: next.marking,
        odds: odds * next.odds,
        departure: departure === NO_DEPARTURE ? next.departure : departure,
      });
    }
  }
  return successors;
}

/** Equation 1 of the paper. */
export function freeUnits({ capacities, places }: EventTable, marking: Marking, resource: number): number {
  let free = capacities[resource];
  for (let place = 0; place < marking.length; place++) {
    if (marking[place] === 0) continue;
    for (const need of places[place].holds) if (need.resource === resource) free -= marking[place] * need.amount;
  }
  return free;
}
