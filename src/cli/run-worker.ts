import { threadsOf } from '../jobs/context.js';
import { serve } from '../jobs/queue/serve.js';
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

export function runWorker({ queue = true, idleExit, ...options }: WorkerFlags): Promise<void> {
  return orRefusal('ras worker', false, async () => {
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
      signal: leaving.signal,
      log: (line) => process.stderr.write(printable(`${new Date().toISOString()} ${line}\n`)),
    });
    // BullMQ keeps trying to say goodbye to a server that has gone.
    process.exit();
  });
}
