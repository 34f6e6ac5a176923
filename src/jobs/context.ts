import { availableParallelism } from 'node:os';
import { loadSolver } from '../lp/glpk.js';
import type { Options } from '../report/options.js';
import type { Context } from '../runtime/context.js';
import { MemoryBudget } from '../runtime/memory.js';
import { Monitor, type MonitorOptions } from '../runtime/monitor.js';
import { settingsOf } from '../runtime/settings.js';
import { loadAccelerator } from './accelerator.js';

export function threadsOf({ threads }: Options): number {
  return threads ?? availableParallelism();
}

/**
 * Gathers what the engine needs to run on this thread. The time limit counts from `startedAt`, or else from now.
 * However slow the start was, the analysis has half of the limit.
 */
export async function createContext(
  options: Options,
  { startedAt, ...watch }: MonitorOptions & { startedAt?: number } = {},
): Promise<Context> {
  const { maxMemory, timeLimit } = settingsOf(options);
  const deadlineAt = (now: number, allowed: number) => Math.max((startedAt ?? now) + allowed, now + allowed / 2);
  const deadline = timeLimit === null ? undefined : deadlineAt((watch.clock ?? Date.now)(), 1000 * timeLimit);
  return {
    monitor: new Monitor({ deadline, ...watch }),
    memory: MemoryBudget.of(maxMemory),
    solveProgram: await loadSolver(),
    accelerator: loadAccelerator(threadsOf(options)),
  };
}
