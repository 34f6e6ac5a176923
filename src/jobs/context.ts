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

/** Gathers what the engine needs to run on this thread. The time limit counts from now. */
export async function createContext(options: Options, watch: MonitorOptions = {}): Promise<Context> {
  const { maxMemory, timeLimit } = settingsOf(options);
  const deadline = timeLimit === null ? undefined : (watch.clock ?? Date.now)() + 1000 * timeLimit;
  return {
    monitor: new Monitor({ deadline, ...watch }),
    memory: MemoryBudget.of(maxMemory),
    solveProgram: await loadSolver(),
    accelerator: loadAccelerator(threadsOf(options)),
  };
}
