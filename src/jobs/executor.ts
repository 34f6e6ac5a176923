import { inlineExecutor, type Executor } from '../analysis/tasks.js';
import type { Options } from '../report/options.js';
import type { Context } from '../runtime/context.js';

export function createExecutor(_options: Options, context: Context): Executor {
  return inlineExecutor(context);
}
