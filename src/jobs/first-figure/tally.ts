import type { FirstFigure } from '../../analysis/first-figure.js';
import type { Refused } from '../../report/analyses.js';
import type { Progress } from '../../report/progress.js';
import type { SolveReport } from '../../report/solve.js';
import type { ThinReport } from '../../report/thin.js';
import type { Interruption } from '../../runtime/refusal.js';

type Result = SolveReport | ThinReport;

/** Figures that are closer than this share count as the same. */
const NOTICEABLE = 0.01;
/** With a smaller gap of its own, an analysis has no need of a first figure. */
const SMALL_GAP = 0.05;

/** Joins what an analysis reports with its first figure, so that the user always has the better of the two. */
export class FigureTally {
  first?: FirstFigure;
  /** The latest progress, and the latest figures, which not every step of an analysis repeats. */
  private latest: Progress = { message: 'Sizing up the model' };
  private own: Pick<Progress, 'best' | 'bound' | 'isEstimated' | 'margin'> = {};
  private isOvertaken = false;

  constructor(private readonly unit: Progress['unit']) {}

  note(progress: Progress): void {
    const { best, bound = this.own.bound, isEstimated, margin } = (this.latest = progress);
    this.own = best ? { best, bound, isEstimated, margin } : { ...this.own, bound };
    const total = this.first?.report?.throughput.total ?? Infinity;
    if (best && (best >= total || (bound ?? Infinity) < total)) this.isOvertaken = total < Infinity;
  }

  get needsFirst(): boolean {
    const { best = 0, bound = Infinity } = this.own;
    return !this.isOvertaken && best < (1 - SMALL_GAP) * bound;
  }

  progress(): Progress {
    const { first, own, unit } = this;
    const bound = Math.min(own.bound ?? Infinity, first?.bound ?? Infinity);
    const estimate = first?.report?.throughput;
    const figures =
      estimate && !this.isOvertaken && estimate.total > (own.best ?? 0)
        ? { best: Math.min(estimate.total, bound), isEstimated: true, margin: estimate.upper - estimate.total }
        : { ...own, ...(own.best && !own.isEstimated && first?.isFitted && { isFitted: true }) };
    const all = { ...this.latest, ...figures, bound: bound < Infinity ? bound : undefined, unit };
    return Object.fromEntries(Object.entries(all).filter(([, value]) => value !== undefined)) as unknown as Progress;
  }

  /** The first figure's report, if the analysis was stopped with no result or a clearly worse one. */
  standIn(result: Result | Refused): Result | undefined {
    const [report, stopped] = [this.first?.report, interruptionOf(result)];
    if (!report || !stopped) return undefined;
    const bounds = [report.bound, (this.first?.holdsOwnBound && this.own.bound) || Infinity];
    if (result.analysis) {
      if (report.throughput.lower <= (1 + NOTICEABLE) * (result.actual ?? result.throughput).total) return undefined;
      if (result.approximated.length === 0) bounds.push(result.bound);
    }
    const bound = Math.min(...bounds);
    return report.throughput.lower > bound && result.analysis ? undefined : { ...report, stopped, bound };
  }
}

export function interruptionOf(result: Result | Refused): Interruption | undefined {
  const cause = result.analysis
    ? result.stopped
    : result.diagnostics.find(({ severity }) => severity === 'error')?.code;
  return cause === 'cancelled' || cause === 'time-limit' ? cause : undefined;
}
