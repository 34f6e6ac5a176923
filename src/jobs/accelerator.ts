import { readFileSync } from 'node:fs';
import { Worker } from 'node:worker_threads';
import { bundled } from '../runtime/bundle.js';
import type { Accelerator, HelperJob } from '../runtime/context.js';

let kernel: WebAssembly.Module | undefined;

/** Gives undefined where the kernel does not compile, as on a processor without SIMD. */
export function loadAccelerator(threads: number): Accelerator | undefined {
  try {
    kernel ??= new WebAssembly.Module(readFileSync(bundled('kernel.wasm')));
  } catch {
    return undefined;
  }
  return { kernel, threads, startHelper };
}

/** If a helper fails to start, the solver goes on without it. A helper ends with the thread that started it. */
function startHelper(job: HelperJob): void {
  try {
    const helper = new Worker(bundled('kernel-helper.js'), { workerData: job, execArgv: [] });
    helper.on('error', () => undefined).unref();
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== 'ERR_WORKER_INIT_FAILED') throw error;
  }
}
