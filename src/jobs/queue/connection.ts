import { Redis } from 'ioredis';
import { isIP } from 'node:net';
import { Refusal } from '../../runtime/refusal.js';
import type { Address } from './address.js';

/** What a Redis user needs, as `ACL SETUSER` takes it. BullMQ asks INFO for the server's version. */
export const RIGHTS = '~ras:* &ras:* +@all -@dangerous +info';

const MILLISECONDS_TO_CONNECT = 8000;
const MILLISECONDS_BETWEEN_ATTEMPTS = 500;
/**
 * A connection that is silent for this long has died unnoticed, as when a laptop is closed, and is opened again. This
 * must be longer than a worker's blocking wait for a job.
 */
const MILLISECONDS_OF_SILENCE = 20_000;

/** Refuses at once if the server cannot be used. If it is lost later, commands wait until it is back. */
export async function connect(address: Address, milliseconds = MILLISECONDS_TO_CONNECT): Promise<Redis> {
  const { host } = address.server;
  const redis = new Redis({
    ...address.server,
    tls: address.isEncrypted ? { servername: isIP(host) ? undefined : host } : undefined,
    // Every server speaks this version, and it needs no HELLO command.
    protocol: 2,
    lazyConnect: true,
    maxRetriesPerRequest: null,
    retryStrategy: () => MILLISECONDS_BETWEEN_ATTEMPTS,
    socketTimeout: MILLISECONDS_OF_SILENCE,
    disconnectTimeout: 100,
  });
  try {
    const failed = new Promise<never>((_, reject) => redis.on('error', reject));
    const answered = redis.connect().then(() => redis.ping());
    await within(milliseconds, Promise.race([failed, answered]));
    return redis;
  } catch (error) {
    redis.disconnect();
    throw serverRefusal(address, error);
  }
}

/** Puts a time limit on work that would otherwise wait for ever for a server that has gone. */
export async function within<T>(milliseconds: number, work: Promise<T>): Promise<T> {
  let timer: NodeJS.Timeout | undefined;
  const late = new Promise<never>(
    (_, reject) => (timer = setTimeout(() => reject(new Error('timeout')), milliseconds)),
  );
  try {
    return await Promise.race([work, late]);
  } finally {
    clearTimeout(timer);
  }
}

/** Whether the server refused a command, key or channel to which the user has no right, also from inside a script. */
export function isForbidden(error: unknown): boolean {
  return /NOPERM|ACL failure|The user executing the script/.test((error as Error).message);
}

export function serverRefusal(address: Address, error: unknown): Refusal {
  const { code = '' } = error as NodeJS.ErrnoException;
  const message = causeOf(address, error);
  const server = `The Redis server at ${address.shown}`;
  if (/^NOAUTH/.test(message))
    return Refusal.because('queue-password', `${server} needs a password. Write it as redis://:PASSWORD@HOST:PORT.`);
  if (/^WRONGPASS|invalid password/.test(message))
    return Refusal.because('queue-password', `${server} refused the user name or password.`);
  if (isForbidden(error)) {
    const advice = `Give its user the rights \`${RIGHTS}\``;
    return Refusal.because('queue-refused', `${server} refused: ${message.replace(/\.$/, '')}. ${advice}.`);
  }
  if ((error as Error).name === 'ReplyError') return Refusal.because('queue-refused', `${server} refused: ${message}`);
  const scheme = address.isEncrypted ? 'that it uses TLS' : 'whether it needs rediss://';
  const advice = /CERT|SIGNATURE/.test(code)
    ? `Its certificate is not trusted (${message}). NODE_EXTRA_CA_CERTS can name the file of your own authority.`
    : /ECONNREFUSED/.test(code)
      ? 'Nothing listens there. Start the server, or check the address.'
      : /ENOTFOUND|EAI_AGAIN/.test(code)
        ? 'There is no host of that name.'
        : `It does not answer (${message}). Check the address, the firewall, and ${scheme}.`;
  return Refusal.because('queue-unreachable', `${server} cannot be reached. ${advice}`);
}

/** Gives an error's message without the password, which a server may quote when it refuses a command. */
export function causeOf({ server: { password } }: Address, error: unknown): string {
  const [message] = String((error as Error).message).split(/\n|, with args/);
  return password ? message.replaceAll(password, '***') : message;
}
