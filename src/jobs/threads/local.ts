import type { Context } from '../../runtime/context.js';
import { inlineExecutor, performTask, recovered, type Executor, type MapArguments } from '../../runtime/executor.js';
import { executorOn } from '../dispatch.js';
import { ThreadPool } from './pool.js';

/** About what it costs to start a thread and warm it up. */
const MILLISECONDS_BEFORE_THREADS = 300;

/** Works on this thread until the work has proved large enough to pay for others. */
export function localExecutor(threads: number, context: Context, patience = MILLISECONDS_BEFORE_THREADS): Executor {
  const { monitor, memory } = context;
  const inline = inlineExecutor(context);
  const pool = new ThreadPool(threads, memory.allowed);
  if (pool.size === 1) return inline;
  const limits = { deadline: monitor.deadline, maxMemory: memory.allowed };
  const threaded = executorOn(
    {
      window: pool.size,
      run: (kind, input, signal) => pool.run({ kind, input, ...limits }, signal),
      close: () => pool.close(),
    },
    monitor,
  );

  return {
    async map<Input, Output>(...[task, inputs, onDone, recover]: MapArguments<Input, Output>) {
      const outputs: Output[] = [];
      while (outputs.length < inputs.length && patience > 0) {
        monitor.throwIfInterrupted();
        const index = outputs.length;
        const started = Date.now();
        // A long task is given up and started again, or the other threads would wait for it.
        let isGivenUp = false;
        const isOverdue = () => (isGivenUp ||= index < inputs.length - 1 && Date.now() - started > patience);
        const trial = monitor.with({ isCancelled: () => monitor.interruption() === 'cancelled' || isOverdue() });
        const [result] = await Promise.allSettled([performTask(task, inputs[index], { ...context, monitor: trial })]);
        patience -= Date.now() - started;
        if (isGivenUp) break;
        outputs.push(result.status === 'fulfilled' ? result.value : recovered(result.reason, index, recover));
        onDone?.(outputs[index], index);
      }
      const done = outputs.length;
      const rest = await (inputs.length - done > 1 ? threaded : inline).map(
        task,
        inputs.slice(done),
        (output, index) => onDone?.(output, done + index),
        recover && ((refusal, index) => recover(refusal, done + index)),
      );
      return outputs.concat(rest);
    },
    close: () => threaded.close(),
  };
}
