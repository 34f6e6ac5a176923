import { OUTSIDE } from '../../plant/stages.js';
import type { PlantTiming } from '../timing.js';
import { visitsOf, type Order, type StageVisit } from './order.js';

export interface JourneyVisit extends StageVisit {
  /** How many cycles before the stay begins its job was begun. */
  cyclesAgo: number;
}

/** The stays of one job and of its parts. Each branch is listed up to its end before the next. */
export type Journey = JourneyVisit[];

/** In the order of the loads that begin jobs. What a join makes belongs to the job of its lead part, or else of its first. */
export function journeysOf({ plant }: PlantTiming, order: Order): Journey[] {
  const { actions } = order;
  const begun = actions.map((): StageVisit[] => []);
  for (const visit of visitsOf(order)) begun[visit.enteredBy].push(visit);
  const goesOn = ({ stage, leftBy }: StageVisit) => {
    const { leaves } = actions[leftBy].move;
    return leaves.length === 1 || stage === (leaves.find((own) => plant.stages[own].isLead) ?? leaves[0]);
  };
  return actions.flatMap(({ from }, load) => {
    if (from !== OUTSIDE) return [];
    const [journey, open]: Journey[] = [[], []];
    const begin = (position: number, cyclesAgo: number) => {
      for (const { stage, leftBy, laps } of begun[position])
        open.push({ stage, enteredBy: position, leftBy, laps, cyclesAgo });
    };
    begin(load, 0);
    for (let visit = open.pop(); visit; visit = open.pop()) {
      journey.push(visit);
      if (goesOn(visit)) begin(visit.leftBy, visit.cyclesAgo + visit.laps);
    }
    return [journey];
  });
}

/** Whether some join puts together parts of different jobs. Such jobs cannot be left out one by one. */
export function sharesParts(journeys: Journey[]): boolean {
  const owners = new Map<number, number>();
  return journeys.some((journey, job) =>
    journey.some(({ leftBy, cyclesAgo, laps }) => {
      const owner = job + journeys.length * (cyclesAgo + laps);
      if (!owners.has(leftBy)) owners.set(leftBy, owner);
      return owners.get(leftBy) !== owner;
    }),
  );
}

/** The order with only these of its jobs, which must share no parts. A job that never moves is in no journey, so it is left out too. */
export function withJourneys(order: Order, journeys: Journey[]): Order {
  const start = new Int32Array(order.start.length);
  const isKept = new Uint8Array(order.actions.length);
  for (const { stage, enteredBy, leftBy, laps } of journeys.flat()) {
    start[stage] += laps;
    isKept[enteredBy] = isKept[leftBy] = 1;
  }
  return { ...order, start, actions: order.actions.filter((_, position) => isKept[position]) };
}
