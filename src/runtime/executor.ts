import { scratchContext, type Context } from './context.js';
import { Interrupted, Refusal } from './refusal.js';

/** What an analysis needs from whoever runs it. */
export interface Environment extends Context {
  executor: Executor;
  /** Leaves out tables, rules and comparisons. A study sets this, since it keeps only the figures of each analysis. */
  brief?: boolean;
}

/**
 * A kind of work that can be handed to another thread or machine, which finds it by its name in `jobs/tasks.ts`.
 * Its input and output are plain JSON, and the output depends on the input alone.
 */
export interface Task<Input, Output> {
  name: string;
  perform(input: Input, environment: Environment): Output | Promise<Output>;
}

export type MapArguments<Input, Output> = [
  task: Task<Input, Output>,
  inputs: Input[],
  /** Called once for each input, in any order. */
  onDone?: (output: Output, index: number) => void,
  /** Gives a substitute output for a task that was refused or crashed, so that the other tasks go on. */
  recover?: (refusal: Refusal, index: number) => Output,
];

/** Runs tasks here, on local threads, or through the queue. */
export interface Executor {
  /** Gives the outputs in the order of the inputs. It rejects with a task's refusal, or with `Interrupted`. */
  map<Input, Output>(...work: MapArguments<Input, Output>): Promise<Output[]>;
  close(): Promise<void>;
}

export async function performTask<Input, Output>(
  task: Task<Input, Output>,
  input: Input,
  context: Context,
): Promise<Output> {
  const scratch = scratchContext(context);
  return task.perform(input, { ...scratch, executor: inlineExecutor(scratch) });
}

/** Performs every task on this thread. */
export function inlineExecutor(context: Context): Executor {
  return {
    async map(task, inputs, onDone, recover) {
      const outputs = [];
      for (const [index, input] of inputs.entries()) {
        context.monitor.throwIfInterrupted();
        const performed = performTask(task, input, context);
        outputs.push(await performed.catch((error: unknown) => recovered(error, index, recover)));
        onDone?.(outputs[index], index);
      }
      return outputs;
    },
    close: () => Promise.resolve(),
  };
}

/** Gives the substitute output for a failed task. An interruption or a fault is thrown again, and ends all the work. */
export function recovered<Output>(
  error: unknown,
  index: number,
  recover?: (refusal: Refusal, index: number) => Output,
): Output {
  if (!recover || !(error instanceof Refusal) || error instanceof Interrupted) throw error;
  return recover(error, index);
}
