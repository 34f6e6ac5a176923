import type { TaskResult } from '../task-result.js';

/** A task as the pool is given it. */
export interface TaskOrder {
  kind: string;
  input: unknown;
  /** The moment at which the task must stop, as `Date.now()` counts. */
  deadline: number;
  /** The memory limit in bytes. The task sees all of it, so that its result does not depend on what runs beside it. */
  maxMemory: number;
  /** Whether the task came through the queue, in which case its input is checked first. */
  isForeign?: boolean;
}

export interface TaskCall extends TaskOrder {
  /** How many bytes the task may really take, while the other threads of the pool use the rest. */
  share: number;
}

export interface TaskReply {
  /** Missing if the task outgrew its share. */
  answer?: TaskResult;
  /** The most bytes that the task asked for at one time. */
  peak: number;
}
