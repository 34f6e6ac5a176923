import { Refusal } from '../../runtime/refusal.js';

/** What to tell the user when a thread has died. */
export function crash(error: unknown): Refusal {
  const { code, message } = error as NodeJS.ErrnoException;
  if (code === 'ERR_WORKER_OUT_OF_MEMORY' || /allocation failed|out of memory|could not allocate/i.test(message)) {
    return Refusal.because(
      'out-of-memory',
      'The analysis ran out of memory. Set a memory limit that this machine can meet, or make the model smaller.',
    );
  }
  return Refusal.because(
    'crashed',
    `The analysis stopped unexpectedly (${message}). This is a fault in RAS Studio; the model is unchanged.`,
  );
}
