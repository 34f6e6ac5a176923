import { analyseText } from '../jobs/analyse.js';
import { Job } from '../jobs/job.js';
import type { AnalysisName, OptionsOf, ReportOf } from '../report/analyses.js';
import type { Progress } from '../report/progress.js';
import type { Diagnostic } from '../report/report.js';

export interface RunOptions {
  onProgress?: (progress: Progress) => void;
  /** Stops the analysis. A search then gives its best result so far, if it has one. */
  signal?: AbortSignal;
}

/** There is no result. The diagnostics are those that the command would print. */
export class RasError extends Error {
  override readonly name = 'RasError';

  constructor(readonly diagnostics: Diagnostic[]) {
    const { line, column, message } = diagnostics.find(({ severity }) => severity === 'error') ?? diagnostics[0];
    super(`${line}:${column}: ${message}`);
  }
}

export async function call<Name extends AnalysisName>(
  analysis: Name,
  text: string,
  given: OptionsOf<Name> & RunOptions,
): Promise<ReportOf<Name>> {
  const { onProgress, signal, ...options } = given;
  const job = new Job();
  try {
    const { report } = await analyseText(job, analysis, text, options as OptionsOf<Name>, { onProgress, signal });
    if (!report.analysis) throw new RasError(report.diagnostics);
    return report as ReportOf<Name>;
  } finally {
    job.stop();
  }
}
