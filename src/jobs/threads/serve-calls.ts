import { parentPort, workerData } from 'node:worker_threads';
import type { MonitorOptions } from '../../runtime/monitor.js';
import { Refusal } from '../../runtime/refusal.js';
import { CANCEL_ASKED, CANCEL_SEEN, RUNNING, type FromWorker, type ToWorker } from './messages.js';

/** Answers the calls of a `WorkerThread`, from inside its thread. Any error but a refusal crashes the thread. */
export function serveCalls<Call, Reply>(serve: (call: Call, watch: MonitorOptions) => Promise<Reply>): void {
  const flag = workerData as Int32Array;
  const isCancelled = () => Atomics.compareExchange(flag, 0, CANCEL_ASKED, CANCEL_SEEN) !== RUNNING;
  const post = (message: FromWorker<Reply>) => parentPort?.postMessage(message);

  parentPort?.on('message', ({ id, call }: ToWorker<Call>) => {
    serve(call, { isCancelled, onProgress: (progress) => post({ kind: 'progress', id, progress }) }).then(
      (reply) => post({ kind: 'done', id, reply }),
      (error: unknown) => {
        if (!(error instanceof Refusal)) throw error;
        post({ kind: 'refused', id, diagnostics: error.diagnostics });
      },
    );
  });
}
