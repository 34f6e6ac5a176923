import type { Request } from '../analysis/run.js';
import type { Progress } from '../report/progress.js';
import type { Diagnostic } from '../report/report.js';
import type { Study } from '../report/studies.js';

export type Call =
  { kind: 'run'; request: Request } | { kind: 'study'; study: Study } | { kind: 'ask'; question: unknown };

export type ToWorker = Call & { id: number };

export type FromWorker =
  | { kind: 'progress'; id: number; progress: Progress }
  | { kind: 'done'; id: number; value: unknown }
  | { kind: 'refused'; id: number; diagnostics: Diagnostic[] };

/** The states of the flag that a job shares with its worker. */
export const RUNNING = 0;
export const CANCEL_ASKED = 1;
export const CANCEL_SEEN = 2;
