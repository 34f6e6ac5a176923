import { analyseText } from '../jobs/analyse.js';
import { AnalysisThread } from '../jobs/analysis-thread.js';
import { withSmallCurve } from '../jobs/small-curve.js';
import { outlineOf } from '../page/outline.js';
import type { AnalysisName, OptionsOf, ReportOf } from '../report/analyses.js';
import { badOption } from '../runtime/settings.js';
import { EXIT } from './exit.js';
import { readModel, requireApart, requireWritable, writeOutput, type ModelFile } from './files.js';
import type { OutputFlags } from './flags.js';
import { policyFileOf, withPolicyFile } from './policy-flag.js';
import type { Printing } from './print/printing.js';
import { queueAddress } from './queue-address.js';
import { clearProgress, conclude, orRefusal, showProgress } from './terminal.js';

export interface Presentation<Name extends AnalysisName> {
  describe(report: ReportOf<Name>, printing: Printing): string[];
  /** Describes a further file to write. If its name is `-`, it is printed in place of the description. */
  output?: {
    file: string;
    /** It is the model with changes, and so may replace it. */
    isModel?: boolean;
    content(report: ReportOf<Name>, model: ModelFile): string | Promise<Uint8Array>;
  };
}

/** Reads the model, runs one analysis on it in a worker, writes what was asked for, and prints the report. */
export function runCommand<Name extends AnalysisName>(
  analysis: Name,
  file: string,
  flags: OptionsOf<Name> & OutputFlags,
  { describe, output }: Presentation<Name>,
): Promise<void> {
  const { json, details = false, html, force, ...given } = flags;
  return orRefusal(file, json, async () => {
    const options = { ...(await withPolicyFile(given, file)), queue: queueAddress(given.queue) } as OptionsOf<Name>;
    const isPrinted = output?.file === '-';
    if (json && isPrinted) throw badOption('Standard output takes the report or the output, not both.');
    const outputFile = isPrinted ? undefined : output?.file;
    requireApart({
      'the model': file,
      'the rules': policyFileOf(given as object),
      'the page': html,
      'the output': output?.isModel ? undefined : outputFile,
    });
    requireApart({ 'the output': outputFile, 'the page': html });
    for (const target of [html, outputFile]) if (target !== undefined) requireWritable(target, force);
    const interruption = new AbortController();
    process.on('SIGINT', () => {
      // Work on a queue is first taken off it. A second Ctrl+C does not wait for that.
      if (options.queue && !interruption.signal.aborted) return interruption.abort();
      clearProgress();
      process.exit(EXIT.interrupted);
    });
    const model = await readModel(file);
    const { text } = model;
    const job = new AnalysisThread();
    const { report, system } = await analyseText(job, analysis, text, options, {
      onProgress: showProgress,
      signal: interruption.signal,
    });
    const result = report.analysis && (report as ReportOf<Name>);
    const content = result && (await output?.content(result, model));
    if (content && outputFile !== undefined) writeOutput(outputFile, content, force);
    if (result && system && html !== undefined) {
      const { analysisPage } = await import('../page/html.js');
      const shown = await withSmallCurve(result, system);
      writeOutput(html, await analysisPage({ file, text, system, report: shown, options, respondent: job }), force);
    }
    job.stop();
    conclude(report, file, json, () =>
      result && system && !isPrinted ? describe(result, { outline: outlineOf(system), hasDetails: details }) : [],
    );
    if (content && isPrinted) process.stdout.write(content);
    if (interruption.signal.aborted) process.exitCode = EXIT.interrupted;
  });
}
