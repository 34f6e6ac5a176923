import type { Progress } from '../../report/progress.js';
import type { Diagnostic } from '../../report/report.js';

export interface ToWorker<Call> {
  id: number;
  call: Call;
}

export type FromWorker<Reply> =
  | { kind: 'progress'; id: number; progress: Progress }
  | { kind: 'done'; id: number; reply: Reply }
  | { kind: 'refused'; id: number; diagnostics: Diagnostic[] };

// A busy thread receives no messages, so it is cancelled through a flag in shared memory. These are the flag's states.
export const RUNNING = 0;
export const CANCEL_ASKED = 1;
export const CANCEL_SEEN = 2;
