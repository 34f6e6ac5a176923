import { parentPort, workerData } from 'node:worker_threads';
import { performTask } from '../runtime/executor.js';
import { Refusal } from '../runtime/refusal.js';
import { createContext } from './context.js';
import { RUNNING } from './messages.js';
import { refusedWith } from './task-result.js';
import { taskNamed } from './tasks.js';
import type { FromThread, ToThread } from './threads/messages.js';

const flag = workerData as Int32Array;

async function serve({ kind, input, deadline, maxMemory, share, isForeign }: ToThread): Promise<FromThread> {
  const isCancelled = () => Atomics.load(flag, 0) !== RUNNING;
  const context = await createContext({ maxMemory, threads: 1 }, { deadline, isCancelled });
  let peak = 0;
  const memory = context.memory.watched((inUse) => {
    peak = Math.max(peak, inUse);
    if (peak > share) throw new RangeError('The task has outgrown its share of memory.');
  });
  try {
    const checked = isForeign ? (await import('./inputs/checked.js')).checkedInput(kind, input) : input;
    const output = await performTask(await taskNamed(kind), checked, { ...context, memory });
    return peak > share ? { peak } : { peak, answer: { kind: 'done', output } };
  } catch (error) {
    if (peak > share) return { peak };
    if (error instanceof Refusal) return { peak, answer: refusedWith(error) };
    throw error;
  }
}

parentPort?.on('message', (task: ToThread) => void serve(task).then((reply) => parentPort?.postMessage(reply)));
