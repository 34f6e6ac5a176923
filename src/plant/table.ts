import type { Need } from '../model/system.js';

/**
 * Everything that can happen in a plant, as a stochastic Petri net: jobs lie in places, and events take them from some
 * places and put them into others. `step` defines what the table means, and every analysis is derived from it.
 */
export interface EventTable {
  /** The resources' capacities, followed by one for each job limit and each quota of a round. A limit acts as a resource
   * held from load to unloading. */
  capacities: Int32Array;
  places: Place[];
  events: PlantEvent[];
  /** The events of each kind, in the order of `events`. */
  byTrigger: Record<Trigger, PlantEvent[]>;
}

export interface Place {
  /**
   * The stage that its jobs are at. Logical states count jobs by stage, and do not tell a stage's places apart.
   * It is `NO_STAGE` for a place that keeps a resource's setting, or counts the loads of a round.
   */
  stage: number;
  /** What each job holds while it lies here. */
  holds: Need[];
  /** The most that it can have, and what it has in the empty plant if that is not 0. */
  most: number;
  initial?: number;
}

export const NO_STAGE = -1;

/**
 * A `controlled` event happens when the controller decides so. A `timed` one happens after an exponential time, and
 * keeps its job at the same stage. An `immediate` one happens as soon as it can, before any other.
 */
export type Trigger = 'controlled' | 'timed' | 'immediate';

export interface PlantEvent {
  trigger: Trigger;
  /** One job is taken from each of these places. A timed event takes exactly one job. */
  takes: number[];
  /** The resources that must be free. They are what the jobs hold after the event, beyond what they held before. */
  guard: Need[];
  /** It is enabled only while this place is empty. */
  unless?: number;
  /** For a timed event, its rate for each job in the place; otherwise 0. */
  rate: number;
  /** One of these is drawn. Their odds add up to 1. */
  outcomes: Outcome[];
}

export interface Outcome {
  odds: number;
  /** One job is put into each of these places. */
  puts: number[];
  /** The process that earns a finished job, or `NO_DEPARTURE`. */
  departure: number;
}

export const NO_DEPARTURE = -1;

/** The number of jobs in each place. The paper calls it a refined state, and reports call it a node. */
export type Marking = Int32Array;

/** An outcome that earns nothing. */
export function putting(puts: number[], odds = 1): Outcome {
  return { odds, puts, departure: NO_DEPARTURE };
}

export function emptyTable(capacities: Int32Array): EventTable {
  return { capacities, places: [], events: [], byTrigger: { controlled: [], timed: [], immediate: [] } };
}

/** Returns the number of the new place. */
export function addPlace({ places }: EventTable, place: Place): number {
  return places.push(place) - 1;
}

/** Returns the number of the new capacity. */
export function addCapacity(table: EventTable, capacity: number): number {
  table.capacities = Int32Array.of(...table.capacities, capacity);
  return table.capacities.length - 1;
}

/** Lets a controlled event also take from one place, or from none, and put into another. */
export function extendEvent(table: EventTable, event: PlantEvent, taken: number[], put: number): void {
  event.takes.push(...taken);
  for (const { puts } of event.outcomes) puts.push(put);
  event.guard = guardOf(table, event.takes, event.outcomes);
}

/** Works out the event's guard, and leaves out the outcomes that have no chance. */
export function addEvent(
  table: EventTable,
  trigger: Trigger,
  takes: number[],
  outcomes: Outcome[],
  rate = 0,
): PlantEvent {
  const possible = outcomes.filter(({ odds }) => odds > 0);
  const guard = trigger === 'controlled' ? guardOf(table, takes, possible) : [];
  const event: PlantEvent = { trigger, takes, guard, rate, outcomes: possible };
  table.events.push(event);
  table.byTrigger[trigger].push(event);
  return event;
}

/** Only the controller grants resources, so only its events need a guard. It must cover every outcome. */
function guardOf({ places }: EventTable, takes: number[], outcomes: Outcome[]): Need[] {
  const heldIn = (occupied: number[], resource: number) =>
    occupied.reduce(
      (sum, place) => sum + (places[place].holds.find((need) => need.resource === resource)?.amount ?? 0),
      0,
    );
  const guard: Need[] = [];
  for (const { puts } of outcomes) {
    for (const place of puts) {
      for (const { resource } of places[place].holds) {
        const amount = heldIn(puts, resource) - heldIn(takes, resource);
        const known = guard.find((need) => need.resource === resource);
        if (known) known.amount = Math.max(known.amount, amount);
        else if (amount > 0) guard.push({ resource, amount });
      }
    }
  }
  return guard;
}
