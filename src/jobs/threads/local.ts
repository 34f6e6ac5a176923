import type { Context } from '../../runtime/context.js';
import { inlineExecutor, performTask, recovered, type Executor, type MapArguments } from '../../runtime/executor.js';
import { executorOn } from '../dispatch.js';
import { ThreadPool } from './pool.js';

/** This is roughly how long it takes to start a thread and warm it up. */
const MILLISECONDS_BEFORE_THREADS = 300;

/** Performs tasks on this thread at first, and starts other threads only once the work has proved to be long. */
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
        const started = monitor.now();
        // A long task is given up here and started again in the pool. Otherwise no other task could begin until it ended.
        let isGivenUp = false;
        const isOverdue = () => (isGivenUp ||= index < inputs.length - 1 && monitor.now() - started > patience);
        const trial = monitor.with({ isCancelled: () => monitor.interruption() === 'cancelled' || isOverdue() });
        const [result] = await Promise.allSettled([performTask(task, inputs[index], { ...context, monitor: trial })]);
        patience -= monitor.now() - started;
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
