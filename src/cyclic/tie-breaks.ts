import { attempt, EFFORT_PER_SECOND, EffortBudget } from '../runtime/effort.js';
import { shareOfWaitsUsed, withWaitsCut } from './orders/moments.js';
import { countLoads, mostJobsOf } from './orders/order.js';
import { timed, type Cycle } from './orders/period.js';
import { changeoverTicks, withLeastWaiting } from './orders/sliding.js';
import type { Placer } from './placing/placer.js';
import { accepted, type CycleProblem } from './problem.js';
import { isLess, ratio } from './ticks.js';
import type { PlantTiming } from './timing.js';

/** Each preference is given up after this much effort without a gain, or this many attempts. */
const [PATIENCE, MOST_ATTEMPTS] = [0.08 * EFFORT_PER_SECOND, 400];

/**
 * Among cycles that are as quick, looks for jobs that share no parts, then few jobs to the cycle, then few jobs in the
 * plant, then slack in the waits, and last for little travel and little waiting.
 */
export function preferred(problem: CycleProblem, found: Cycle, placer: Placer, effort: EffortBudget): Cycle {
  const { timing } = problem;
  let best = withoutEarlyChangeovers(timing, found);
  const pursue = (isOver: () => boolean, tryOnce: (turn: number) => Cycle | undefined) =>
    attempt(() => {
      effort.allowed = effort.spent + PATIENCE;
      for (let failures = 0; failures < MOST_ATTEMPTS && !isOver(); failures++) {
        const better = tryOnce(failures);
        if (better && !isLess(best.pace, better.pace))
          [best, failures, effort.allowed] = [better, -1, effort.spent + PATIENCE];
      }
    });
  const anew = (turn: number, mostJobs: number, within = problem) =>
    turn % 2 === 0
      ? placer.build(countLoads(best), best.period, mostJobs, within)
      : placer.rebuild(best, best.period, mostJobs, within);

  const multiples = () => countLoads(best) / placer.leastJobs;
  const withMultiple = (multiple: number) => {
    const jobs = placer.leastJobs * multiple;
    return placer.build(jobs, ratio(jobs * best.pace.ticks, best.pace.over));
  };
  pursue(
    () => !best.leadIn,
    (turn) => withMultiple(1 + (turn % multiples())),
  );
  pursue(
    () => multiples() === 1,
    (turn) => withMultiple(1 + (turn % (multiples() - 1))),
  );
  pursue(
    () => mostJobsOf(timing, best) === 1,
    (turn) => anew(turn, mostJobsOf(timing, best) - 1),
  );
  let known = { cycle: best, share: shareOfWaitsUsed(timing, best) };
  const shareUsed = () =>
    (known.cycle === best ? known : (known = { cycle: best, share: shareOfWaitsUsed(timing, best) })).share;
  pursue(
    () => shareUsed() === 0,
    (turn) => {
      const cut = withWaitsCut(timing, shareUsed() * Math.max(0, 1.1 * placer.random() - 0.15));
      const cycle = anew(turn, mostJobsOf(timing, best), { ...problem, timing: cut });
      return cycle && shareOfWaitsUsed(timing, cycle, effort) < shareUsed() ? cycle : undefined;
    },
  );
  const slack = { ...problem, timing: withWaitsCut(timing, shareUsed()) };
  pursue(
    () => changeoverTicks(timing, best) === 0,
    (turn) => {
      const cycle = anew(turn, mostJobsOf(timing, best), slack);
      return cycle && changeoverTicks(timing, cycle) < changeoverTicks(timing, best) ? cycle : undefined;
    },
  );
  effort.allowed = effort.spent + 2 * PATIENCE;
  const inSlack = accepted(slack, best, effort);
  const slid = inSlack && withLeastWaiting(slack.timing, inSlack, effort, (order) => accepted(slack, order, effort));
  // Its times came from the shortened waits, and its critical chain must come from the real ones.
  const whole = slid && timed(timing, slid);
  return whole && !isLess(best.pace, whole.pace) ? whole : best;
}

/** The same for a batch, in which only the waiting is left to reduce. */
export function preferredBatch(
  problem: Pick<CycleProblem, 'timing' | 'supervisor'>,
  found: Cycle,
  limits: EffortBudget['limits'],
): Cycle {
  const effort = new EffortBudget(limits, 3 * PATIENCE);
  const { timing } = problem;
  return withLeastWaiting(timing, withoutEarlyChangeovers(timing, found), effort, (order) =>
    accepted(problem, order, effort),
  );
}

/** Changes over ahead of a use that names no setting only if that saves time. */
export function withoutEarlyChangeovers(timing: PlantTiming, cycle: Cycle): Cycle {
  if (!cycle.actions.some(({ plain }) => plain)) return cycle;
  const plain = timed(timing, { ...cycle, actions: cycle.actions.map((action) => action.plain ?? action) });
  return plain && !isLess(cycle.period, plain.period) ? plain : cycle;
}
