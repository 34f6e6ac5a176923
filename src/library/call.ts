import { analyseText } from '../jobs/analyse.js';
import { AnalysisThread } from '../jobs/analysis-thread.js';
import type { AnalysisName, OptionsOf, ReportOf } from '../report/analyses.js';
import type { Progress } from '../report/progress.js';
import { ANALYSIS_OPTIONS, requireKnown, requireText } from './arguments.js';
import { RasError } from './error.js';

export interface RunOptions {
  onProgress?: (progress: Progress) => void;
  /** Stops the analysis. A search then gives its best result so far, if it has one. */
  signal?: AbortSignal;
}

export async function call<Name extends AnalysisName>(
  analysis: Name,
  text: string,
  given: OptionsOf<Name> & RunOptions,
): Promise<ReportOf<Name>> {
  requireText(text);
  requireKnown(given, ANALYSIS_OPTIONS);
  const { onProgress, signal, ...options } = given;
  const job = new AnalysisThread();
  try {
    const { report } = await analyseText(job, analysis, text, options as OptionsOf<Name>, { onProgress, signal });
    if (!report.analysis) throw new RasError(report.diagnostics);
    return report as ReportOf<Name>;
  } finally {
    job.stop();
  }
}
