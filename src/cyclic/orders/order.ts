import { applyMove, type Jobs, type Move } from '../../plant/moves.js';
import { OUTSIDE } from '../../plant/stages.js';
import type { CycleAction, PlantTiming } from '../timing.js';

/** An order of moves that ends with the jobs where it started. It fixes the earliest times by longest paths. */
export interface Order {
  start: Jobs;
  actions: CycleAction[];
  /** It runs once, so its first moves find each resource in whichever setting suits. */
  isBatch?: boolean;
  /**
   * The moves from the empty plant to `start`. Only a cycle whose jobs share parts has them: any other can be started by
   * leaving out the jobs that are not there yet.
   */
  leadIn?: CycleAction[];
}

/** The stay of a job or a part: from one position in the order to another, which is `laps` cycles later. */
export interface StageVisit {
  stage: number;
  enteredBy: number;
  leftBy: number;
  laps: number;
}

/** Each stay, in the order of the moves that end them. Jobs leave a stage in the order in which they came. */
export function visitsOf({ start, actions }: Order): StageVisit[] {
  const entries = Array.from(start, (): number[] => []);
  for (let position = 0; position < actions.length; position++)
    for (const stage of actions[position].move.enters) entries[stage].push(position);
  const left = new Int32Array(start.length);
  const visits: StageVisit[] = [];
  for (let leftBy = 0; leftBy < actions.length; leftBy++) {
    for (const stage of actions[leftBy].move.leaves) {
      const [number, perCycle] = [left[stage]++ - start[stage], entries[stage].length];
      const laps = Math.ceil(-number / perCycle) || 0;
      visits.push({ stage, enteredBy: entries[stage][number + laps * perCycle], leftBy, laps });
    }
  }
  return visits;
}

/** By stage: the jobs or parts that never move. */
export function parkedIn({ start, actions }: Order): Jobs {
  const parked = start.slice();
  for (const { move } of actions) for (const stage of move.leaves) parked[stage] = 0;
  return parked;
}

/** By process: how many jobs the order makes. */
export function jobsMade({ plant }: PlantTiming, { actions }: Order): number[] {
  const made = plant.system.processes.map(() => 0);
  for (const { from, move } of actions) if (from === OUTSIDE) made[move.process]++;
  return made;
}

export function countLoads({ actions }: Order): number {
  return actions.reduce((loads, { from }) => loads + Number(from === OUTSIDE), 0);
}

/** The most jobs that are in the plant at once. */
export function mostJobsOf({ plant }: PlantTiming, { start, actions }: Order): number {
  let jobs = start.reduce((sum, own, stage) => sum + (plant.stages[stage].isLead ? own : 0), 0);
  let most = jobs;
  for (const { from, to } of actions)
    most = Math.max(most, (jobs += Number(from === OUTSIDE) - Number(to === OUTSIDE)));
  return most;
}

/** Whether every logical state on the way passes the test, which is also given the move that led there. */
export function everyState({ start, actions }: Order, holds: (jobs: Jobs, move: Move) => boolean): boolean {
  const jobs = start.slice();
  return actions.every(({ move }) => {
    applyMove(jobs, move);
    return holds(jobs, move);
  });
}

/** The same cycle, begun at another position. */
export function rotated(order: Order, first: number): Order {
  const [start, before] = [order.start.slice(), order.actions.slice(0, first)];
  for (const { move } of before) applyMove(start, move);
  return { start, actions: [...order.actions.slice(first), ...before], isBatch: order.isBatch };
}
