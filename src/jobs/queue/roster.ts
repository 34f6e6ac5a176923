import type { Redis } from 'ioredis';
import { randomUUID } from 'node:crypto';
import { PREFIX, VERSION } from './protocol.js';

// The roster lists the workers that are alive. Every release reads it, so its form must not change. It is a sorted set
// of "VERSION THREADS ID". An entry's score is the second at which it lapses, on the server's clock.

const KEY = `${PREFIX}:workers`;
const SECONDS_ALIVE = 15;

export interface Enrolled {
  version: string;
  threads: number;
}

export function rosterEntry(threads: number): string {
  return `${VERSION} ${threads} ${randomUUID()}`;
}

export async function enrol(redis: Redis, entry: string): Promise<void> {
  const now = await secondsOn(redis);
  await Promise.all([
    redis.zadd(KEY, now + SECONDS_ALIVE, entry),
    redis.zremrangebyscore(KEY, '-inf', now),
    redis.expire(KEY, SECONDS_ALIVE),
  ]);
}

export async function withdraw(redis: Redis, entry: string): Promise<void> {
  await redis.zrem(KEY, entry);
}

export async function enrolled(redis: Redis): Promise<Enrolled[]> {
  const entries = await redis.zrangebyscore(KEY, await secondsOn(redis), '+inf');
  return entries
    .map((entry) => entry.split(' '))
    .map(([version, threads]) => ({ version, threads: Number(threads) || 1 }));
}

async function secondsOn(redis: Redis): Promise<number> {
  return Number((await redis.time())[0]);
}
