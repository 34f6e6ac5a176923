import { scratchContext, type Context } from '../runtime/context.js';
import { Interrupted, Refusal } from '../runtime/refusal.js';
import type { Environment } from './environment.js';

/**
 * The pieces of work that can be handed to other threads or machines. Each module exports `perform`, whose input and
 * output are plain JSON and whose output depends on the input alone.
 */
const TASKS = {
  candidates: () => import('./tasks/candidates.js'),
  point: () => import('./tasks/point.js'),
  replications: () => import('./tasks/replications.js'),
};

export type TaskKind = keyof typeof TASKS;
type Perform<Kind extends TaskKind> = Awaited<ReturnType<(typeof TASKS)[Kind]>>['perform'];
export type TaskInput<Kind extends TaskKind> = Parameters<Perform<Kind>>[0];
export type TaskOutput<Kind extends TaskKind> = Awaited<ReturnType<Perform<Kind>>>;

/** Runs tasks here, on local threads, or through the queue. */
export interface Executor {
  /**
   * The outputs, in the order of the inputs. Rejects with a task's refusal, or with `Interrupted`.
   * @param onDone Called once for each task, in any order.
   * @param recover Gives the output of a task that was refused or crashed, so that the others go on.
   */
  map<Kind extends TaskKind>(
    kind: Kind,
    inputs: TaskInput<Kind>[],
    onDone?: (output: TaskOutput<Kind>, index: number) => void,
    recover?: (refusal: Refusal, index: number) => TaskOutput<Kind>,
  ): Promise<TaskOutput<Kind>[]>;
  /** An executor that stays on this thread, under other limits. */
  inline(context: Context): Executor;
  close(): Promise<void>;
}

export async function performTask<Kind extends TaskKind>(
  kind: Kind,
  input: TaskInput<Kind>,
  context: Context,
): Promise<TaskOutput<Kind>> {
  const perform = (await TASKS[kind]()).perform as (input: unknown, environment: Environment) => unknown;
  const scratch = scratchContext(context);
  return (await perform(input, { ...scratch, executor: inlineExecutor(scratch) })) as TaskOutput<Kind>;
}

export function inlineExecutor(context: Context): Executor {
  return {
    async map(kind, inputs, onDone, recover) {
      const outputs = [];
      for (const [index, input] of inputs.entries()) {
        context.monitor.throwIfInterrupted();
        const performed = performTask(kind, input, context);
        outputs.push(await performed.catch((error: unknown) => recovered(error, index, recover)));
        onDone?.(outputs[index], index);
      }
      return outputs;
    },
    inline: inlineExecutor,
    close: () => Promise.resolve(),
  };
}

/** What stands in for a task that failed. An interruption or a fault ends all the work. */
export function recovered<Output>(
  error: unknown,
  index: number,
  recover?: (refusal: Refusal, index: number) => Output,
): Output {
  if (!recover || !(error instanceof Refusal) || error instanceof Interrupted) throw error;
  return recover(error, index);
}
