import { Worker } from 'node:worker_threads';
import { bundled } from '../../runtime/bundle.js';
import { crash } from '../crash.js';
import { CANCEL_ASKED, RUNNING } from '../messages.js';
import { refusedWith } from '../task-result.js';
import type { FromThread, ToThread } from './messages.js';

const MILLISECONDS_TO_STOP = 1500;
const SMALLEST_HEAP_IN_MB = 256;

/** A thread that performs one task at a time. */
export class TaskThread {
  isAlive = true;
  private readonly flag = new Int32Array(new SharedArrayBuffer(4));
  private readonly worker: Worker;
  private settle?: (reply: FromThread) => void;

  /** @param maxMemory Also bounds the heap, which the memory budget does not count. */
  constructor(maxMemory: number) {
    this.worker = new Worker(bundled('task-worker.js'), {
      workerData: this.flag,
      execArgv: [],
      resourceLimits: { maxOldGenerationSizeMb: Math.max(SMALLEST_HEAP_IN_MB, maxMemory / 2 ** 20) },
    });
    const fail = (error: unknown) => {
      this.isAlive = false;
      this.settle?.({ peak: 0, answer: refusedWith(crash(error)) });
    };
    this.worker.on('message', (reply: FromThread) => this.settle?.(reply));
    this.worker.on('error', fail);
    this.worker.on('exit', () => fail(new Error('its thread ended')));
  }

  async perform(task: ToThread, signal: AbortSignal): Promise<FromThread> {
    let timer: NodeJS.Timeout | undefined;
    const cancel = () => {
      Atomics.store(this.flag, 0, CANCEL_ASKED);
      timer = setTimeout(() => void this.stop(), MILLISECONDS_TO_STOP);
    };
    Atomics.store(this.flag, 0, RUNNING);
    signal.addEventListener('abort', cancel);
    try {
      return await new Promise((resolve) => {
        this.settle = resolve;
        this.worker.postMessage(task);
      });
    } finally {
      signal.removeEventListener('abort', cancel);
      clearTimeout(timer);
    }
  }

  async stop(): Promise<void> {
    this.isAlive = false;
    this.settle?.({ peak: 0, answer: { kind: 'interrupted', reason: 'cancelled' } });
    await this.worker.terminate();
  }
}
