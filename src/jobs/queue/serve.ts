import { UnrecoverableError, WaitingError, Worker, type Job } from 'bullmq';
import type { Redis } from 'ioredis';
import { setTimeout as sleep } from 'node:timers/promises';
import { Refusal } from '../../runtime/refusal.js';
import { bytes, counted } from '../../wording/numbers.js';
import { refusedWith, type TaskResult } from '../task-result.js';
import { ThreadPool } from '../threads/pool.js';
import { readAddress } from './address.js';
import { causeOf, connect, serverRefusal, within } from './connection.js';
import { Ledger } from './ledger.js';
import { jobSchema, PREFIX, QUEUE, VERSION } from './protocol.js';
import { enrol, rosterEntry, withdraw } from './roster.js';

// A dead worker's lock lapses within 15 s, and another worker's next check or two puts the job back.
const LOCKING = { lockDuration: 15_000, stalledInterval: 5000, maxStalledCount: 3, runRetryDelay: 1000 };
const MILLISECONDS_BETWEEN_HEARTBEATS = 3000;
const MILLISECONDS_TO_LEAVE = 5000;
/** In seconds. A restarted server knows no study until its submitter is back, which looks like a cancellation. */
const CHECKS_BEFORE_DROPPING = 4;

export interface Service {
  address: string;
  threads: number;
  maxMemory: number;
  /** Stop after so many seconds without a job. */
  idleSeconds?: number;
  /** Hands the running jobs back, and stops. */
  signal: AbortSignal;
  log(line: string): void;
}

/** Serves jobs until it is stopped. They run on other threads, so this one is free to renew their locks. */
export async function serve(service: Service): Promise<void> {
  const { maxMemory, idleSeconds = Infinity, signal, log } = service;
  const address = readAddress(service.address);
  const redis = await connect(address);
  const pool = new ThreadPool(service.threads, maxMemory);
  const entry = rosterEntry(pool.size);
  await enrol(redis, entry).catch((error: unknown) => {
    redis.disconnect();
    throw serverRefusal(address, error);
  });

  let running = 0;
  let lastBusy = Date.now();
  const take = async (job: Job) => {
    running++;
    try {
      await perform(job, redis, pool, service);
    } finally {
      running--;
      lastBusy = Date.now();
    }
  };
  const worker = new Worker(QUEUE, take, { connection: redis, prefix: PREFIX, concurrency: pool.size, ...LOCKING });
  let lastTrouble = '';
  const trouble = (error: unknown) => {
    const cause = causeOf(address, error);
    if (cause !== lastTrouble) log(`Trouble with ${address.shown}: ${(lastTrouble = cause)}. Still trying.`);
  };
  const beat = () => void (redis.status === 'ready' && enrol(redis, entry).catch(trouble));
  worker.on('error', trouble);
  worker.on('failed', (job, error) => void giveUp(job, causeOf(address, error), redis, service).catch(trouble));
  redis.on('ready', () => {
    log(`Connected to ${address.shown} again.`);
    lastTrouble = '';
    beat();
  });
  const heartbeat = setInterval(beat, MILLISECONDS_BETWEEN_HEARTBEATS);
  log(`Serving ${address.shown} with ${counted(pool.size, 'thread')} and ${bytes(maxMemory)}, version ${VERSION}.`);

  while (!signal.aborted && (running > 0 || Date.now() - lastBusy < 1000 * idleSeconds)) await sleep(200);
  clearInterval(heartbeat);
  await within(MILLISECONDS_TO_LEAVE, Promise.all([withdraw(redis, entry), worker.close()])).catch(trouble);
  await pool.close();
  redis.disconnect();
}

async function perform(job: Job, redis: Redis, pool: ThreadPool, { signal: leaving, log }: Service): Promise<void> {
  const { id = '' } = job;
  const { data } = jobSchema.safeParse(job.data);
  if (!data) throw new UnrecoverableError('it is not a job of RAS Studio');
  const ledger = new Ledger(redis, data.study);
  const awaited = async () => (await ledger.read([id]))[0] === '';
  if (!(await awaited())) return;

  const task = new AbortController();
  const stop = () => task.abort();
  if (leaving.aborted) stop();
  leaving.addEventListener('abort', stop);
  let misses = 0;
  const check = async () => {
    misses = (await awaited()) ? 0 : misses + 1;
    if (misses >= CHECKS_BEFORE_DROPPING) stop();
  };
  const watch = setInterval(() => redis.status === 'ready' && void check().catch(() => undefined), 1000);
  const started = Date.now();
  try {
    log(`Started ${id}.`);
    const answer = await pool.run({ ...data, deadline: Infinity, isForeign: true }, task.signal);
    while (!task.signal.aborted) {
      if (await ledger.deliver(id, answer))
        return log(`${endingOf(answer)} ${id} after ${(Date.now() - started) / 1000} s.`);
      await sleep(500);
    }
  } finally {
    clearInterval(watch);
    leaving.removeEventListener('abort', stop);
  }
  if (!leaving.aborted) return log(`Dropped ${id}, which is no longer wanted.`);
  await job.moveToWait(job.token);
  log(`Handed back ${id}.`);
  throw new WaitingError();
}

function endingOf({ kind }: TaskResult): string {
  return kind === 'done' ? 'Finished' : 'Refused';
}

/** For a job that cannot be read, or that has lost its worker too often. Its study must not wait for it. */
async function giveUp(job: Job | undefined, cause: string, redis: Redis, { log }: Service): Promise<void> {
  log(`Gave up ${job?.id}: ${cause}.`);
  const { data } = jobSchema.pick({ study: true }).safeParse(job?.data);
  if (!data || !job?.id) return;
  const refusal = Refusal.because('crashed', `The workers gave up this job (${cause}). Their logs may say more.`);
  await new Ledger(redis, data.study).deliver(job.id, refusedWith(refusal));
}
