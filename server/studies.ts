import type { CancellationToken, Connection } from 'vscode-languageserver';
import { AnalysisThread } from '../src/jobs/analysis-thread.js';
import { resumable } from '../src/jobs/resumable.js';
import type { Progress } from '../src/report/progress.js';
import { hasErrors, reportOf } from '../src/report/report.js';
import { Refusal } from '../src/runtime/refusal.js';
import { dimensionsOf } from '../src/studies/grid.js';
import { parametersOf, suggestedValues } from '../src/studies/parameters.js';
import { PROGRESS } from './protocol/analyses.js';
import * as protocol from './protocol/studies.js';

export function serveStudies(connection: Connection): void {
  connection.onRequest(protocol.STUDY, ({ run, study }: protocol.StudyParams, token: CancellationToken) => {
    const cancellation = new AbortController();
    if (token.isCancellationRequested) cancellation.abort();
    token.onCancellationRequested(() => cancellation.abort());
    const onProgress = (progress: Progress) => void connection.sendNotification(PROGRESS, { run, progress });
    const job = new AnalysisThread();
    const watch = { onProgress, signal: cancellation.signal };
    return resumable(study, (kept) => job.study(kept, watch).finally(() => job.stop()), forPage);
  });

  connection.onRequest(protocol.PARAMETERS, ({ text }: protocol.ParametersParams): protocol.ParameterOffer[] =>
    parametersOf(text).map(({ name, written, quantity }) => ({
      name,
      written,
      suggestion: quantity ? suggestedValues(quantity) : '',
    })),
  );

  connection.onRequest(protocol.CHECK_GRID, (grid: protocol.CheckGridParams) => {
    try {
      dimensionsOf(grid);
      return null;
    } catch (error) {
      if (error instanceof Refusal) return error.message;
      throw error;
    }
  });
}

/** The page reads routes and warnings from the report as a whole, so each point's own are left out of the message. */
function forPage(report: protocol.StudyResult): protocol.StudyResult {
  if (hasErrors(report)) return reportOf(report.diagnostics);
  if (report.analysis !== 'sweep') return report;
  return { ...report, points: report.points.map((point) => ({ ...point, kept: undefined, diagnostics: [] })) };
}
