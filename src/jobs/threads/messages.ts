import type { TaskResult } from '../task-result.js';

export interface Task {
  kind: string;
  input: unknown;
  /** As `Date.now()` counts. */
  deadline: number;
  /** The memory limit in bytes. The task sees all of it, so that its result does not depend on its neighbours. */
  maxMemory: number;
  /** It came through the queue, and is checked first. */
  isForeign?: boolean;
}

export interface ToThread extends Task {
  /** The bytes that the task may really take. */
  share: number;
}

/** Without an answer, the task outgrew its share. */
export interface FromThread {
  answer?: TaskResult;
  /** The most bytes that it asked for. */
  peak: number;
}
