import type { Options } from '../report/options.js';
import type { Context } from '../runtime/context.js';
import type { Executor } from '../runtime/executor.js';
import { threadsOf } from './context.js';
import { localExecutor } from './threads/local.js';

/** @param work The analysis or study. A queue keeps the finished tasks under its fingerprint. */
export async function createExecutor(work: { options: Options }, context: Context): Promise<Executor> {
  const { queue } = work.options;
  if (queue === undefined) return localExecutor(threadsOf(work.options), context);
  const { queueExecutor } = await import('./queue/submitter.js');
  return queueExecutor(queue, work, context);
}
