import { Worker } from 'node:worker_threads';
import type { Request } from '../analysis/run.js';
import type { AnalysisName, Refused, ReportOf } from '../report/analyses.js';
import type { Progress } from '../report/progress.js';
import { reportOf } from '../report/report.js';
import type { Studies, Study, StudyName } from '../report/studies.js';
import { bundled } from '../runtime/bundle.js';
import { Interrupted, Refusal } from '../runtime/refusal.js';
import { crash } from './crash.js';
import { CANCEL_ASKED, CANCEL_SEEN, RUNNING, type Call, type FromWorker } from './messages.js';

/** These have a best result so far, and get a moment to hand it over when they are cancelled. */
const SEARCHES: AnalysisName[] = ['thin', 'simulate'];
const MILLISECONDS_TO_NOTICE = 500;
const MILLISECONDS_TO_FINISH = 10_000;

/** What a cancelled call has yet to do: nothing, hand over its best result, or take its jobs off the queue. */
type Grace = 'none' | 'search' | 'tidy';

export interface Watch {
  onProgress?: (progress: Progress) => void;
  signal?: AbortSignal;
}

interface Pending extends Watch {
  resolve(value: unknown): void;
  reject(refusal: Refusal): void;
}

/** A worker thread that runs one analysis at a time and keeps the last one's solution for questions. */
export class AnalysisThread {
  private worker?: Worker;
  private readonly flag = new Int32Array(new SharedArrayBuffer(4));
  private readonly pending = new Map<number, Pending>();
  private calls = 0;

  /** Starts the thread early, so that it loads while the model is compiled. */
  prepare(): this {
    this.started();
    return this;
  }

  run<Name extends AnalysisName>(request: Request<Name>, watch: Watch = {}): Promise<ReportOf<Name> | Refused> {
    const grace = request.options.queue ? 'tidy' : SEARCHES.includes(request.analysis) ? 'search' : 'none';
    return this.report({ kind: 'run', request }, watch, grace);
  }

  /** A study that is cancelled reports the points that it has. */
  study<Name extends StudyName>(study: Study<Name>, watch: Watch = {}): Promise<Studies[Name]['report'] | Refused> {
    return this.report({ kind: 'study', study }, watch, study.options.queue ? 'tidy' : 'search');
  }

  /** Rejects with a `Refusal` if there is no answer. */
  ask(question: unknown, watch: Watch = {}): Promise<unknown> {
    return this.call({ kind: 'ask', question }, watch, 'search');
  }

  /** Frees the thread and its memory. The next run starts another. */
  stop(refusal: Refusal = new Interrupted('cancelled')): void {
    void this.worker?.terminate();
    this.worker = undefined;
    for (const { reject } of this.pending.values()) reject(refusal);
    this.pending.clear();
  }

  private async report<Result>(call: Call, watch: Watch, grace: Grace): Promise<Result | Refused> {
    try {
      return (await this.call(call, watch, grace)) as Result;
    } catch (error) {
      if (error instanceof Refusal) return reportOf(error.diagnostics);
      throw error;
    }
  }

  private async call(call: Call, watch: Watch, grace: Grace): Promise<unknown> {
    if (watch.signal?.aborted) throw new Interrupted('cancelled');
    const id = ++this.calls;
    const worker = this.started();
    const timers: NodeJS.Timeout[] = [];
    const cancel = () => {
      if (grace === 'none') return this.stop();
      Atomics.store(this.flag, 0, CANCEL_ASKED);
      if (grace === 'search')
        timers.push(
          setTimeout(() => Atomics.load(this.flag, 0) !== CANCEL_SEEN && this.stop(), MILLISECONDS_TO_NOTICE),
        );
      timers.push(setTimeout(() => this.stop(), MILLISECONDS_TO_FINISH));
    };
    watch.signal?.addEventListener('abort', cancel);
    worker.ref();
    try {
      return await new Promise((resolve, reject) => {
        this.pending.set(id, { ...watch, resolve, reject });
        worker.postMessage({ ...call, id });
      });
    } finally {
      watch.signal?.removeEventListener('abort', cancel);
      timers.forEach(clearTimeout);
      Atomics.store(this.flag, 0, RUNNING);
      if (this.pending.size === 0) worker.unref();
    }
  }

  private started(): Worker {
    if (this.worker) return this.worker;
    // Without `execArgv`, flags such as `--input-type` would be inherited and keep the thread from starting.
    const worker = new Worker(bundled('worker.js'), { workerData: this.flag, execArgv: [] });
    const fail = (error: unknown) => this.worker === worker && this.stop(crash(error));
    worker.on('message', (message: FromWorker) => this.receive(message));
    worker.on('error', fail);
    worker.on('exit', () => fail(new Error('its thread ended')));
    worker.unref();
    return (this.worker = worker);
  }

  private receive(message: FromWorker): void {
    const pending = this.pending.get(message.id);
    if (message.kind === 'progress') return pending?.onProgress?.(message.progress);
    this.pending.delete(message.id);
    if (message.kind === 'done') pending?.resolve(message.value);
    else pending?.reject(new Refusal(message.diagnostics));
  }
}
