import type { Supervisor } from '../logic/supervisors/supervisor.js';
import type { Plant } from '../plant/plant.js';
import type { Context } from '../runtime/context.js';
import { Interrupted } from '../runtime/refusal.js';
import { BestBatch } from './best-batch.js';
import type { SearchEnding } from './best-cycle.js';
import { EFFORT_FOR_EACH_WAIT, noSchedule } from './clash.js';
import { withMoments } from './orders/moments.js';
import { replayed, usualEffort, type ScheduleGoal } from './schedule.js';
import { preferredBatch } from './tie-breaks.js';
import { timetableOf, type Timetable } from './timetable.js';
import { timingOf } from './timing.js';

export interface Batched {
  /** Its `period` is the makespan. */
  timetable: Timetable;
  /** No schedule is shorter. */
  bound: number;
  ending: SearchEnding;
  areTimesRounded: boolean;
}

/** The shortest way to make so many jobs of each process, from an empty plant to an empty plant. Random times count at their means. */
export function shortestBatch(
  plant: Plant,
  supervisor: Supervisor,
  quota: number[],
  context: Context,
  {
    tolerance = 1e-6,
    seed = 1,
    effort = usualEffort(context),
  }: Pick<ScheduleGoal, 'tolerance' | 'seed' | 'effort'> = {},
): Batched {
  const timing = timingOf(plant);
  const search = new BestBatch({ timing, supervisor, quota }, context, { tolerance, seed, effort });
  const ending = search.run();
  if (!search.best) {
    if (ending === 'cancelled' || ending === 'time-limit') throw new Interrupted(ending);
    throw noSchedule(timing, ending === 'converged', (lifted) => {
      const any = { tolerance: Number.MAX_VALUE, seed, effort: EFFORT_FOR_EACH_WAIT };
      const trial = new BestBatch({ timing: lifted, supervisor, quota }, context, any);
      trial.run();
      return trial.best !== undefined;
    });
  }
  const timetable = timetableOf(
    timing,
    withMoments(timing, preferredBatch({ timing, supervisor }, search.best, context)),
  );
  const bound = Math.min(search.leastMakespan * timing.tick, timetable.period);
  return {
    timetable: replayed(timetable, supervisor, quota),
    bound,
    ending: timetable.period <= bound * (1 + tolerance) ? 'converged' : ending,
    areTimesRounded: !timing.isExact,
  };
}
