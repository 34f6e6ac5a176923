import type { Redis } from 'ioredis';
import type { TaskResult } from '../task-result.js';
import { PREFIX, VERSION } from './protocol.js';

/** How long the results of a submitter that was killed are kept for its return. */
const SECONDS_KEPT = 7 * 24 * 3600;

const EXPECT = `
redis.call('HSETNX', KEYS[1], ARGV[1], '')
redis.call('EXPIRE', KEYS[1], ARGV[2])
return redis.call('HGET', KEYS[1], ARGV[1])`;

const DELIVER = `
local known = redis.call('HGET', KEYS[1], ARGV[1])
if known == '' then
  redis.call('HSET', KEYS[1], ARGV[1], ARGV[2])
  redis.call('PUBLISH', KEYS[1], ARGV[1] .. ' ' .. ARGV[2])
end
return known and 1 or 0`;

/**
 * Keeps one study's answers in a hash from each job's id to its answer, which is empty while the job is awaited.
 * BullMQ's own results are not used, because it accepts one only from the worker that holds the job's lock, and a
 * restarted server has lost its locks. The ledger accepts the first answer from any worker.
 */
export class Ledger {
  /** The key of the hash, which is also the name of the channel on which answers are announced. */
  readonly key: string;

  constructor(
    private readonly redis: Redis,
    study: string,
  ) {
    this.key = `${PREFIX}:study:${VERSION}:${study}`;
  }

  /** Marks the job as awaited, unless there is an answer already, which is returned. */
  async expect(id: string): Promise<string | undefined> {
    return ((await this.redis.eval(EXPECT, 1, this.key, id, SECONDS_KEPT)) as string) || undefined;
  }

  /** Gives false if the study does not know the job. A second answer to the same job is dropped. */
  async deliver(id: string, answer: TaskResult): Promise<boolean> {
    return (await this.redis.eval(DELIVER, 1, this.key, id, JSON.stringify(answer))) === 1;
  }

  /** Gives each job's answer, or an empty text if the job is awaited, or null if it is unknown. */
  read(ids: string[]): Promise<(string | null)[]> {
    return this.redis.hmget(this.key, ...ids);
  }

  /** Lists the jobs that have no answer yet, including those that an earlier run of the study left. */
  async awaited(): Promise<string[]> {
    const ids: string[] = [];
    for await (const page of this.redis.hscanStream(this.key, { count: 1000 }) as AsyncIterable<string[]>)
      ids.push(...page.filter((_, index) => index % 2 === 0 && page[index + 1] === ''));
    return ids;
  }

  async forget(ids: string[]): Promise<void> {
    if (ids.length > 0) await this.redis.hdel(this.key, ...ids);
  }

  async remove(): Promise<void> {
    await this.redis.unlink(this.key);
  }
}
