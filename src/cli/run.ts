import { analyseText } from '../jobs/analyse.js';
import { Job } from '../jobs/job.js';
import type { AnalysisName, OptionsOf, ReportOf } from '../report/analyses.js';
import { EXIT } from './exit.js';
import { readModel, requireApart, requireWritable, writeOutput } from './files.js';
import type { OutputFlags } from './flags.js';
import { queueAddress } from './queue-address.js';
import { clearProgress, conclude, orRefusal, showProgress } from './terminal.js';

export interface Presentation<Name extends AnalysisName> {
  describe(report: ReportOf<Name>): string[];
  /** A further file to write, made from the report and the model's text. */
  output?: { file: string; content(report: ReportOf<Name>, text: string): string | Promise<string> };
}

/** Reads the model, runs one analysis on it in a worker, writes what was asked for, and prints the report. */
export function runCommand<Name extends AnalysisName>(
  analysis: Name,
  file: string,
  flags: OptionsOf<Name> & OutputFlags,
  { describe, output }: Presentation<Name>,
): Promise<void> {
  const { json, html, force, ...given } = flags;
  return orRefusal(file, json, async () => {
    const options = { ...given, queue: queueAddress(given.queue) } as OptionsOf<Name>;
    requireApart({ 'the model': file, 'the page': html });
    requireApart({ 'the output': output?.file, 'the page': html });
    for (const target of [html, output?.file]) if (target !== undefined) requireWritable(target, force);
    const interruption = new AbortController();
    process.on('SIGINT', () => {
      // Work on a queue is first taken off it. A second Ctrl+C does not wait for that.
      if (options.queue && !interruption.signal.aborted) return interruption.abort();
      clearProgress();
      process.exit(EXIT.interrupted);
    });
    const text = await readModel(file);
    const job = new Job();
    const { report, system } = await analyseText(job, analysis, text, options, {
      onProgress: showProgress,
      signal: interruption.signal,
    });
    const result = report.analysis && (report as ReportOf<Name>);
    if (result && output) writeOutput(output.file, await output.content(result, text), force);
    if (result && system && html !== undefined) {
      const { analysisPage } = await import('../page/html.js');
      writeOutput(html, await analysisPage({ file, text, system, report: result, job }), force);
    }
    job.stop();
    conclude(report, file, json, () => (result ? describe(result) : []));
    if (interruption.signal.aborted) process.exitCode = EXIT.interrupted;
  });
}
