import type { Diagnostic } from '../report/report.js';
import { Interrupted, Refusal, TooLarge, type Interruption } from '../runtime/refusal.js';

/** How a task ended, as plain JSON. */
export type TaskResult =
  | { kind: 'done'; output: unknown }
  | { kind: 'too-large'; reason: string }
  | { kind: 'interrupted'; reason: Interruption }
  | { kind: 'refused'; diagnostics: Diagnostic[] };

export function refusedWith(refusal: Refusal): TaskResult {
  if (refusal instanceof TooLarge) return { kind: 'too-large', reason: refusal.reason };
  if (refusal instanceof Interrupted) return { kind: 'interrupted', reason: refusal.reason };
  return { kind: 'refused', diagnostics: refusal.diagnostics };
}

/** Gives the task's output, or throws its refusal again as the same class of error. */
export function outputOf(answer: TaskResult): unknown {
  switch (answer.kind) {
    case 'done':
      return answer.output;
    case 'too-large':
      throw new TooLarge(answer.reason);
    case 'interrupted':
      throw new Interrupted(answer.reason);
    case 'refused':
      throw new Refusal(answer.diagnostics);
  }
}
