import { BestCycle } from '../../cyclic/best-cycle.js';
import { loadBound } from '../../cyclic/bound.js';
import { proportionsOf } from '../../cyclic/rounds.js';
import { valueOf } from '../../cyclic/ticks.js';
import { timingOf } from '../../cyclic/timing.js';
import { buildSupervisor } from '../../logic/supervisors/build.js';
import { CanDeadlock } from '../../logic/supervisors/none.js';
import type { Plant } from '../../plant/plant.js';
import type { Context } from '../../runtime/context.js';
import { TooLarge } from '../../runtime/refusal.js';
import type { SelectionQuery, Verdict } from './verdict.js';

/** For building the plant's timing and solving its load bound. */
const EFFORT_PER_PLANT = 300_000;
/** A schedule has no nodes. So that limits on nodes still tell large from small, this much effort counts as one. */
const EFFORT_PER_NODE = 600;
/** The load bound comes from a solver in floating point. A gap as small as its error is none. */
const NOISE = 1 + 1e-11;

/** Bounds the throughput of the best repeating schedule. Both bounds are 0 if the waits allow none. */
export function assessSchedule(
  plant: Plant,
  question: SelectionQuery & { patience: number },
  context: Context,
): Verdict {
  const { supervisors, tolerance, patience, seed = 1 } = question;
  const timing = timingOf(plant);
  const proportions = proportionsOf(plant);
  const bound = loadBound(timing, proportions?.quota, context.solveProgram);
  const throughputAt = (pace: number) => Math.min(1 / (pace * timing.tick), Number.MAX_VALUE);
  const verdict: Verdict = {
    ending: 'converged',
    lower: 0,
    upper: 0,
    supervisor: supervisors[0],
    nodes: 0,
    effort: EFFORT_PER_PLANT,
    multipliers: [],
  };
  for (const choice of supervisors) {
    const own = { ...context, memory: context.memory.scratch() };
    try {
      const supervisor = buildSupervisor(plant, choice, own);
      const paceToBeat = question.cutoff && 1 / (question.cutoff * timing.tick);
      const search = new BestCycle({ timing, supervisor, proportions, bound }, own, {
        tolerance,
        seed,
        effort: patience,
        paceToBeat,
      });
      const ending = search.run();
      const lower = search.best ? throughputAt(valueOf(search.best.pace)) : 0;
      verdict.upper = Math.max(verdict.upper, lower, throughputAt(search.leastPace));
      verdict.effort += search.effort.spent;
      if (lower > verdict.lower * NOISE) Object.assign(verdict, { lower, supervisor: supervisor.choice });
      if (ending === 'effort') verdict.isCutShort = true;
      if (ending === 'time-limit' || ending === 'cancelled') verdict.ending = ending;
    } catch (error) {
      if (error instanceof CanDeadlock) continue;
      if (!(error instanceof TooLarge)) throw error;
      return { ...verdict, ending: 'too-large', reason: error.reason, lower: 0, upper: throughputAt(bound.pace) };
    }
  }
  return { ...verdict, ...settled(verdict, question), nodes: Math.ceil(verdict.effort / EFFORT_PER_NODE) };
}

function settled(
  { ending, lower, upper }: Verdict,
  { tolerance, cutoff = 0 }: SelectionQuery,
): Pick<Verdict, 'ending' | 'upper'> {
  if (upper <= lower * (1 + tolerance) * NOISE)
    return { ending: 'converged', upper: upper <= lower * NOISE ? lower : upper };
  if (upper <= cutoff * NOISE) return { ending: 'cut-off', upper: Math.min(upper, cutoff) };
  return { ending: ending === 'converged' ? 'precision' : ending, upper };
}
