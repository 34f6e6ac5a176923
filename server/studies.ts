import type { CancellationToken, Connection } from 'vscode-languageserver';
import { AnalysisThread } from '../src/jobs/analysis-thread.js';
import { resumable } from '../src/jobs/resumable.js';
import { examine, parse } from '../src/language/compile.js';
import { hasErrors, reportOf } from '../src/report/report.js';
import { Refusal } from '../src/runtime/refusal.js';
import { dimensionsOf, quantityOf } from '../src/studies/grid.js';
import { parametersOf, suggestedValues } from '../src/studies/parameters.js';
import { PROGRESS } from './protocol/analyses.js';
import * as protocol from './protocol/studies.js';
import { watchFor } from './watch.js';

export function serveStudies(connection: Connection): void {
  connection.onRequest(protocol.STUDY, ({ run, study }: protocol.StudyParams, token: CancellationToken) => {
    const job = new AnalysisThread();
    const watch = watchFor(connection, token, PROGRESS, run);
    return resumable(study, (kept) => job.study(kept, watch).finally(() => job.stop()), forPage);
  });

  connection.onRequest(protocol.PARAMETERS, ({ text }: protocol.ParametersParams): protocol.ParameterOffer[] =>
    parametersOf(text).map(({ name, written, quantity }) => ({
      name,
      written,
      suggestion: quantity ? suggestedValues(quantity) : '',
    })),
  );

  connection.onRequest(protocol.CHECK_GRID, faultOfGrid);
}

/**
 * Says why a sweep could not read these values. A value that is readable but makes the model wrong, such as a capacity
 * of 0, is no fault here: the sweep reports it at that point, and goes on.
 */
function faultOfGrid({ text, vary }: protocol.CheckGridParams): string | null {
  try {
    const parsed = parse(text);
    for (const { name, values } of dimensionsOf({ vary })) {
      // Plain numbers are all read in the same way, so one that is not 0 stands for the others.
      const plain = values.find((value) => typeof value === 'number' && value !== 0);
      const others = values.filter((value) => !quantityOf(String(value)));
      for (const value of plain ? [plain, ...others] : others) examine(parsed, text, { set: { [name]: value } });
    }
    return null;
  } catch (error) {
    if (error instanceof Refusal) return error.message;
    throw error;
  }
}

/** The page reads routes and warnings from the report as a whole, so each point's own are left out of the message. */
function forPage(report: protocol.StudyResult): protocol.StudyResult {
  if (hasErrors(report)) return reportOf(report.diagnostics);
  if (report.analysis !== 'sweep') return report;
  return { ...report, points: report.points.map((point) => ({ ...point, kept: undefined, diagnostics: [] })) };
}
