import type { Request } from '../analysis/run.js';
import { firstRandomPart } from '../model/constructs.js';
import type { AnalysisName, Refused, ReportOf } from '../report/analyses.js';
import { reportOf } from '../report/report.js';
import type { Studies, Study, StudyName } from '../report/studies.js';
import { Refusal } from '../runtime/refusal.js';
import { WorkerThread, type Grace, type Watch } from './threads/worker-thread.js';

export type { Watch };

export type AnalysisCall =
  | { kind: 'run'; request: Request; startedAt?: number }
  | { kind: 'study'; study: Study }
  | { kind: 'ask'; question: unknown };

/** These analyses have a best result so far, which is worth waiting for when they are cancelled. */
const SEARCHES: AnalysisName[] = ['thin', 'simulate', 'batch'];
const TO_HAND_OVER_THE_BEST: Grace = { toNotice: 500, toFinish: 10_000 };
const TO_LEAVE_THE_QUEUE: Grace = { toFinish: 10_000 };

/** Runs one analysis at a time on a worker thread, which keeps the last solution so that it can answer questions. */
export class AnalysisThread {
  private readonly thread = new WorkerThread<AnalysisCall, unknown>('worker.js');

  /** @param grace For every cancelled analysis or study. Without it, only searches are waited for, and briefly. */
  constructor(private readonly grace?: Grace) {}

  /** Starts the thread early, so that it loads while the model is compiled. */
  prepare(): this {
    this.thread.start();
    return this;
  }

  /** @param watch Its `startedAt` is when the work on the model began, from which the time limit counts. */
  run<Name extends AnalysisName>(
    request: Request<Name>,
    { startedAt, ...watch }: Watch & { startedAt?: number } = {},
  ): Promise<ReportOf<Name> | Refused> {
    const isSchedule = request.analysis === 'solve' && !firstRandomPart(request.system);
    const locally =
      this.grace ?? (isSchedule || SEARCHES.includes(request.analysis) ? TO_HAND_OVER_THE_BEST : undefined);
    return this.report(
      { kind: 'run', request, startedAt },
      watch,
      request.options.queue ? TO_LEAVE_THE_QUEUE : locally,
    );
  }

  /** A study that is cancelled reports the points that it has finished. */
  study<Name extends StudyName>(study: Study<Name>, watch: Watch = {}): Promise<Studies[Name]['report'] | Refused> {
    const grace = study.options.queue ? TO_LEAVE_THE_QUEUE : (this.grace ?? TO_HAND_OVER_THE_BEST);
    return this.report({ kind: 'study', study }, watch, grace);
  }

  /** Rejects with a `Refusal` if there is no answer. */
  ask(question: unknown, watch: Watch = {}): Promise<unknown> {
    return this.thread.call({ kind: 'ask', question }, watch, TO_HAND_OVER_THE_BEST);
  }

  /** Frees the thread and its memory. The next run starts another. */
  stop(): void {
    void this.thread.stop();
  }

  private async report<Result>(call: AnalysisCall, watch: Watch, grace?: Grace): Promise<Result | Refused> {
    try {
      return (await this.thread.call(call, watch, grace)) as Result;
    } catch (error) {
      if (error instanceof Refusal) return reportOf(error.diagnostics);
      throw error;
    }
  }
}
