import { countAdmitted } from '../logic/census.js';
import { buildSupervisor, describeSupervisor } from '../logic/supervisors/build.js';
import type { Supervisor } from '../logic/supervisors/supervisor.js';
import type { Plant } from '../plant/plant.js';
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
  for (const choice of plant.system.supervisors) {
    const memory = context.memory.scratch(context.memory.free - (best?.held ?? 0));
    const before = memory.free;
    try {
      const supervisor = buildSupervisor(plant, choice, { ...context, memory });
      const result = solveUnder(supervisor, { ...context, memory });
      tried.push({ supervisor, lower: result.lower, upper: result.upper });
      if (!best || result.lower > best.result.upper) best = { supervisor, result, held: before - memory.free };
    } catch (error) {
      if (!best || !(error instanceof Interrupted)) throw error;
    }
    if (context.monitor.interruption()) break;
  }
  if (!best) throw new Error('A system has no supervisor.');
  context.memory.claim(best.held, () => 'The solution');
  return { supervisor: best.supervisor, result: best.result, tried };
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
  const optimalUnder = (small: Context) => buildSupervisor(plant, { kind: 'optimal' }, small);
  const safe = affordable((small) => countAdmitted(plant, optimalUnder(small), small), MOST_BYTES_FOR_COMPARISON / 8);
  const solveOptimal = (small: Context) => {
    const { ending, lower } = optimise(plant, optimalUnder(small), { tolerance }, small);
    return ending === 'converged' ? lower : undefined;
  };
  const isSolved = ({ lower, upper }: Supervised) => upper - lower <= tolerance * lower;
  const known = tried.find((own) => own.supervisor.choice.kind === 'optimal' && isSolved(own));
  const best = known?.lower ?? (safe === undefined ? undefined : affordable(solveOptimal));
  return tried.map((own) => {
    const { supervisor, lower, upper } = own;
    const admitted = countAdmitted(plant, supervisor, { ...context, monitor: new Monitor() });
    return {
      ...describeSupervisor(plant.system, supervisor.choice),
      throughput: lower,
      admitted,
      ...(safe !== undefined && { shareOfSafe: admitted / safe }),
      ...(best !== undefined && isSolved(own) && { cost: best <= upper ? 0 : 1 - lower / best }),
    };
  });
}
