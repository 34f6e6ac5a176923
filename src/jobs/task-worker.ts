// The script of each thread in a `ThreadPool`.
import { performTask } from '../runtime/executor.js';
import type { MonitorOptions } from '../runtime/monitor.js';
import { Refusal } from '../runtime/refusal.js';
import { createContext } from './context.js';
import { refusedWith } from './task-result.js';
import { taskNamed } from './tasks.js';
import { serveCalls } from './threads/serve-calls.js';
import type { TaskCall, TaskReply } from './threads/task-messages.js';

async function serve(call: TaskCall, { isCancelled }: MonitorOptions): Promise<TaskReply> {
  const { kind, input, deadline, maxMemory, share, isForeign } = call;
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

serveCalls(serve);
