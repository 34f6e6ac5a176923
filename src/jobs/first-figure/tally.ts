import type { FirstFigure } from '../../analysis/first-figure.js';
import type { Refused } from '../../report/analyses.js';
import type { Progress } from '../../report/progress.js';
import type { SolveReport } from '../../report/solve.js';
import type { ThinReport } from '../../report/thin.js';
import { diagnostic, type Interruption } from '../../runtime/refusal.js';
import { ESTIMATED, estimateText } from '../../wording/headline.js';

type Result = SolveReport | ThinReport;

/** The share by which a first figure must beat an analysis's own result, and by which it must if its runs had not settled. */
const [LEAD, LEAD_UNSETTLED] = [0.01, 0.25];
/** With a smaller gap of its own, an analysis has no need of a first figure. */
const SMALL_GAP = 0.05;

/** Joins what an analysis reports with its first figure, so that the user always has the better of the two. */
export class FigureTally {
  first?: FirstFigure;
  /** The latest progress, and the latest figures, which not every step of an analysis repeats. */
  private latest: Progress = { message: 'Sizing up the model' };
  private own: Pick<Progress, 'best' | 'bound' | 'isEstimated' | 'margin' | 'isFitted'> = {};
  /** An estimate may fall, so the analysis's latest figure need not be its highest. */
  private highest = 0;

  constructor(private readonly unit: Progress['unit']) {}

  note(progress: Progress): void {
    const { best, bound = this.own.bound, isEstimated, margin, isFitted } = (this.latest = progress);
    if (best) this.own = { best, bound, isEstimated, margin, isFitted };
    else if (progress.bound) this.own = { ...this.own, bound, isFitted };
    this.highest = Math.max(this.highest, best ?? 0);
  }

  get needsFirst(): boolean {
    return this.highest < (1 - SMALL_GAP) * (this.own.bound ?? Infinity);
  }

  progress(): Progress {
    const { first, own, unit } = this;
    const estimate = first?.report?.throughput;
    // An interval of the analysis's own is from longer runs, and so replaces even a higher first figure.
    const isAhead = estimate && estimate.total > this.highest && this.needsFirst && own.margin === undefined;
    const bound = Math.min(isAhead ? this.trueBound : (own.bound ?? Infinity), first?.bound ?? Infinity);
    const figures = isAhead
      ? {
          best: estimate.total,
          isEstimated: true,
          margin: this.isSettled ? estimate.upper - estimate.total : undefined,
          isFitted: undefined,
        }
      : own;
    const all = { ...this.latest, ...figures, bound: bound < Infinity ? bound : undefined, unit };
    return Object.fromEntries(Object.entries(all).filter(([, value]) => value !== undefined)) as unknown as Progress;
  }

  /** The first figure's report, if the analysis was stopped with no result or a clearly worse one. */
  standIn(result: Result | Refused): Result | undefined {
    const [report, stopped] = [this.first?.report, interruptionOf(result)];
    if (!report || !stopped) return undefined;
    const bound = Math.min(
      report.bound,
      report.analysis === 'solve' ? this.trueBound : Infinity,
      result.analysis && result.approximated.length === 0 ? result.bound : Infinity,
    );
    if (result.analysis && (result.schedule || report.throughput.lower > bound || !this.beats(result)))
      return undefined;
    const cause = stopped === 'cancelled' ? 'The analysis was cancelled' : 'The time limit was reached';
    const warning = diagnostic('warning', 'not-converged', `${cause}, so a better result may exist.`);
    return { ...report, stopped, bound, diagnostics: [warning, ...report.diagnostics] };
  }

  /** A schedule is wanted for its own sake, so a stopped search keeps it, and only tells of a better first figure. */
  withRemark(result: Result | Refused): Result | Refused {
    const report = this.first?.report;
    if (!report || !result.analysis || !result.schedule || !interruptionOf(result) || !this.beats(result))
      return result;
    const message = `A dispatch rule makes more than this schedule: ${estimateText(report.throughput, report.unit)}, ${ESTIMATED}.`;
    return { ...result, diagnostics: [...result.diagnostics, diagnostic('warning', 'rule-is-better', message)] };
  }

  private beats({ actual, throughput }: Result): boolean {
    const lower = this.first?.report?.throughput.lower ?? 0;
    return lower > (1 + (this.isSettled ? LEAD : LEAD_UNSETTLED)) * (actual ?? throughput).total;
  }

  private get isSettled(): boolean {
    return !this.first?.report?.diagnostics.some(({ code }) => code === 'unsettled');
  }

  /** The analysis's own bound, unless that is only for fitted times. */
  private get trueBound(): number {
    return this.own.isFitted ? Infinity : (this.own.bound ?? Infinity);
  }
}

export function interruptionOf(result: Result | Refused): Interruption | undefined {
  const cause = result.analysis
    ? result.stopped
    : result.diagnostics.find(({ severity }) => severity === 'error')?.code;
  return cause === 'cancelled' || cause === 'time-limit' ? cause : undefined;
}
