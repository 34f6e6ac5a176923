import { badOption } from '../runtime/settings.js';

/** The address that `--queue` stands for. There is no default. */
export function queueAddress(flag: string | boolean | undefined): string | undefined {
  if (typeof flag === 'string' || !flag) return flag === false ? undefined : flag;
  if (process.env.RAS_QUEUE) return process.env.RAS_QUEUE;
  throw badOption('The queue has no address. Write --queue redis://HOST:PORT, or put the address in RAS_QUEUE.');
}
