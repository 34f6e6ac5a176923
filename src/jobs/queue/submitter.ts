import { Queue } from 'bullmq';
import type { Redis } from 'ioredis';
import type { Options } from '../../report/options.js';
import type { Context } from '../../runtime/context.js';
import type { Executor } from '../../runtime/executor.js';
import type { Refusal } from '../../runtime/refusal.js';
import { executorOn, type Backend } from '../dispatch.js';
import { fingerprint } from '../fingerprint.js';
import { studyId } from '../study-id.js';
import type { TaskResult } from '../task-result.js';
import { readAddress, type Address } from './address.js';
import { connect, serverRefusal, within } from './connection.js';
import { Ledger } from './ledger.js';
import { Lookout } from './lookout.js';
import { PREFIX, QUEUE, readAnswer, type JobData } from './protocol.js';
import { enrolled } from './roster.js';

/** A study keeps this many jobs on the queue, or more if the workers can take more. */
const SMALLEST_WINDOW = 256;
const MILLISECONDS_TO_TIDY = 5000;
const CANCELLED: TaskResult = { kind: 'interrupted', reason: 'cancelled' };

interface Pending {
  data: JobData;
  isQueued: boolean;
  answer: Promise<TaskResult>;
  resolve(answer: TaskResult): void;
  reject(refusal: Refusal): void;
}

export async function queueExecutor(written: string, work: { options: Options }, context: Context): Promise<Executor> {
  const address = readAddress(written);
  const submitter = new Submitter(address, await connect(address), studyId(work), context);
  await submitter.open();
  return executorOn(submitter, context.monitor);
}

/** Hands one study's tasks to the queue. It keeps a copy of each, and submits it again if the server loses it. */
class Submitter implements Backend {
  private readonly pending = new Map<string, Pending>();
  private readonly queue: Queue<JobData>;
  private readonly listener: Redis;
  private readonly ledger: Ledger;
  private readonly lookout: Lookout;
  private timer?: NodeJS.Timeout;
  private isChecking = false;
  private failure?: Refusal;

  constructor(
    private readonly address: Address,
    private readonly redis: Redis,
    private readonly study: string,
    private readonly context: Context,
  ) {
    this.queue = new Queue(QUEUE, { connection: redis, prefix: PREFIX, streams: { events: { maxLen: 100 } } });
    this.listener = redis.duplicate();
    this.ledger = new Ledger(redis, study);
    this.lookout = new Lookout(address, context.monitor);
    // Both connections come back by themselves, and the lookout notices if they do not.
    this.queue.on('error', () => undefined);
    this.listener.on('error', () => undefined);
    this.listener.on('message', (_, message) => {
      const gap = message.indexOf(' ');
      this.receive(message.slice(0, gap), message.slice(gap + 1));
    });
  }

  get window(): number {
    return Math.max(SMALLEST_WINDOW, 2 * this.lookout.threads);
  }

  async open(): Promise<void> {
    try {
      const ready = [this.listener.subscribe(this.ledger.key), this.queue.waitUntilReady(), this.check()];
      await within(10_000, Promise.all(ready));
    } catch (error) {
      await this.disconnect();
      throw serverRefusal(this.address, error);
    }
    this.timer = setInterval(() => this.tick(), 1000);
  }

  run(kind: string, input: unknown, signal: AbortSignal): Promise<TaskResult> {
    if (this.failure) return Promise.reject(this.failure);
    const data = { study: this.study, kind, input, maxMemory: this.context.memory.allowed };
    // A job's id comes from its content, so it is queued only once however often it is submitted.
    const id = `${kind}-${fingerprint(data)}`;
    const { answer } = this.pending.get(id) ?? this.await(id, data);
    const aborted = new Promise<TaskResult>((resolve) => signal.addEventListener('abort', () => resolve(CANCELLED)));
    return Promise.race([answer, aborted]);
  }

  /** Takes the study's jobs off the queue. If the queue failed, the answers stay there for the next attempt. */
  async close(): Promise<void> {
    clearInterval(this.timer);
    this.pending.clear();
    const tidy = async () => {
      const awaited = await this.ledger.awaited();
      await (this.failure ? this.ledger.forget(awaited) : this.ledger.remove());
      // A job that is running cannot be removed. Its worker sees that it is no longer awaited, and drops it.
      await Promise.all(awaited.map((id) => this.queue.remove(id)));
      await this.redis.unlink(this.queue.keys.events);
    };
    // If the server cannot be reached, the study's keys are left to expire.
    if (this.redis.status === 'ready') await within(MILLISECONDS_TO_TIDY, tidy()).catch(() => undefined);
    await this.disconnect();
  }

  private async disconnect(): Promise<void> {
    this.listener.disconnect();
    this.redis.disconnect();
    await this.queue.close().catch(() => undefined);
  }

  private await(id: string, data: JobData): Pending {
    const pending = { data, isQueued: false } as Pending;
    pending.answer = new Promise((resolve, reject) => Object.assign(pending, { resolve, reject }));
    this.pending.set(id, pending);
    this.submit(id, pending).catch((error: unknown) => this.fail(serverRefusal(this.address, error)));
    return pending;
  }

  private async submit(id: string, pending: Pending): Promise<void> {
    // A study's tenth job goes before another's eleventh, so a small study is not stuck behind a large one.
    const priority = this.pending.size;
    const known = await this.ledger.expect(id);
    if (known) return this.receive(id, known);
    if (!this.pending.has(id)) return;
    await this.queue.add('task', pending.data, { jobId: id, priority, removeOnComplete: true, removeOnFail: true });
    pending.isQueued = true;
  }

  private receive(id: string, text: string): void {
    try {
      this.pending.get(id)?.resolve(readAnswer(text));
      this.pending.delete(id);
    } catch {
      this.fail(serverRefusal(this.address, new Error('an answer of a worker cannot be read')));
    }
  }

  private tick(): void {
    if (this.pending.size === 0) return;
    const refusal = this.lookout.tick();
    if (refusal) return this.fail(refusal);
    if (this.isChecking) return;
    this.isChecking = true;
    this.check()
      .catch((error: unknown) => this.fail(serverRefusal(this.address, error)))
      .finally(() => (this.isChecking = false));
  }

  /** Picks up answers whose announcement was missed, and submits again what the server has lost. */
  private async check(): Promise<void> {
    this.lookout.sees(await enrolled(this.redis));
    const queued = [...this.pending].filter(([, { isQueued }]) => isQueued);
    if (queued.length === 0) return;
    const exists = await Promise.all(queued.map(([id]) => this.redis.exists(this.queue.toKey(id))));
    const answers = await this.ledger.read(queued.map(([id]) => id));
    const isAstray = (index: number) => answers[index] !== '' || !exists[index];
    const astray = queued.filter(([id], index) => isAstray(index) && this.pending.has(id));
    await Promise.all(astray.map(([id, pending]) => this.submit(id, pending)));
  }

  private fail(refusal: Refusal): void {
    this.failure ??= refusal;
    for (const pending of this.pending.values()) pending.reject(refusal);
    this.pending.clear();
  }
}
