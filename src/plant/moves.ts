import type { Need } from '../model/system.js';
import { OUTSIDE, type PlantStage } from './stages.js';
import type { EventTable, PlantEvent } from './table.js';

/** The number of jobs at each stage: a logical state (Definition 2 of the paper). */
export type Jobs = Int32Array;

/** One outcome of an event that takes no time, as logical states see it: a load, an advance or an unloading. */
export interface Move {
  /** Its index in `Plant.moves`. */
  id: number;
  event: PlantEvent;
  process: number;
  /** The stages that lose a job, and those that gain one. */
  leaves: number[];
  enters: number[];
  /** The edge by which users know it. `from` is `OUTSIDE` for a load, and `to` for an unloading. */
  from: number;
  to: number;
  /** The event's guard: what must be free. */
  extra: Need[];
}

/** Timed events leave the logical state as it is, so they have no move. */
export function movesOf({ places, events }: EventTable, stages: PlantStage[]): Move[] {
  const moves: Move[] = [];
  const stageOf = (place: number) => places[place].stage;
  for (const event of events) {
    if (event.trigger === 'timed') continue;
    for (const { puts } of event.outcomes) {
      const [leaves, enters] = [event.takes.map(stageOf), puts.map(stageOf)];
      const [from, to] = [leaves.at(0) ?? OUTSIDE, enters.at(0) ?? OUTSIDE];
      const { process } = stages[from === OUTSIDE ? to : from];
      moves.push({ id: moves.length, event, process, leaves, enters, from, to, extra: event.guard });
    }
  }
  return moves;
}

export function isControlled({ event }: Move): boolean {
  return event.trigger === 'controlled';
}

/** Whether the jobs are there and the resources free, if every job counts as finished. */
export function isFeasible({ leaves, extra }: Move, jobs: Jobs, free: Int32Array): boolean {
  for (let i = 0; i < leaves.length; i++) if (jobs[leaves[i]] === 0) return false;
  return fits(extra, free);
}

/** With `times` −1, takes the move back. */
export function applyMove(jobs: Jobs, { leaves, enters }: Move, times = 1): void {
  for (let i = 0; i < leaves.length; i++) jobs[leaves[i]] -= times;
  for (let i = 0; i < enters.length; i++) jobs[enters[i]] += times;
}

export function addNeeds(free: Int32Array, needs: Need[], times: number): void {
  for (let i = 0; i < needs.length; i++) free[needs[i].resource] += times * needs[i].amount;
}

export function fits(needs: Need[], free: Int32Array): boolean {
  for (let i = 0; i < needs.length; i++) if (needs[i].amount > free[needs[i].resource]) return false;
  return true;
}
