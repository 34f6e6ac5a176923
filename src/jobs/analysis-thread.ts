import type { Request } from '../analysis/run.js';
import { firstRandomPart } from '../model/constructs.js';
import type { AnalysisName, Refused, ReportOf } from '../report/analyses.js';
import type { Progress } from '../report/progress.js';
import { reportOf } from '../report/report.js';
import type { Studies, Study, StudyName } from '../report/studies.js';
import { Refusal } from '../runtime/refusal.js';
import { Forerunner, hasFirstFigure } from './first-figure/forerunner.js';
import { WorkerThread, type Grace, type Watch } from './threads/worker-thread.js';

export type { Watch };

export type AnalysisCall =
  | { kind: 'run'; request: Request; startedAt?: number }
  | { kind: 'study'; study: Study }
  /** With `about`, the question is about an estimate for that request, which the thread did not make itself. */
  | { kind: 'ask'; question: unknown; about?: Request };

/** These analyses have a best result so far, which is worth waiting for when they are cancelled. */
const SEARCHES: AnalysisName[] = ['thin', 'simulate', 'batch'];
export const TO_HAND_OVER_THE_BEST: Grace = { toNotice: 500, toFinish: 10_000 };
const TO_LEAVE_THE_QUEUE: Grace = { toFinish: 10_000 };

function withUnit({ onProgress, signal }: Watch, unit: Progress['unit']): Watch {
  const labelled = (progress: Progress) => (progress.best || progress.bound ? { ...progress, unit } : progress);
  return { signal, onProgress: onProgress && ((progress) => onProgress(labelled(progress))) };
}

/** Runs one analysis at a time on a worker thread, which keeps the last solution so that it can answer questions. */
export class AnalysisThread {
  private readonly thread = new WorkerThread<AnalysisCall, unknown>('worker.js');
  private forerunner?: Forerunner;
  /** The last request, if its first figure stood in for its result. */
  private estimated?: Request;

  /** @param grace For every cancelled analysis or study. Without it, only searches are waited for, and briefly. */
  constructor(private readonly grace?: Grace) {}

  /** Starts the thread early, so that it loads while the model is compiled. */
  prepare(): this {
    this.thread.start();
    return this;
  }

  /** @param watch Its `startedAt` is when the work on the model began, from which the time limit counts. */
  async run<Name extends AnalysisName>(
    request: Request<Name>,
    { startedAt, ...watch }: Watch & { startedAt?: number } = {},
  ): Promise<ReportOf<Name> | Refused> {
    const isSchedule = request.analysis === 'solve' && !firstRandomPart(request.system);
    const locally =
      this.grace ?? (isSchedule || SEARCHES.includes(request.analysis) ? TO_HAND_OVER_THE_BEST : undefined);
    const grace = request.options.queue ? TO_LEAVE_THE_QUEUE : locally;
    const analyse = <Result>(own: Watch) => this.report<Result>({ kind: 'run', request, startedAt }, own, grace);
    this.estimated = undefined;
    if (!hasFirstFigure(request)) return analyse(withUnit(watch, request.system.unit));
    this.forerunner = new Forerunner(request, watch, grace !== undefined, startedAt);
    const { report, isStandIn } = await this.forerunner.accompany(analyse);
    if (isStandIn) this.estimated = request;
    return report as ReportOf<Name> | Refused;
  }

  /** A study that is cancelled reports the points that it has finished. */
  study<Name extends StudyName>(study: Study<Name>, watch: Watch = {}): Promise<Studies[Name]['report'] | Refused> {
    const grace = study.options.queue ? TO_LEAVE_THE_QUEUE : (this.grace ?? TO_HAND_OVER_THE_BEST);
    return this.report({ kind: 'study', study }, watch, grace);
  }

  /** Rejects with a `Refusal` if there is no answer. */
  ask(question: unknown, watch: Watch = {}): Promise<unknown> {
    return this.thread.call({ kind: 'ask', question, about: this.estimated }, watch, TO_HAND_OVER_THE_BEST);
  }

  /** Frees the thread and its memory. The next run starts another. */
  stop(): void {
    this.estimated = undefined;
    this.forerunner?.stop();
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
