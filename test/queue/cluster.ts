import { Redis } from 'ioredis';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { createServer } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { start, until } from '../support/studies.js';
import { TIMED_WORKER } from './build-worker.js';

/** No lock lapses and no job is dropped by accident, however slow the machine. A lock that does lapse is seen at once. */
const STEADY_TIMES = { lockDuration: 600_000, lockRenewTime: 300_000, stalledInterval: 100, dropAfter: 600_000 };

/** A port on 127.0.0.1 that this process has just closed. */
export async function closedPort() {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address();
  await once(server.close(), 'close');
  return port;
}

/** A real redis-server on 127.0.0.1, and the `ras` processes around it. `stop` ends them all. */
export async function startCluster({ password, flags = [] } = {}) {
  const folder = mkdtempSync(join(tmpdir(), 'ras-queue-'));
  const port = await closedPort();
  const address = `redis://${password ? `:${encodeURIComponent(password)}@` : ''}127.0.0.1:${port}`;
  const patientAddress = `${address}?wait=600`;
  const processes = [];
  let server;

  async function startServer() {
    const fixed = ['--bind', '127.0.0.1', '--port', String(port), '--dir', folder, '--save', ''];
    server = spawn('redis-server', [...fixed, ...(password ? ['--requirepass', password] : []), ...flags]);
    let log = '';
    await new Promise((ready, failed) => {
      server.stdout.on('data', (text) => /ready to accept/i.test((log += text)) && ready());
      server.on('error', () => failed(new Error('These tests need redis-server on the path.')));
      server.on('exit', () => failed(new Error(`redis-server ended: ${log}`)));
    });
  }

  async function killServer() {
    if (server.kill('SIGKILL')) await once(server, 'exit');
  }

  function ras(args, { env, ...options } = {}) {
    processes.push(start(args, { env: { XDG_STATE_HOME: folder, ...env }, ...options }));
    return processes.at(-1);
  }

  async function serving(worker) {
    const count = (word) => worker.output.stderr.split(` ${word} `).length - 1;
    await until(() => count('Serving') > 0 || /error/.test(worker.output.stderr));
    return { ...worker, count };
  }

  await startServer();
  const redis = new Redis({ host: '127.0.0.1', port, password, maxRetriesPerRequest: null, retryStrategy: () => 50 });
  redis.on('error', () => undefined);

  return {
    address,
    patientAddress,
    port,
    folder,
    redis,
    ras,
    startServer,
    killServer,

    worker: (more = [], { queue = address, ...options } = {}) =>
      serving(ras(['worker', '--queue', queue, '--threads', '1', ...more], options)),

    /** A worker with steady times, but for those that are given. Its flags are in camel case. */
    timedWorker(times = {}, flags = {}) {
      const args = [
        { queue: address, threads: 1, ...flags },
        { ...STEADY_TIMES, ...times },
      ].map((argument) => JSON.stringify(argument));
      return serving(ras(args, { command: TIMED_WORKER }));
    },

    /** Sweeps a model through the queue. */
    sweep: (input, more, queue = patientAddress) => ras(['sweep', '-', '--json', '--queue', queue, ...more], { input }),

    /** Every key but the queue's own counters and the list of workers. */
    async leftovers() {
      const own = /^ras:workers$|:(id|meta|pc|marker|stalled|stalled-check|events)$/;
      return (await redis.keys('*')).filter((key) => !own.test(key));
    },

    async stop() {
      redis.disconnect();
      await Promise.all([...processes.map(({ kill }) => kill()), killServer()]);
      rmSync(folder, { recursive: true, force: true });
    },
  };
}
