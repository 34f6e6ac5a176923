import { isChange } from '../../../plant/settings.js';
import { ScheduleRun } from '../../../policy/schedule/schedule-run.js';
import { startUp } from '../../../policy/schedule/start-up.js';
import type { ScheduleData } from './data.js';
import { floorsOf, movesOf } from './floor.js';
import { UnknownStateError, type Decider, type JobBook } from './jobs.js';

/** @param present The jobs that the plant starts with. */
export function bySchedule(data: ScheduleData, present: JobBook): Decider {
  const moves = movesOf(data);
  const floorOf = floorsOf(data, { limits: data.limits, forbidden: [] });
  const prelude = startUp(data.schedule, moves, floorOf(present).jobs);
  if (!prelude) throw new UnknownStateError('The schedule never has these jobs in the plant together.');
  const run = new ScheduleRun(data.schedule, moves, data.switches ?? [], prelude);
  return {
    decide(book, { now, isChanging, settingOf }) {
      const floor = floorOf(book);
      const holders = (resource: number) => data.switches?.find((own) => own.resource === resource)?.stages ?? [];
      const decision = run.decide({
        now,
        settingOf,
        isFree: (resource) => !isChanging(resource) && holders(resource).every((stage) => floor.jobs[stage] === 0),
        allows: (move) =>
          floor.allows(move) &&
          !data.switches?.some(({ resource, stages }) => isChanging(resource) && stages.includes(move.to)),
      });
      return decision && (isChange(decision) ? decision : decision.index);
    },
    wakeAt: () => run.wakeAt,
  };
}
