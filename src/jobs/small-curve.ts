import type { System } from '../model/system.js';
import type { ReportOf } from '../report/analyses.js';
import { AnalysisThread } from './analysis-thread.js';

const MOST_SELECTIONS = 200;
const MOST_SECONDS = 3;

/** Adds the budget curve to a thinning without being asked, if the problem is so small that it costs next to nothing. */
export async function withSmallCurve<Shown extends ReportOf>(
  report: Shown,
  system: System,
  signal?: AbortSignal,
): Promise<Shown> {
  if (report.analysis !== 'thin' || report.curve || report.status !== 'optimal') return report;
  const { full, policy, search } = report;
  const isSmall =
    policy.regimes.every(({ complete }) => complete) && (search.selections ?? Infinity) <= MOST_SELECTIONS;
  if (!isSmall || full?.status !== 'optimal') return report;
  const job = new AnalysisThread();
  const options = { curve: true, timeLimit: MOST_SECONDS, threads: 1, estimate: false };
  const again = await job.run({ analysis: 'thin', system, options }, { signal }).finally(() => job.stop());
  const isWhole = again.analysis && again.curve && !again.omitted?.some(({ part }) => part === 'curve');
  return isWhole ? { ...report, curve: again.curve } : report;
}
