import { threadsOf } from '../jobs/context.js';
import { serve, WORKER_TIMES } from '../jobs/queue/serve.js';
import { badOption, settingsOf } from '../runtime/settings.js';
import { EXIT } from './exit.js';
import { queueAddress } from './queue-address.js';
import { orRefusal, printable } from './terminal.js';

export interface WorkerFlags {
  queue?: string | true;
  threads?: number;
  maxMemory?: string;
  idleExit?: number;
}

export async function runWorker(
  { queue = true, idleExit, ...options }: WorkerFlags,
  times = WORKER_TIMES,
): Promise<void> {
  await orRefusal('ras worker', false, async () => {
    const { maxMemory } = settingsOf(options);
    if (idleExit !== undefined && idleExit <= 0) throw badOption(`--idle-exit must be above 0, not ${idleExit}.`);
    const leaving = new AbortController();
    process.once('SIGTERM', () => leaving.abort());
    process.once('SIGINT', () => {
      process.exitCode = EXIT.interrupted;
      leaving.abort();
    });
    await serve({
      address: queueAddress(queue) ?? '',
      threads: threadsOf(options),
      maxMemory,
      idleSeconds: idleExit,
      times,
      signal: leaving.signal,
      log: (line) => process.stderr.write(printable(`${new Date().toISOString()} ${line}\n`)),
    });
  });
  // BullMQ would keep the process alive while it tries to reach a server that has gone.
  process.exit();
}
