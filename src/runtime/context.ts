import type { SolveProgram } from '../lp/program.js';
import type { MemoryBudget } from './memory.js';
import type { Monitor } from './monitor.js';

/** The services that the engine needs from the program that runs it. */
export interface Context {
  monitor: Monitor;
  memory: MemoryBudget;
  solveProgram: SolveProgram;
  /** Without an accelerator, the solver runs its JavaScript kernel on this thread. */
  accelerator?: Accelerator;
}

/** The solver's kernel as WebAssembly, and a way to run it on other threads. */
export interface Accelerator {
  kernel: WebAssembly.Module;
  /** How many threads a pass may use, this one included. */
  threads: number;
  /** Starts a thread that calls `helpWithPasses(job)`. */
  startHelper(job: HelperJob): void;
}

export interface HelperJob {
  kernel: WebAssembly.Module;
  memory: WebAssembly.Memory;
  thread: number;
}

/** A context for one candidate of many: it reports no progress, and its memory is dropped afterwards. */
export function scratchContext(context: Context, mostBytes?: number): Context {
  return { ...context, monitor: context.monitor.quiet(), memory: context.memory.scratch(mostBytes) };
}
