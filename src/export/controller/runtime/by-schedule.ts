import { ScheduleRun } from '../../../policy/schedule/schedule-run.js';
import { startUp } from '../../../policy/schedule/start-up.js';
import type { ScheduleData } from './data.js';
import type { Decider } from './decider.js';
import { floorsOf } from './floor.js';
import { UnknownStateError } from './jobs.js';
import { movesOf } from './moves.js';
import type { Shop } from './shop.js';

/** @param present The shop as the plant starts. */
export function bySchedule(data: ScheduleData, present: Shop): Decider {
  const moves = movesOf(data);
  const floorOf = floorsOf(data, { limits: data.limits, forbidden: [] });
  const prelude = startUp(data.schedule, moves, floorOf(present).jobs);
  if (!prelude) throw new UnknownStateError('The schedule never has these jobs in the plant together.');
  const run = new ScheduleRun(data.schedule, moves, data.switches ?? [], prelude);
  return {
    decide(shop, now) {
      const floor = floorOf(shop);
      return run.decide({
        now,
        settingOf: (resource) => shop.settingOf(resource),
        isFree: (resource) => shop.isFree(resource),
        allows: (move) => floor.allows(move),
      });
    },
    wakeAt: () => run.wakeAt,
  };
}
