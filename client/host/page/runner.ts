import * as protocol from '../../../server/protocol/analyses.js';
import type { Explanation } from '../../../src/report/explanation.js';
import type { PageReport, PageResult } from '../../../src/report/page.js';
import type { Progress } from '../../../src/report/progress.js';
import type { RunResult, PageTask } from '../../messages.js';
import type { LanguageServer } from '../language-server.js';
import type { FollowedModel } from './followed-model.js';
import type { ModelText } from './model-text.js';
import type { Panel } from './panel.js';
import { refused, Run, type Work } from './run.js';
import type { Shown } from './shown.js';
import { TITLES, workFor } from './tasks.js';

export interface PageParts {
  model: FollowedModel;
  text: ModelText;
  shown: Shown;
  panel: Panel;
}

/** Fills one page with results, one run at a time, and frees the workers of those that it no longer shows. */
export class Runner {
  private current?: Run;
  private isStopped = false;

  constructor(
    private readonly server: LanguageServer,
    private readonly page: PageParts,
  ) {}

  get isRunning(): boolean {
    return this.current !== undefined;
  }

  /** Does a task on the model's present text, in place of any that is running, and shows its report. */
  async run(task: PageTask): Promise<void> {
    const source = await this.page.text.withoutErrors();
    if (source) await this.runOn(source, task);
  }

  /** Does a task on the given text, which need not be the model's present one. */
  async runOn({ text, outline }: Pick<PageResult, 'text' | 'outline'>, task: PageTask): Promise<void> {
    if (this.isStopped) return;
    // Two solutions at once could take twice the memory that the user allows.
    this.releaseWorkers();
    const run = new Run(TITLES[task.name], false);
    const work = workFor(this.server, task, this.page.model.uri, text);
    await this.perform(run, work, (report) => ({ run: run.id, task, text, outline, report }));
  }

  async searchRules(): Promise<void> {
    const { state } = this.page.shown;
    const { result } = state;
    if (!result || this.isRunning) return;
    const work: Work = async (run, token) => {
      const params: protocol.AskParams = { run: result.run, question: { kind: 'rules' }, progressAs: run };
      const reply = await this.server.request<protocol.AskResult>(protocol.ASK, params, token);
      if ('refusal' in reply) return refused(reply.refusal);
      return { ...result.report, explanation: reply.answer as Explanation };
    };
    // The result may have been applied while the search ran, so it is read again.
    await this.perform(new Run('Searching for rules', true), work, (report) => ({
      ...result,
      ...state.result,
      report,
    }));
  }

  cancel(): void {
    this.current?.cancel();
  }

  reportProgress(run: string, progress: Progress): void {
    if (this.current?.id !== run) return;
    this.current.report(progress);
    this.page.shown.update({ running: this.current.status(progress) });
  }

  stop(): void {
    this.isStopped = true;
    this.releaseWorkers();
  }

  private async perform(run: Run, work: Work, resultOf: (report: PageReport) => RunResult): Promise<void> {
    const { shown, panel, text } = this.page;
    this.current = run;
    shown.update({ running: run.status(), failure: null });
    const report = await run.perform(work);
    if (this.current !== run) return;
    this.current = undefined;
    if (report.analysis) return shown.update({ result: resultOf(report), running: null, isPreviewing: false });
    this.release(run.id);
    const failure = report.diagnostics.find(({ severity }) => severity === 'error') ?? report.diagnostics[0];
    shown.update({ running: null, failure });
    if (failure.code !== 'cancelled' && !panel.isVisible) text.tell(failure);
  }

  private releaseWorkers(): void {
    this.cancel();
    for (const run of [this.current?.id, this.page.shown.state.result?.run]) if (run) this.release(run);
    this.current = undefined;
  }

  private release(run: string): void {
    this.server.notify(protocol.RELEASE, { run } satisfies protocol.ReleaseParams);
  }
}
