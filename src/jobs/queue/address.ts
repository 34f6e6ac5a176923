import { unescape } from 'node:querystring';
import { badOption } from '../../runtime/settings.js';

export interface Address {
  /** The address without its user and password. No other form is ever shown. */
  shown: string;
  server: { host: string; port: number; db: number; username?: string; password?: string };
  isEncrypted: boolean;
  /** How many seconds to wait for a worker, or for a server that has gone. */
  wait?: number;
}

/** The refusal of a wrong address never quotes it, since it may hold a password. */
export function readAddress(text: string): Address {
  const refuse = (cause: string) =>
    badOption(`The queue's address ${cause}. Write redis://HOST:PORT, or rediss://USER:PASSWORD@HOST:PORT/DATABASE.`);
  const unescaped = 'cannot be read; in a password, write / as %2F, # as %23, ? as %3F and % as %25';
  if (!/^\s*rediss?:\/\//i.test(text)) throw refuse('must start with redis:// or rediss://');
  if (!URL.canParse(text)) throw refuse(unescaped);
  const { protocol, username, password, hostname, port, pathname, searchParams, search, hash } = new URL(text);
  if (hash || (pathname + search).includes('@') || /%(?![\da-f]{2})/i.test(username + password))
    throw refuse(unescaped);
  if (!hostname) throw refuse('names no host');
  if (!/^\/?\d*$/.test(pathname)) throw refuse('may have only the number of a database after the port');
  const wait = searchParams.get('wait');
  if ([...searchParams.keys()].some((name) => name !== 'wait') || (wait !== null && !(Number(wait) > 0)))
    throw refuse('takes one setting, ?wait=SECONDS');
  const db = Number(pathname.slice(1));
  return {
    shown: `${protocol}//${hostname}${port && `:${port}`}${db > 0 ? `/${db}` : ''}`,
    server: {
      host: hostname.replace(/^\[|\]$/g, ''),
      port: Number(port || 6379),
      db,
      username: unescape(username) || undefined,
      password: unescape(password) || undefined,
    },
    isEncrypted: protocol === 'rediss:',
    wait: wait === null ? undefined : Number(wait),
  };
}
