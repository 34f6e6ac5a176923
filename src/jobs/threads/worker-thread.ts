import { Worker, type ResourceLimits } from 'node:worker_threads';
import type { Progress } from '../../report/progress.js';
import { bundled } from '../../runtime/bundle.js';
import { Interrupted, Refusal } from '../../runtime/refusal.js';
import { crash } from './crash.js';
import { CANCEL_ASKED, CANCEL_SEEN, RUNNING, type FromWorker, type ToWorker } from './messages.js';

export interface Watch {
  onProgress?: (progress: Progress) => void;
  signal?: AbortSignal;
}

/** How many milliseconds a cancelled call may go on before its thread is ended. */
export interface Grace {
  toFinish: number;
  /** A shorter time, by which the call must at least have noticed that it was cancelled. */
  toNotice?: number;
}

interface Pending<Reply> extends Watch {
  resolve(reply: Reply): void;
  reject(refusal: Refusal): void;
}

/**
 * Starts a worker thread, calls it, cancels it, and turns its crash into a refusal. The script that it runs answers with
 * `serveCalls`. After a stop or a crash, the next call starts another thread. An idle thread lets the process end.
 */
export class WorkerThread<Call, Reply> {
  private worker?: Worker;
  private ended?: Promise<unknown>;
  private readonly flag = new Int32Array(new SharedArrayBuffer(4));
  private readonly pending = new Map<number, Pending<Reply>>();
  private calls = 0;

  /** @param script The name of a built file. */
  constructor(
    private readonly script: string,
    private readonly resourceLimits?: ResourceLimits,
  ) {}

  get isRunning(): boolean {
    return this.worker !== undefined;
  }

  start(): Worker {
    if (this.worker) return this.worker;
    const { flag: workerData, resourceLimits } = this;
    // Without `execArgv`, flags such as `--input-type` would be inherited and keep the thread from starting.
    const worker = new Worker(bundled(this.script), { workerData, resourceLimits, execArgv: [] });
    const fail = (error: unknown) => this.worker === worker && void this.stop(crash(error));
    worker.on('message', (message: FromWorker<Reply>) => this.receive(message));
    worker.on('error', fail);
    worker.on('exit', () => fail(new Error('its thread ended')));
    worker.unref();
    return (this.worker = worker);
  }

  /** Rejects with a `Refusal` if there is no reply. Without `grace`, cancelling ends the thread at once. */
  async call(call: Call, watch: Watch, grace?: Grace): Promise<Reply> {
    if (watch.signal?.aborted) throw new Interrupted('cancelled');
    const id = ++this.calls;
    const worker = this.start();
    const timers: NodeJS.Timeout[] = [];
    const stop = () => void this.stop();
    const cancel = () => {
      if (!grace) return stop();
      Atomics.store(this.flag, 0, CANCEL_ASKED);
      timers.push(setTimeout(stop, grace.toFinish));
      if (grace.toNotice !== undefined)
        timers.push(setTimeout(() => Atomics.load(this.flag, 0) !== CANCEL_SEEN && stop(), grace.toNotice));
    };
    watch.signal?.addEventListener('abort', cancel);
    worker.ref();
    try {
      return await new Promise((resolve, reject) => {
        this.pending.set(id, { ...watch, resolve, reject });
        worker.postMessage({ id, call } satisfies ToWorker<Call>);
      });
    } finally {
      watch.signal?.removeEventListener('abort', cancel);
      timers.forEach(clearTimeout);
      Atomics.store(this.flag, 0, RUNNING);
      if (this.pending.size === 0 && this.worker === worker) worker.unref();
    }
  }

  /** Rejects the calls under way at once, and resolves when the thread has ended and its memory is free. */
  async stop(refusal: Refusal = new Interrupted('cancelled')): Promise<void> {
    if (this.worker) this.ended = this.worker.terminate();
    this.worker = undefined;
    for (const { reject } of this.pending.values()) reject(refusal);
    this.pending.clear();
    await this.ended;
  }

  private receive(message: FromWorker<Reply>): void {
    const pending = this.pending.get(message.id);
    if (message.kind === 'progress') return pending?.onProgress?.(message.progress);
    this.pending.delete(message.id);
    if (message.kind === 'done') pending?.resolve(message.reply);
    else pending?.reject(new Refusal(message.diagnostics));
  }
}
