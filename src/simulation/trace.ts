import { declaredNeeds } from '../model/constraints.js';
import { OUTSIDE } from '../plant/stages.js';
import { MOMENTS, type Moment, type Trace } from '../report/simulate.js';
import type { Job, Repair } from './job.js';
import type { Simulator } from './simulator.js';
import type { Changing } from './switchboard.js';
import { isScrapping } from '../plant/moves.js';
import { laneOf } from '../plant/names.js';

type Stay = Pick<Job, 'serial' | 'stage' | 'start' | 'finish'> & {
  leave: number;
  repairs?: Repair[];
  isScrapped: boolean;
};

/** A leg is only a piece of a visit to a trip. If it counted as a whole one, a stretch would end before any vehicle arrived. */
const LEGS_IN_A_VISIT = 5;

/** Runs on until about `visits` visits have ended, and gives them with those still going on, as far as there is room. */
export function recordTrace(simulator: Simulator, visits: number): Trace {
  const { stages, system, resources } = simulator.plant;
  const from = simulator.now;
  const stays: Stay[] = [];
  let counted = 0;
  const repairsOf = new Map<Job, Repair[]>();
  const noteRepair = (job: Job, repair: Repair) => repairsOf.set(job, [...(repairsOf.get(job) ?? []), repair]);
  const note = (job: Job, leave: number, isScrapped = false) => {
    const { serial, stage, start, finish, repair } = job;
    if (repair) noteRepair(job, repair);
    if (counted < 2 * visits && leave > from && !stages[stage].isToCome) {
      stays.push({ serial, stage, start, finish, leave, repairs: repairsOf.get(job), isScrapped });
      counted += stages[stage].leg ? 1 / LEGS_IN_A_VISIT : 1;
    }
    repairsOf.delete(job);
  };
  const changes: Changing[] = [];
  simulator.observer = {
    moved: (job, move, now) => move.from !== OUTSIDE && note(job, now, isScrapping(move)),
    joined: note,
    repaired: noteRepair,
    changed: (changing) => changes.push(changing),
  };
  const lastEvent = simulator.events + 1000 * visits;
  while (counted < visits && simulator.events < lastEvent) simulator.runUntil(Infinity, simulator.events + 1);
  simulator.observer = undefined;
  const to = simulator.now;
  for (const job of simulator.present()) if (job.start < to) note(job, Infinity);

  const serials = [...new Set(stays.map(({ serial }) => serial))].sort((a, b) => a - b);
  const numbers = new Map(serials.map((serial, index) => [serial, index + 1]));
  const within = (time: number) => Math.min(Math.max(time, from), to) - from;
  const outsideOf = (stay: Record<Moment, number>) => {
    const outside = MOMENTS.filter((moment) => stay[moment] < from || stay[moment] > to);
    return outside.length > 0 && { outside };
  };
  const changeovers = [...changes, ...simulator.changing()]
    .map(({ resource, ...change }) => ({
      resource: resources[resource].name,
      isTravel: resources[resource].carrier !== undefined,
      from: resources[resource].settings?.[change.from] ?? '',
      to: resources[resource].settings?.[change.to] ?? '',
      start: within(change.start),
      end: within(change.end),
    }))
    .filter(({ start, end }) => end > start)
    .sort((a, b) => a.start - b.start);
  return {
    length: to - from,
    ...(changeovers.length > 0 && { changeovers }),
    visits: stays
      .sort((a, b) => a.start - b.start)
      .map(({ serial, stage, start, finish, leave, repairs, isScrapped }) => ({
        job: numbers.get(serial) ?? 0,
        process: system.processes[stages[stage].process].name,
        stage: stages[stage].name,
        ...laneOf(simulator.plant, stage),
        resources: declaredNeeds(stages[stage].needs, { resources }).map(({ resource, amount }) => ({
          name: resources[resource].name,
          amount,
        })),
        start: within(start),
        finish: within(finish),
        leave: within(leave),
        ...outsideOf({ start, finish, leave }),
        ...(repairs && {
          repairs: repairs.map((own) => ({
            resource: resources[own.resource].name,
            start: within(own.start),
            end: within(own.end),
          })),
        }),
        ...(isScrapped && { isScrapped }),
      })),
  };
}
