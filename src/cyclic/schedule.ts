import type { Supervisor } from '../logic/supervisors/supervisor.js';
import type { Plant } from '../plant/plant.js';
import type { Context } from '../runtime/context.js';
import { EFFORT_PER_SECOND } from '../runtime/effort.js';
import { Interrupted, Refusal } from '../runtime/refusal.js';
import { BestCycle, type SearchEnding } from './best-cycle.js';
import { loadBound } from './bound.js';
import { EFFORT_FOR_EACH_WAIT, noSchedule } from './clash.js';
import { withMoments } from './orders/moments.js';
import { countLoads } from './orders/order.js';
import type { CycleProblem } from './problem.js';
import { faultIn } from './replay.js';
import { proportionsOf, startOfRound } from './rounds.js';
import { valueOf } from './ticks.js';
import { preferred, withoutEarlyChangeovers } from './tie-breaks.js';
import { timetableOf, type Timetable } from './timetable.js';
import { timingOf } from './timing.js';

export { hasOnlyFixedTimes } from './timing.js';

export interface ScheduleGoal {
  /** The relative gap between the bounds at which the search stops. */
  tolerance?: number;
  seed?: number;
  /** A throughput. The search stops as soon as `upper` is no more than this. */
  toBeat?: number;
  /** A throughput. The search stops as soon as `lower` is this much. */
  toReach?: number;
  /** The most effort to spend. The default is `usualEffort`. */
  effort?: number;
  /** Takes the first of equally quick schedules, which saves time where only the throughput counts. */
  skipsTieBreaks?: boolean;
}

export interface Scheduled {
  /** The throughput of the timetable, and one that no schedule exceeds. */
  lower: number;
  upper: number;
  /** `converged` if the bounds have met, or if `upper` has come down to `toBeat`. */
  ending: SearchEnding;
  timetable: Timetable;
  /** The situations and the labels that the exact search went through. */
  size: { states: number; labels: number };
  /** Whether the times, or the mix, had to be rounded. */
  isRounded: { times: boolean; mix: boolean };
}

/**
 * The best repeating schedule for a plant with fixed times, replayed before it is returned. At a limit of time, memory
 * or effort, the best so far is returned. If there is no schedule, the refusal `no-schedule` says why.
 */
export function bestSchedule(
  plant: Plant,
  supervisor: Supervisor,
  context: Context,
  goal: ScheduleGoal = {},
): Scheduled {
  const { tolerance = 1e-6, seed = 1, toBeat, toReach, effort = usualEffort(context) } = goal;
  const timing = timingOf(plant);
  const proportions = proportionsOf(plant);
  const problem: CycleProblem = {
    timing,
    supervisor,
    proportions,
    bound: loadBound(timing, proportions?.quota, context.solveProgram),
  };
  const [paceToBeat, paceToReach] = [toBeat, toReach].map((rate) => (rate ? 1 / (rate * timing.tick) : undefined));
  const search = new BestCycle(problem, context, { tolerance, seed, effort, paceToBeat, paceToReach });
  const ending = search.run();
  if (!search.best) {
    if (ending === 'cancelled' || ending === 'time-limit') throw new Interrupted(ending);
    throw noSchedule(timing, ending === 'converged', (lifted) => {
      const any = { tolerance: Number.MAX_VALUE, seed, effort: EFFORT_FOR_EACH_WAIT };
      const trial = new BestCycle({ ...problem, timing: lifted }, context, any);
      trial.run();
      return trial.best !== undefined;
    });
  }
  if (search.best.period.ticks === 0)
    throw Refusal.because('unbounded', 'Jobs can be made in no time at all, so the throughput has no limit.');

  const chosen = goal.skipsTieBreaks
    ? withoutEarlyChangeovers(timing, search.best)
    : preferred(problem, search.best, search.placer, search.effort);
  const firstLoad = chosen.actions.findIndex((action) => timing.loads.includes(action));
  const cycle = withMoments(
    timing,
    chosen,
    (proportions?.isRound ? startOfRound(chosen.actions, proportions.quota) : undefined) ?? firstLoad,
  );
  const timetable = replayed(timetableOf(timing, cycle), supervisor, proportions?.quota);

  const lower = countLoads(cycle) / timetable.period;
  // The load bound comes from a solver in floating point. A gap as small as its error is none.
  const gap = valueOf(cycle.pace) / Math.max(search.leastPace, Number.EPSILON);
  const upper = gap < 1 + 1e-11 ? lower : lower * gap;
  return {
    lower,
    upper,
    ending: gap <= 1 + tolerance ? 'converged' : ending,
    timetable,
    size: search.size,
    isRounded: { times: !timing.isExact, mix: proportions?.isExact === false },
  };
}

/** A throughput that no schedule exceeds, under any supervisor. It takes one small LP. */
export function throughputBound(plant: Plant, { solveProgram }: Pick<Context, 'solveProgram'>): number {
  const timing = timingOf(plant);
  return 1 / (timing.tick * loadBound(timing, proportionsOf(plant)?.quota, solveProgram).pace);
}

/** Without a time limit, a search that cannot close its bounds must still end. */
export function usualEffort({ monitor }: Context): number {
  return monitor.deadline < Infinity ? Infinity : 15 * EFFORT_PER_SECOND;
}

/**
 * The optimal supervisor may search, and so run into the limit that has just ended the search for a schedule. It need
 * not be asked, since a replay in which every job gets out shows that each state was safe.
 */
export function replayed(timetable: Timetable, supervisor: Supervisor, quota?: number[]): Timetable {
  const fault = faultIn(timetable, supervisor.choice.kind === 'optimal' ? { admits: () => true } : supervisor, quota);
  if (fault) throw new Error(`A schedule failed its replay: ${fault}.`);
  return timetable;
}
