import { recovered, type Executor, type MapArguments } from '../runtime/executor.js';
import type { Monitor } from '../runtime/monitor.js';
import { outputOf, type TaskResult } from './task-result.js';

const MILLISECONDS_BETWEEN_POLLS = 20;

/** A place where tasks are performed: either local threads or the queue. */
export interface Backend {
  /** How many tasks should be under way at once to keep the backend busy. */
  readonly window: number;
  /** Settles soon after `signal` aborts. Rejects only if the backend itself has failed. */
  run(taskName: string, input: unknown, signal: AbortSignal): Promise<TaskResult>;
  close(): Promise<void>;
}

export function executorOn(backend: Backend, monitor: Monitor): Executor {
  return {
    async map<Input, Output>(...[{ name }, inputs, onDone, recover]: MapArguments<Input, Output>) {
      const outputs: Output[] = [];
      const underWay = new Map<number, AbortController>();
      let failure: { index: number; error: unknown } | undefined;
      let next = 0;

      const stopAfter = (last: number) => underWay.forEach((task, index) => index > last && task.abort());
      const perform = async (index: number, signal: AbortSignal) => {
        monitor.throwIfInterrupted();
        const answer = await backend.run(name, inputs[index], signal);
        try {
          outputs[index] = outputOf(answer) as Output;
        } catch (error) {
          if (answer.kind === 'interrupted') monitor.throwIfInterrupted();
          outputs[index] = recovered(error, index, recover);
        }
        onDone?.(outputs[index], index);
      };
      const lane = async () => {
        while (next < inputs.length && !failure) {
          const [index, task] = [next++, new AbortController()];
          underWay.set(index, task);
          await perform(index, task.signal).catch((error: unknown) => {
            // Only later tasks are stopped. An earlier one may still fail, and a single thread would have met that first.
            if (!failure || index < failure.index) failure = { index, error };
            if (!monitor.interruption()) stopAfter(index);
          });
          underWay.delete(index);
        }
      };

      const poll = setInterval(() => monitor.interruption() && stopAfter(-1), MILLISECONDS_BETWEEN_POLLS);
      await Promise.all(Array.from({ length: Math.min(backend.window, inputs.length) }, lane));
      clearInterval(poll);
      if (failure) throw failure.error;
      return outputs;
    },
    close: () => backend.close(),
  };
}
