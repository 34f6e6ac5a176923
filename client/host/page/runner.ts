import type { LanguageClient } from 'vscode-languageclient/node.js';
import * as protocol from '../../../server/protocol/analyses.js';
import type { Explanation } from '../../../src/report/explanation.js';
import type { PageAnalysis, PageReport } from '../../../src/report/page.js';
import type { Progress } from '../../../src/report/progress.js';
import { progressText } from '../../../src/wording/progress.js';
import type { RunResult } from '../../messages.js';
import { activity, resultLine, type Activity } from '../activity.js';
import { optionsFor } from '../settings.js';
import type { PageFollower } from './follower.js';
import type { ModelText } from './model-text.js';
import { refused, Run, type Work } from './run.js';
import type { Shown } from './shown.js';

const VISITS_TRACED = 200;

const TITLES: Record<PageAnalysis, string> = {
  thin: 'Thinning routes',
  solve: 'Maximizing throughput',
  simulate: 'Simulating',
  states: 'Counting states',
};

/** Fills one page with results, one run at a time, and frees the workers of those that it no longer shows. */
export class Runner {
  private current?: Run;
  private last?: () => Promise<void>;

  constructor(
    private readonly client: LanguageClient,
    private readonly model: ModelText,
    private readonly shown: Shown,
    private readonly follower: PageFollower,
  ) {}

  get isRunning(): boolean {
    return this.current !== undefined;
  }

  analyse(analysis: PageAnalysis, curve = false): Promise<void> {
    return this.run(TITLES[analysis], (params, token) => {
      const options = {
        ...optionsFor(this.model.uri),
        ...(curve && { curve }),
        ...(analysis === 'simulate' && { trace: VISITS_TRACED }),
      };
      const request: protocol.AnalyseParams = { ...params, analysis, options };
      return this.client.sendRequest(protocol.ANALYSE, request, token);
    });
  }

  /** Does the work on the model's text as it is now, in place of any that is running, and shows its report. */
  async run(title: string, work: Work): Promise<void> {
    const text = (await this.model.document()).getText();
    const { outline, errors } = await this.model.outline(text);
    if (!outline) return this.model.tell(errors[0]);
    if (this.shown.isClosed) return;
    // Two solutions at once could take twice the memory that the user allows.
    this.releaseWorkers();
    await this.perform(new Run(title, false), work, text, (report, run) => {
      this.last = () => this.run(title, work);
      return { run, text, outline, report };
    });
  }

  /** Repeats the work that gave the result. Undefined after a reload of the window, which forgets what that was. */
  again(): Promise<void> | undefined {
    return this.last?.();
  }

  async searchRules(): Promise<void> {
    const { result } = this.shown.state;
    if (!result || this.isRunning) return;
    const work: Work = async ({ run }, token) => {
      const params: protocol.AskParams = { run: result.run, question: { kind: 'rules' }, progressAs: run };
      const reply = await this.client.sendRequest<protocol.AskResult>(protocol.ASK, params, token);
      if ('refusal' in reply) return refused(reply.refusal);
      return { ...result.report, explanation: reply.answer as Explanation };
    };
    await this.perform(new Run('Searching for rules', true), work, result.text, (report) => ({ ...result, report }));
  }

  cancel(): void {
    this.current?.cancel();
  }

  reportProgress(run: string, progress: Progress): void {
    if (this.current?.id !== run) return;
    this.current.report(progress);
    this.shown.update({ running: this.current.status(progress) });
    this.announce('running', progressText(progress));
  }

  stop(): void {
    if (this.isRunning) this.announce('idle', 'The analysis was cancelled.');
    this.releaseWorkers();
  }

  private async perform(
    run: Run,
    work: Work,
    text: string,
    resultOf: (report: PageReport, run: string) => RunResult,
  ): Promise<void> {
    const { shown } = this;
    this.current = run;
    shown.update({ running: run.status(), failure: null });
    this.announce('running', run.title);
    const report = await run.perform(work, shown.state.uri, text);
    if (this.current !== run) return;
    this.current = undefined;
    if (report.analysis) {
      shown.update({ result: resultOf(report, run.id), running: null, freshness: 'current', isPreviewing: false });
      this.announce('done', resultLine(report));
      return this.follower.readText();
    }
    this.release(run.id);
    const failure = report.diagnostics.find(({ severity }) => severity === 'error') ?? report.diagnostics[0];
    shown.update({ running: null, failure });
    this.announce('idle', failure.message);
    if (failure.code !== 'cancelled' && !shown.isVisible) this.model.tell(failure);
  }

  private announce(state: Activity['state'], text: string): void {
    activity.fire({ uri: this.shown.state.uri, state, text });
  }

  private releaseWorkers(): void {
    this.cancel();
    for (const run of [this.current?.id, this.shown.state.result?.run]) if (run) this.release(run);
    this.current = undefined;
  }

  /** A server that has gone has no worker left to free. */
  private release(run: string): void {
    this.client.sendNotification(protocol.RELEASE, { run } satisfies protocol.ReleaseParams).catch(() => undefined);
  }
}
