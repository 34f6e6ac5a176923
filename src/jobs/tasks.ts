import type { Task } from '../runtime/executor.js';

/** Every task that another thread or machine can be asked for, by its name. Each is loaded when it is first needed. */
const TASKS = {
  candidates: async () => (await import('../thinning/evaluation/task.js')).CANDIDATES,
  point: async () => (await import('../analysis/point.js')).POINT,
  replications: async () => (await import('../simulation/task.js')).REPLICATIONS,
};

export type TaskName = keyof typeof TASKS;

export function taskNamed(name: string): Promise<Task<unknown, unknown>> {
  return TASKS[name as TaskName]();
}
