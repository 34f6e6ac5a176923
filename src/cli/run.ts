import { analyseText } from '../jobs/analyse.js';
import { AnalysisThread } from '../jobs/analysis-thread.js';
import { withSmallCurve } from '../jobs/small-curve.js';
import { outlineOf } from '../page/outline.js';
import type { Respondent } from '../page/saved-answers.js';
import type { AnalysisName, OptionsOf, ReportOf } from '../report/analyses.js';
import { diagnostic, Refusal } from '../runtime/refusal.js';
import { badOption } from '../runtime/settings.js';
import { EXIT } from './exit.js';
import { hasContent, readModel, requireApart, requireWritable, writeOutput, type ModelFile } from './files.js';
import type { OutputFlags } from './flags.js';
import { AT_THE_TERMINAL, watchCtrlC } from './interrupt.js';
import { policyFileOf, withPolicyFile } from './policy-flag.js';
import type { Printing } from './print/printing.js';
import { queueAddress } from './queue-address.js';
import { conclude, orRefusal, showProgress } from './terminal.js';

/** How long after the time limit a saved page may still gather its answers. */
const MILLISECONDS_FOR_THE_PAGE = 600;
const LONGEST_TIMER = 2 ** 31;

export interface Presentation<Name extends AnalysisName> {
  describe(report: ReportOf<Name>, printing: Printing): string[];
  /** Describes a further file to write. If its name is `-`, it is printed in place of the description. */
  output?: {
    file: string;
    /** It is the model with changes, and so may replace it. */
    isModel?: boolean;
    /** The lines that tell of the file. */
    whenWritten: string[];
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
    const { signal, begin } = watchCtrlC();
    const model = await readModel(file);
    begin();
    const { text } = model;
    const job = new AnalysisThread(AT_THE_TERMINAL);
    const forExtras = untilTimeIsUp(signal, options.timeLimit);
    const onProgress = process.stderr.isTTY ? showProgress : undefined;
    const { report, system } = await analyseText(job, analysis, text, options, { onProgress, signal });
    const result = report.analysis && (report as ReportOf<Name>);
    const mayWrite = (target: string) => {
      if (!signal.aborted || !hasContent(target)) return true;
      const message = `\`${target}\` was left as it was, because the command was interrupted.`;
      report.diagnostics.push(diagnostic('warning', 'not-replaced', message));
      return false;
    };
    const content = result && (await output?.content(result, model));
    const isWritten = content && outputFile !== undefined && mayWrite(outputFile);
    if (isWritten) writeOutput(outputFile, content, force);
    if (result && system && html !== undefined) {
      const { analysisPage } = await import('../page/html.js');
      const shown = await withSmallCurve(result, system, forExtras);
      const respondent = respondentUntil(forExtras, job);
      const page = await analysisPage({ file, text, system, report: shown, options, respondent });
      if (mayWrite(html)) writeOutput(html, page, force);
    }
    job.stop();
    conclude(report, file, json, () => [
      ...(result && system && !isPrinted ? describe(result, { outline: outlineOf(system), hasDetails: details }) : []),
      ...(isWritten && output ? output.whenWritten : []),
    ]);
    if (content && isPrinted) process.stdout.write(content);
    if (signal.aborted) process.exitCode = EXIT.interrupted;
  });
}

/** Aborts with `signal`, or just after the time limit. A wrong limit is left for the analysis to refuse. */
function untilTimeIsUp(signal: AbortSignal, seconds = Infinity): AbortSignal {
  const controller = new AbortController();
  const milliseconds = 1000 * seconds + MILLISECONDS_FOR_THE_PAGE;
  signal.addEventListener('abort', () => controller.abort());
  if (milliseconds < LONGEST_TIMER) setTimeout(() => controller.abort(), milliseconds).unref();
  return controller.signal;
}

/** The page lists the questions that went unanswered. */
function respondentUntil(signal: AbortSignal, job: AnalysisThread): Respondent {
  return {
    ask: (question) =>
      job.ask(question, { signal }).catch((error: unknown) => {
        throw signal.aborted ? Refusal.because('cancelled', 'the command was stopped before it got that far.') : error;
      }),
  };
}
