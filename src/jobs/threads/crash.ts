import { Refusal } from '../../runtime/refusal.js';

const LONGEST_CAUSE = 200;

/** What to tell the user, in one line, about an error that nothing expected. */
export function crash(error: unknown): Refusal {
  const { code, message = String(error) } = Object(error) as Partial<NodeJS.ErrnoException>;
  if (code === 'ERR_WORKER_OUT_OF_MEMORY' || /allocation failed|out of memory|could not allocate/i.test(message)) {
    return Refusal.because(
      'out-of-memory',
      'The analysis ran out of memory. Set a memory limit that this machine can meet, or make the model smaller.',
    );
  }
  const cause = message.split('\n')[0].slice(0, LONGEST_CAUSE);
  return Refusal.because(
    'crashed',
    `The analysis stopped unexpectedly (${cause}). This is a fault in RAS Studio; the model is unchanged.`,
  );
}
