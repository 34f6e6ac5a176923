import { UnrecoverableError, WaitingError, Worker, type Job } from 'bullmq';
import type { Redis } from 'ioredis';
import { setTimeout as sleep } from 'node:timers/promises';
import { Refusal } from '../../runtime/refusal.js';
import { bytes, counted } from '../../wording/numbers.js';
import { refusedWith, type TaskResult } from '../task-result.js';
import { ThreadPool } from '../threads/pool.js';
import { readAddress } from './address.js';
import { causeOf, connect, isForbidden, serverRefusal, within } from './connection.js';
import { Ledger } from './ledger.js';
import { jobSchema, PREFIX, QUEUE, VERSION } from './protocol.js';
import { enrol, rosterEntry, withdraw } from './roster.js';

/** The times of a worker, in milliseconds. Tests replace them, so that they neither wait for a lock nor race with one. */
export const WORKER_TIMES = {
  /** A job's lock lapses this long after its worker last renewed it. */
  lockDuration: 15_000,
  lockRenewTime: 7500,
  /** How often to look for jobs whose lock has lapsed. It can take two looks to put such a job back. */
  stalledInterval: 5000,
  /**
   * How long a running job must be unknown to its study before it is dropped. A restarted server knows no study until
   * its submitter is back, and that must not be taken for a cancellation.
   */
  dropAfter: 4000,
};

/** A job that has lost its worker more often than this probably kills its workers, and is given up. */
const MOST_TAKEOVERS = 3;
const CHECKS_BEFORE_DROPPING = 4;
const MILLISECONDS_BETWEEN_HEARTBEATS = 3000;
const MILLISECONDS_TO_START = 10_000;
const MILLISECONDS_TO_LEAVE = 5000;

export interface Service {
  address: string;
  threads: number;
  maxMemory: number;
  /** Stop after so many seconds without a job. */
  idleSeconds?: number;
  times: typeof WORKER_TIMES;
  /** When this aborts, the worker hands its running jobs back and stops. */
  signal: AbortSignal;
  log(line: string): void;
}

/**
 * Serves jobs until it is stopped. They run on other threads, so this one is free to renew their locks. It refuses if
 * the server cannot be used at the start, or if the server ever forbids a command.
 */
export async function serve(given: Service): Promise<void> {
  const forbidden = new AbortController();
  const service = { ...given, signal: AbortSignal.any([given.signal, forbidden.signal]) };
  const { maxMemory, idleSeconds = Infinity, signal, log } = service;
  const address = readAddress(service.address);
  const redis = await connect(address);
  const pool = new ThreadPool(service.threads, maxMemory);
  const entry = rosterEntry(pool.size);

  let running = 0;
  let lastBusy = Date.now();
  const worker = queueWorker(redis, pool.size, service.times, async (job) => {
    running++;
    try {
      await perform(job, redis, pool, service);
    } catch (error) {
      if (!isForbidden(error)) throw error;
      // The job is not at fault. Its lock will lapse, and another worker will take it.
      forbidden.abort(error);
      throw new WaitingError();
    } finally {
      running--;
      lastBusy = Date.now();
    }
  });
  try {
    worker.on('error', () => undefined);
    await within(
      MILLISECONDS_TO_START,
      worker.waitUntilReady().then(() => enrol(redis, entry)),
    );
  } catch (error) {
    void worker.close(true).catch(() => undefined);
    redis.disconnect();
    throw serverRefusal(address, error);
  }

  let lastTrouble = '';
  const trouble = (error: unknown) => {
    // Trying again cannot help until somebody gives the user the right.
    if (isForbidden(error)) return forbidden.abort(error);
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
  worker.run().catch(trouble);
  log(`Serving ${address.shown} with ${counted(pool.size, 'thread')} and ${bytes(maxMemory)}, version ${VERSION}.`);

  while (!signal.aborted && (running > 0 || Date.now() - lastBusy < 1000 * idleSeconds)) await sleep(200);
  clearInterval(heartbeat);
  await within(MILLISECONDS_TO_LEAVE, Promise.all([withdraw(redis, entry), worker.close()])).catch(trouble);
  await pool.close();
  redis.disconnect();
  if (forbidden.signal.aborted) throw serverRefusal(address, forbidden.signal.reason);
}

/** It takes no job until it is told to run, because BullMQ spins for ever on a connection that failed to start. */
function queueWorker(
  connection: Redis,
  concurrency: number,
  times: Service['times'],
  take: (job: Job) => Promise<void>,
) {
  const { lockDuration, lockRenewTime, stalledInterval } = times;
  const locking = { lockDuration, lockRenewTime, stalledInterval, maxStalledCount: MOST_TAKEOVERS };
  const options = { connection, prefix: PREFIX, concurrency, autorun: false, runRetryDelay: 1000, ...locking };
  return new Worker(QUEUE, take, options);
}

async function perform(job: Job, redis: Redis, pool: ThreadPool, service: Service): Promise<void> {
  const { signal: leaving, times, log } = service;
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
  const checkIfConnected = () => redis.status === 'ready' && void check().catch(() => undefined);
  const watch = setInterval(checkIfConnected, times.dropAfter / CHECKS_BEFORE_DROPPING);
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

/** Answers for a job that cannot be read or has lost its worker too often, so that its study does not wait for ever. */
async function giveUp(job: Job | undefined, cause: string, redis: Redis, { log }: Service): Promise<void> {
  log(`Gave up ${job?.id}: ${cause}.`);
  const { data } = jobSchema.pick({ study: true }).safeParse(job?.data);
  if (!data || !job?.id) return;
  const refusal = Refusal.because('crashed', `The workers gave up this job (${cause}). Their logs may say more.`);
  await new Ledger(redis, data.study).deliver(job.id, refusedWith(refusal));
}
