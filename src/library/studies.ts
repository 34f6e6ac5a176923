import { AnalysisThread } from '../jobs/analysis-thread.js';
import { hasErrors } from '../report/report.js';
import type {
  SensitivityOptions,
  SensitivityReport,
  Studies,
  Study,
  StudyName,
  SweepOptions,
  SweepReport,
} from '../report/studies.js';
import { ANALYSIS_OPTIONS, requireKnown, requireText } from './arguments.js';
import type { RunOptions } from './call.js';
import { RasError } from './error.js';

/** An analysis at every point of a grid of parameter values. Only a sweep that names a `journal` can resume. */
export function sweep(text: string, options: SweepOptions & RunOptions): Promise<SweepReport> {
  return study('sweep', text, options);
}

/** What one more unit of each resource, and a 10% shorter time at each stage, would add to throughput. */
export function sensitivity(text: string, options: SensitivityOptions & RunOptions = {}): Promise<SensitivityReport> {
  return study('sensitivity', text, options);
}

async function study<Name extends StudyName>(
  name: Name,
  text: string,
  { onProgress, signal, ...options }: Studies[Name]['options'] & RunOptions,
): Promise<Studies[Name]['report']> {
  requireText(text);
  requireKnown(options, ANALYSIS_OPTIONS);
  const job = new AnalysisThread();
  try {
    const report = await job.study({ name, text, options } as Study<Name>, { onProgress, signal });
    if (!report.analysis || hasErrors(report)) throw new RasError(report.diagnostics);
    return report;
  } finally {
    job.stop();
  }
}
