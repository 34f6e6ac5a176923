import type { CancellationToken, Connection } from 'vscode-languageserver';
import { analyseText } from '../src/jobs/analyse.js';
import { AnalysisThread, TO_HAND_OVER_THE_BEST } from '../src/jobs/analysis-thread.js';
import { withSmallCurve } from '../src/jobs/small-curve.js';
import { compile } from '../src/language/compile.js';
import { dropInsertions } from '../src/language/drop-lines.js';
import { capped } from '../src/page/capped.js';
import { savedPage } from '../src/page/html.js';
import { outlineOf } from '../src/page/outline.js';
import type { Answer } from '../src/report/questions.js';
import { Refusal } from '../src/runtime/refusal.js';
import * as protocol from './protocol/analyses.js';
import type { Results } from './results.js';
import { pageMentions } from './page-mentions.js';
import { watchFor } from './watch.js';

const NO_RESULT = { code: 'no-result', message: 'The solution is no longer in memory. Run the analysis again.' };

export function serveAnalyses(connection: Connection, results: Results): void {
  const jobs = new Map<string, AnalysisThread>();
  /** The address of each run's model, which may change while the analysis runs. */
  const models = new Map<string, string | undefined>();
  const watch = (run: string | undefined, token: CancellationToken) =>
    watchFor(connection, token, protocol.PROGRESS, run);

  function release({ run }: protocol.ReleaseParams): void {
    jobs.get(run)?.stop();
    jobs.delete(run);
    models.delete(run);
  }

  function follow({ from, to }: protocol.ModelMovedParams): void {
    for (const [run, uri] of models) if (uri === from) models.set(run, to);
    results.move(from, to);
  }

  async function analyse(
    { run, uri, text, analysis, options }: protocol.AnalyseParams,
    token: CancellationToken,
  ): Promise<protocol.AnalyseResult> {
    const job = new AnalysisThread(TO_HAND_OVER_THE_BEST);
    jobs.set(run, job);
    models.set(run, uri);
    const { report, system } = await analyseText(job, analysis, text, options, watch(run, token));
    // If the run was released while its model was being compiled, a new thread has started since, and must be stopped.
    if (!jobs.has(run)) job.stop();
    if (!report.analysis) return report;
    const model = models.get(run);
    if (model) results.set(model, { text, report });
    return capped(system ? await withSmallCurve(report, system) : report);
  }

  async function ask(
    { run, question, progressAs }: protocol.AskParams,
    token: CancellationToken,
  ): Promise<protocol.AskResult> {
    const job = jobs.get(run);
    try {
      return job ? { answer: (await job.ask(question, watch(progressAs, token))) as Answer } : { refusal: NO_RESULT };
    } catch (error) {
      if (error instanceof Refusal) return { refusal: jobs.has(run) ? error.diagnostics[0] : NO_RESULT };
      throw error;
    }
  }

  connection.onRequest(protocol.ANALYSE, analyse);
  connection.onRequest(protocol.ASK, ask);
  connection.onNotification(protocol.RELEASE, release);
  connection.onNotification(protocol.MODEL_MOVED, follow);
  connection.onRequest(protocol.SAVED_PAGE, ({ run, name, result }: protocol.SavedPageParams) =>
    savedPage(name, result, jobs.get(run)),
  );
  connection.onRequest(protocol.OUTLINE, ({ text }: protocol.OutlineParams): protocol.OutlineResult => {
    const { system, diagnostics } = compile(text);
    const errors = diagnostics.filter(({ severity }) => severity === 'error');
    return { outline: system ? outlineOf(system) : null, errors };
  });
  connection.onRequest(protocol.MENTIONS, ({ text }: protocol.MentionsParams) => pageMentions(text));
  connection.onRequest(
    protocol.DROP_EDITS,
    ({ text, dropped, closed }: protocol.DropEditsParams): protocol.DropEditsResult =>
      dropInsertions(text, dropped, closed),
  );
}
