import type { Grace } from '../jobs/threads/worker-thread.js';
import { EXIT } from './exit.js';
import { clearProgress } from './terminal.js';

/** The user can press Ctrl+C again, so only work that cannot be asked to stop, such as GLPK's, is ended by force. */
export const AT_THE_TERMINAL: Grace = { toNotice: 3000, toFinish: 600_000 };
/** A launcher such as npm passes on the Ctrl+C that the terminal has already sent. */
const MILLISECONDS_OF_ECHO = 30;

export interface CtrlC {
  /** Aborts at the first Ctrl+C. */
  signal: AbortSignal;
  /** Says that the work has begun. Until then there is no result to wait for, and the first Ctrl+C exits. */
  begin(): void;
}

/** The first Ctrl+C asks for the best result so far, and the second exits at once. */
export function watchCtrlC(): CtrlC {
  const controller = new AbortController();
  let hasBegun = false;
  let firstAt: number | undefined;
  process.on('SIGINT', () => {
    if (firstAt !== undefined && performance.now() - firstAt < MILLISECONDS_OF_ECHO) return;
    clearProgress();
    if (!hasBegun || firstAt !== undefined) process.exit(EXIT.interrupted);
    firstAt = performance.now();
    if (process.stderr.isTTY)
      process.stderr.write('Stopping with the best result so far. Ctrl+C again quits at once.\n');
    controller.abort();
  });
  return { signal: controller.signal, begin: () => void (hasBegun = true) };
}
