import { setImmediate } from 'node:timers/promises';
import { AnalysisThread } from '../jobs/analysis-thread.js';
import { resumable } from '../jobs/resumable.js';
import { hasErrors } from '../report/report.js';
import type { Study, StudyName, StudyReport, SweepOptions } from '../report/studies.js';
import { Refusal } from '../runtime/refusal.js';
import { badOption } from '../runtime/settings.js';
import { studyCsv } from '../wording/studies.js';
import { EXIT } from './exit.js';
import { readModel, requireApart, requireWritable, writeOutput } from './files.js';
import type { OutputFlags } from './flags.js';
import { AT_THE_TERMINAL, watchCtrlC } from './interrupt.js';
import { policyFileOf, withPolicyFile } from './policy-flag.js';
import { describeStudy } from './print/studies.js';
import { queueAddress } from './queue-address.js';
import { conclude, orRefusal, showProgress } from './terminal.js';

export type StudyFlags = SweepOptions & OutputFlags & { csv?: string };

export function runStudyCommand(name: StudyName, file: string, flags: StudyFlags): Promise<void> {
  const { json, details = false, html, csv, force, ...given } = flags;
  return orRefusal(file, json, async () => {
    if (json && csv === '-') throw badOption('Standard output takes JSON or CSV, not both. Name a file for the CSV.');
    const csvFile = csv === '-' ? undefined : csv;
    const outputs = [html, csvFile].filter((target) => target !== undefined);
    requireApart({
      'the model': file,
      'the rules': policyFileOf(given),
      'the journal': given.journal,
      'the CSV': csvFile,
      'the page': html,
    });
    for (const target of outputs) requireWritable(target, force);
    const { signal, begin } = watchCtrlC();
    const { text } = await readModel(file);
    const study: Study = {
      name,
      text,
      options: { ...(await withPolicyFile(given, file)), queue: queueAddress(given.queue) },
    };

    const job = new AnalysisThread(AT_THE_TERMINAL);
    begin();
    await resumable(
      study,
      (kept) => job.study(kept, { onProgress: showProgress, signal }).finally(() => job.stop()),
      async (report) => {
        const result = report.analysis && !hasErrors(report) ? report : undefined;
        // Files of an interrupted sweep would stand in the way of the same command, which resumes it.
        const isWhole = !signal.aborted;
        if (result && isWhole && csvFile !== undefined) writeOutput(csvFile, studyCsv(result), force);
        if (result && isWhole && html !== undefined) writeOutput(html, await studyPage(file, study, result), force);
        conclude(report, file, json, () => (result && csv !== '-' ? describeStudy(result, details) : []));
        if (result && csv === '-') process.stdout.write(studyCsv(result));
        // A full disk is reported a moment later, and must end the command before the journal is removed.
        await setImmediate();
      },
    );
    if (signal.aborted) process.exitCode = EXIT.interrupted;
  });
}

async function studyPage(file: string, { text, options }: Study, report: StudyReport): Promise<string> {
  const [{ compile }, { analysisPage }] = await Promise.all([
    import('../language/compile.js'),
    import('../page/html.js'),
  ]);
  // The model need not be valid with its own values.
  const point = report.analysis === 'sweep' ? report.points.find(({ throughput }) => throughput) : undefined;
  const { system, diagnostics } = compile(text, { set: { ...options.set, ...point?.set } });
  if (!system) throw new Refusal(diagnostics);
  return analysisPage({ file, text, system, report, options: { set: options.set } });
}
