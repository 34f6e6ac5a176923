import { applyMove, type Jobs } from '../../plant/moves.js';
import { OUTSIDE } from '../../plant/stages.js';
import type { CycleAction, PlantTiming } from '../timing.js';

/** An order of moves that ends with the jobs where it started. It fixes the earliest times by longest paths. */
export interface Order {
  start: Jobs;
  actions: CycleAction[];
  /** It runs once, so its first moves find each resource in whichever setting suits. */
  isBatch?: boolean;
}

/** A job's stay: from one position in the order to another, which is `laps` cycles later. */
export interface StageVisit {
  stage: number;
  enteredBy: number;
  leftBy: number;
  laps: number;
}

/** By the position that begins it: each stay. Jobs leave a stage in the order in which they came. */
export function visitsOf({ start, actions }: Order): (StageVisit | undefined)[] {
  const entries = Array.from(start, (): number[] => []);
  actions.forEach(({ to }, position) => to !== OUTSIDE && entries[to].push(position));
  const left = new Int32Array(start.length);
  const visits = new Array<StageVisit | undefined>(actions.length).fill(undefined);
  actions.forEach(({ from: stage }, leftBy) => {
    if (stage === OUTSIDE) return;
    const [number, perCycle] = [left[stage]++ - start[stage], entries[stage].length];
    const laps = Math.ceil(-number / perCycle) || 0;
    const enteredBy = entries[stage][number + laps * perCycle];
    visits[enteredBy] = { stage, enteredBy, leftBy, laps };
  });
  return visits;
}

/** Each job's stays, in the order of the loads. */
export function journeysOf(order: Order): StageVisit[][] {
  const visits = visitsOf(order);
  return order.actions.flatMap(({ from }, load) => {
    if (from !== OUTSIDE) return [];
    const journey: StageVisit[] = [];
    for (let visit = visits[load]; visit; visit = visits[visit.leftBy]) journey.push(visit);
    return [journey];
  });
}

/** The order with only these of its jobs. A job that never moves is in no journey, so it is left out too. */
export function withJourneys(order: Order, journeys: StageVisit[][]): Order {
  const start = new Int32Array(order.start.length);
  const isKept = new Uint8Array(order.actions.length);
  for (const { stage, enteredBy, leftBy, laps } of journeys.flat()) {
    start[stage] += laps;
    isKept[enteredBy] = isKept[leftBy] = 1;
  }
  return { ...order, start, actions: order.actions.filter((_, position) => isKept[position]) };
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
export function mostJobsOf({ start, actions }: Order): number {
  let jobs = start.reduce((sum, own) => sum + own, 0);
  let most = jobs;
  for (const { from, to } of actions)
    most = Math.max(most, (jobs += Number(from === OUTSIDE) - Number(to === OUTSIDE)));
  return most;
}

/** Whether every logical state on the way passes the test. */
export function everyState({ start, actions }: Order, holds: (jobs: Jobs) => boolean): boolean {
  const jobs = start.slice();
  return actions.every(({ move }) => {
    applyMove(jobs, move);
    return holds(jobs);
  });
}

/** The same cycle, begun at another position. */
export function rotated(order: Order, first: number): Order {
  const [start, before] = [order.start.slice(), order.actions.slice(0, first)];
  for (const { move } of before) applyMove(start, move);
  return { ...order, start, actions: [...order.actions.slice(first), ...before] };
}
