import type { Need } from '../model/system.js';
import { OUTSIDE, type PlantStage } from './stages.js';
import { NO_DEPARTURE, NO_STAGE, type EventTable, type PlantEvent } from './table.js';

/** The number of jobs at each stage: a logical state (Definition 2 of the paper). */
export type Jobs = Int32Array;

/** One outcome of an event that takes no time, as logical states see it. The controller makes loads and advances. The plant
 * makes unloadings, draws and scrappings by itself. */
export interface Move {
  /** Its index in `Plant.moves`. */
  id: number;
  event: PlantEvent;
  process: number;
  /** The stages that lose a job, and those that gain one. */
  leaves: number[];
  enters: number[];
  /**
   * The first of each. `from` is `OUTSIDE` for the load that begins a job, and `to` for an unloading or a scrapping.
   */
  from: number;
  to: number;
  /** The odds of this outcome, and the process that it earns a good job, or `NO_DEPARTURE`. */
  odds: number;
  departure: number;
  /** It is possible only while this stage is empty. For most moves it is `OUTSIDE`. */
  unless: number;
  /** The event's guard: what must be free. */
  extra: Need[];
}

/** Events that leave the logical state as it is have no move. Among those are all the timed ones. */
export function movesOf({ places, events }: EventTable, stages: PlantStage[]): Move[] {
  const moves: Move[] = [];
  const stagesOf = (own: number[]) => own.map((place) => places[place].stage).filter((stage) => stage !== NO_STAGE);
  for (const event of events) {
    if (event.trigger === 'timed') continue;
    for (const { puts, odds, departure } of event.outcomes) {
      const [leaves, enters] = [stagesOf(event.takes), stagesOf(puts)];
      const [from, to] = [leaves.at(0) ?? OUTSIDE, enters.at(0) ?? OUTSIDE];
      if (from === to && leaves.length === enters.length && leaves.length < 2) continue;
      const { process } = stages[from === OUTSIDE ? to : from];
      const unless = event.unless === undefined ? OUTSIDE : places[event.unless].stage;
      moves.push({
        id: moves.length,
        event,
        process,
        leaves,
        enters,
        from,
        to,
        odds,
        departure,
        unless,
        extra: event.guard,
      });
    }
  }
  return moves;
}

export function isScrapping({ to, departure }: Move): boolean {
  return to === OUTSIDE && departure === NO_DEPARTURE;
}

export function isDraw(move: Move): boolean {
  return !isControlled(move) && move.to !== OUTSIDE;
}

export function isControlled({ event }: Move): boolean {
  return event.trigger === 'controlled';
}

/** Whether the jobs are there and the resources free, if every job counts as finished. */
export function isFeasible({ leaves, extra, unless }: Move, jobs: Jobs, free: Int32Array): boolean {
  if (unless !== OUTSIDE && jobs[unless] > 0) return false;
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
