import { setTimeout as pause } from 'node:timers/promises';
import { mayEstimate } from '../../analysis/fallback.js';
import type { FirstFigure, FirstFigureRequest } from '../../analysis/first-figure.js';
import type { Request } from '../../analysis/run.js';
import type { System } from '../../model/system.js';
import type { Refused } from '../../report/analyses.js';
import type { ThinOptions } from '../../report/options.js';
import type { Progress } from '../../report/progress.js';
import type { SolveReport } from '../../report/solve.js';
import type { ThinReport } from '../../report/thin.js';
import { Refusal } from '../../runtime/refusal.js';
import { WorkerThread, type Watch } from '../threads/worker-thread.js';
import { FigureTally, interruptionOf } from './tally.js';

type Result = SolveReport | ThinReport;

/** An analysis that ends sooner pays nothing for a first figure. A large model's figure takes longer, so it is begun earlier. */
const MILLISECONDS_BEFORE_START = { small: 1200, large: 400 };
const [LEAST_STAGES_OF_LARGE_MODEL, USUAL_LEGS_OF_PATH] = [100, 5];
/** One that ends sooner than this pays only for the very first. */
const MILLISECONDS_BEFORE_IMPROVING = 2500;
/** What a first figure may take: it is begun this long before a time limit, or awaited this long after a cancellation. */
const MILLISECONDS_FOR_A_FIGURE = 3000;
const LONGEST_TIMER = 2 ** 31 - 1;

/** With `meetDemand`, the highest throughput is not what is asked for. */
export function hasFirstFigure(request: Request): request is Request<'solve' | 'thin'> {
  const { analysis, system, options } = request;
  const isOfThroughput = analysis === 'solve' || (analysis === 'thin' && !(options as ThinOptions).meetDemand);
  return isOfThroughput && mayEstimate(system, options);
}

function isLarge({ processes }: System): boolean {
  const stages = processes.flatMap((process) => process.stages);
  const legs = stages.flatMap(({ trip }) => trip?.paths ?? []).length * USUAL_LEGS_OF_PATH;
  return stages.length + legs >= LEAST_STAGES_OF_LARGE_MODEL;
}

/**
 * Finds a first figure beside an analysis that takes long. It has a thread of its own, so that it neither changes the
 * analysis's result nor waits for a step that cannot be interrupted.
 */
export class Forerunner {
  private readonly thread = new WorkerThread<FirstFigureRequest | null, FirstFigure | undefined>('first-figure.js');
  private readonly tally: FigureTally;
  private hasReport?: Promise<void>;
  private isOver = false;
  private readonly patience: number;

  /** @param keepsCancelled Whether a cancelled analysis is to give its best result so far. */
  constructor(
    private readonly request: FirstFigureRequest,
    private readonly watch: Watch,
    private readonly keepsCancelled: boolean,
    private readonly startedAt = Date.now(),
  ) {
    this.tally = new FigureTally(request.system.unit);
    this.patience = MILLISECONDS_BEFORE_START[isLarge(request.system) ? 'large' : 'small'];
  }

  /** Gives the analysis's result, or the first figure's report if that must stand in for it. */
  async accompany(
    analyse: (watch: Watch) => Promise<Result | Refused>,
  ): Promise<{ report: Result | Refused; isStandIn: boolean }> {
    const { signal } = this.watch;
    const timer = setTimeout(() => this.tally.needsFirst && this.start(), this.delay() - this.elapsed);
    const onAbort = () => this.keepsCancelled && this.elapsed >= this.patience && this.start();
    signal?.addEventListener('abort', onAbort);
    try {
      const result = await analyse({ signal, onProgress: (progress) => this.note(progress) });
      const isCancelled = interruptionOf(result) === 'cancelled';
      if (isCancelled && !this.keepsCancelled) return { report: result, isStandIn: false };
      if (isCancelled && !result.analysis && this.hasReport)
        await Promise.race([this.hasReport, pause(MILLISECONDS_FOR_A_FIGURE, undefined, { ref: false })]);
      const standIn = this.tally.standIn(result);
      return { report: standIn ?? this.tally.withRemark(result), isStandIn: standIn !== undefined };
    } finally {
      clearTimeout(timer);
      signal?.removeEventListener('abort', onAbort);
      this.stop();
    }
  }

  stop(): void {
    this.isOver = true;
    void this.thread.stop();
  }

  private get elapsed(): number {
    return Date.now() - this.startedAt;
  }

  /** If nobody watches, a figure is needed only by the time limit. */
  private delay(): number {
    const limit = 1000 * (this.request.options.timeLimit ?? Infinity);
    const forLimit = Math.max(limit / 4, limit - MILLISECONDS_FOR_A_FIGURE);
    return Math.min(forLimit, this.watch.onProgress ? this.patience : LONGEST_TIMER);
  }

  private note(progress: Progress): void {
    this.tally.note(progress);
    if (this.tally.first?.report && !this.tally.needsFirst) this.stop();
    this.watch.onProgress?.(this.tally.progress());
  }

  private start(): void {
    this.hasReport ??= new Promise((resolve) => void this.follow(resolve).finally(resolve));
  }

  private async follow(onReport: () => void): Promise<void> {
    try {
      for (let call: FirstFigureRequest | null = this.request; !this.isOver; call = null) {
        const figure = await this.thread.call(call, {});
        if (!figure) break;
        this.tally.first = figure;
        this.watch.onProgress?.(this.tally.progress());
        if (!figure.report) continue;
        onReport();
        await pause(Math.max(0, MILLISECONDS_BEFORE_IMPROVING - this.elapsed), undefined, { ref: false });
      }
    } catch (error) {
      // Whatever is wrong with the model, the analysis itself says so.
      if (!(error instanceof Refusal)) throw error;
    } finally {
      this.stop();
    }
  }
}
