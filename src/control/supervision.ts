import { countAdmitted } from '../logic/census.js';
import { shareAdmitted, unconstrainedPlant } from '../logic/constraints.js';
import { buildSupervisor, describeSupervisor } from '../logic/supervisors/build.js';
import { CanDeadlock } from '../logic/supervisors/none.js';
import type { Supervisor } from '../logic/supervisors/supervisor.js';
import { constraintsOf } from '../model/constraints.js';
import type { Plant } from '../plant/plant.js';
import type { Progress } from '../report/progress.js';
import type { SupervisorTried } from '../report/solve.js';
import { scratchContext, type Context } from '../runtime/context.js';
import { Monitor } from '../runtime/monitor.js';
import { Interrupted, Refusal } from '../runtime/refusal.js';
import { optimise, type Optimum } from './optimise.js';

/** The memory limit for the optimal supervisor when it is needed only for comparison. */
const MOST_BYTES_FOR_COMPARISON = 2 ** 27;

export interface Supervised {
  supervisor: Supervisor;
  /** The throughput that it is proved to allow. */
  lower: number;
  upper: number;
}

/**
 * Footnote 8 of the paper: tries each of the system's supervisors, and keeps the best, or the first of equals.
 * Only the best one's result is held on to, since each may fill the memory.
 */
export function bestSupervised<Result extends Pick<Optimum, 'lower' | 'upper'>>(
  plant: Plant,
  context: Context,
  solveUnder: (supervisor: Supervisor, context: Context) => Result,
): { supervisor: Supervisor; result: Result; tried: Supervised[] } {
  const tried: Supervised[] = [];
  let best: { supervisor: Supervisor; result: Result; held: number } | undefined;
  let hazard: CanDeadlock | undefined;
  const { supervisors } = plant.system;
  for (const choice of supervisors) {
    const monitor =
      supervisors.length === 1
        ? context.monitor
        : context.monitor.showing((own) => amongAll(own, tried, choice === supervisors.at(-1)));
    const memory = context.memory.scratch(context.memory.free - (best?.held ?? 0));
    const before = memory.free;
    try {
      const supervisor = buildSupervisor(plant, choice, { ...context, memory });
      const result = solveUnder(supervisor, { ...context, memory, monitor });
      tried.push({ supervisor, lower: result.lower, upper: result.upper });
      if (!best || result.lower > best.result.upper) best = { supervisor, result, held: before - memory.free };
    } catch (error) {
      // Under `none`, a selection can deadlock although all routes together cannot.
      if (error instanceof CanDeadlock) hazard = error;
      else if (!best || !(error instanceof Interrupted)) throw error;
    }
    if (best && context.monitor.interruption()) break;
  }
  if (!best) throw hazard ?? new Error('A system has no supervisor.');
  context.memory.claim(best.held, () => 'The solution');
  return { supervisor: best.supervisor, result: best.result, tried };
}

/** One supervisor's bound says nothing of those that are still to be tried. */
function amongAll({ best = 0, bound, ...progress }: Progress, tried: Supervised[], isLast: boolean): Progress {
  return {
    ...progress,
    best: Math.max(best, ...tried.map(({ lower }) => lower)) || undefined,
    bound: isLast && bound ? Math.max(bound, ...tried.map(({ upper }) => upper)) : undefined,
  };
}

/** With `none`, the model's constraints are its supervisor, so the yardstick is the plant without them. */
export function yardstickFor(plant: Plant, tried: Pick<Supervised, 'supervisor'>[]): Plant {
  return (tried.some(({ supervisor }) => supervisor.choice.kind === 'none') && unconstrainedPlant(plant)) || plant;
}

/** The fields that set a supervisor's states against the safe ones of the yardstick. */
export function shareOfSafe(
  { system }: Plant,
  yardstick: Plant,
  { choice }: Supervisor,
  { admitted, safe }: { admitted: number; safe: number | undefined },
  count: (work: (small: Context) => number) => number | undefined,
): Pick<SupervisorTried, 'shareOfSafe' | 'isAgainstUnconstrained'> {
  const isUnconstrained = yardstick.system !== system;
  // A constraint on a trip may give its beginning a state of its own, so the yardstick's states are the ones to count.
  const shared =
    isUnconstrained && choice.kind === 'none' && safe !== undefined
      ? count((small) => shareAdmitted(yardstick, constraintsOf(system), small).admitted)
      : admitted;
  return {
    ...(safe !== undefined && shared !== undefined && { shareOfSafe: Math.min(1, shared / safe) }),
    ...(isUnconstrained && { isAgainstUnconstrained: true }),
  };
}

/**
 * Compares each supervisor's states and throughput with the optimal one's. Undefined if only `optimal` was asked for.
 */
export function compareSupervisors(
  plant: Plant,
  tried: Supervised[],
  tolerance: number,
  context: Context,
): SupervisorTried[] | undefined {
  if (tried.every(({ supervisor }) => supervisor.choice.kind === 'optimal')) return undefined;
  const affordable = <T>(work: (small: Context) => T, mostBytes = MOST_BYTES_FOR_COMPARISON): T | undefined => {
    try {
      return work(scratchContext(context, mostBytes));
    } catch (error) {
      if (error instanceof Refusal) return undefined;
      throw error;
    }
  };
  const yardstick = yardstickFor(plant, tried);
  const optimalUnder = (small: Context) => buildSupervisor(yardstick, { kind: 'optimal' }, small);
  const safe = affordable(
    (small) => countAdmitted(yardstick, optimalUnder(small), small),
    MOST_BYTES_FOR_COMPARISON / 8,
  );
  const solveOptimal = (small: Context) => {
    const { ending, lower } = optimise(yardstick, optimalUnder(small), { tolerance }, small);
    return ending === 'converged' ? lower : undefined;
  };
  const isSolved = ({ lower, upper }: Supervised) => upper - lower <= tolerance * lower;
  const known = tried.find((own) => yardstick === plant && own.supervisor.choice.kind === 'optimal' && isSolved(own));
  const best = known?.lower ?? (safe === undefined ? undefined : affordable(solveOptimal));
  return tried.map((own) => {
    const { supervisor, lower, upper } = own;
    const admitted = countAdmitted(plant, supervisor, { ...context, monitor: new Monitor() });
    return {
      ...describeSupervisor(plant.system, supervisor.choice),
      throughput: lower,
      admitted,
      ...shareOfSafe(plant, yardstick, supervisor, { admitted, safe }, affordable),
      ...(best !== undefined && isSolved(own) && { cost: best <= upper ? 0 : 1 - lower / best }),
    };
  });
}
