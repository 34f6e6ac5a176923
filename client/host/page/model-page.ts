import * as vscode from 'vscode';
import type { LanguageClient } from 'vscode-languageclient/node.js';
import * as protocol from '../../../server/protocol/analyses.js';
import type { Explanation } from '../../../src/report/explanation.js';
import type { PageAnalysis, PageReport } from '../../../src/report/page.js';
import { progressText, type Progress } from '../../../src/report/progress.js';
import type { Diagnostic } from '../../../src/report/report.js';
import type { FromPage, PageState, RunResult, ToPage } from '../../messages.js';
import { activity, resultLine, type Activity } from '../activity.js';
import { optionsFor } from '../settings.js';
import { ModelText } from './model-text.js';
import { nameOf, titleOf } from './panel.js';
import { refused, Run, type Work } from './run.js';

const MILLISECONDS_AFTER_TYPING = 200;
const VISITS_TRACED = 200;

const TITLES: Record<PageAnalysis, string> = {
  thin: 'Thinning routes',
  solve: 'Maximizing throughput',
  simulate: 'Simulating',
  states: 'Counting states',
};

/** One model's page: what it shows, the run that fills it, and what its user asks for. */
export class ModelPage {
  private readonly state: PageState;
  private readonly model: ModelText;
  private current?: Run;
  private typing?: NodeJS.Timeout;
  private isCurveWanted = false;
  private isReady = false;
  private isClosed = false;

  constructor(
    private readonly panel: vscode.WebviewPanel,
    private readonly client: LanguageClient,
    uri: vscode.Uri,
    result: RunResult | null,
  ) {
    this.model = new ModelText(client, uri);
    const nothingYet = { preview: null, error: null, running: null, failure: null, cursor: null };
    const names = { uri: uri.toString(), name: nameOf(uri) };
    this.state = { ...names, ...nothingYet, result, freshness: 'current', isPreviewing: false };
    panel.webview.onDidReceiveMessage((message: FromPage) =>
      this.receive(message).catch((error: Error) => vscode.window.showErrorMessage(error.message)),
    );
    panel.onDidDispose(() => this.close());
    void this.readText();
  }

  get uri(): vscode.Uri {
    return this.model.uri;
  }

  get isActive(): boolean {
    return this.panel.active;
  }

  get isRunning(): boolean {
    return this.current !== undefined;
  }

  get hasResult(): boolean {
    return this.state.result !== null;
  }

  reveal(): void {
    if (!this.panel.visible) this.panel.reveal(undefined, true);
  }

  moveTo(uri: vscode.Uri): void {
    this.model.uri = uri;
    this.panel.title = titleOf(uri);
    this.update({ uri: uri.toString(), name: nameOf(uri) });
  }

  showPreview(): void {
    this.update({ isPreviewing: true });
  }

  analyse(analysis: PageAnalysis, curve = false): Promise<void> {
    this.isCurveWanted = curve;
    const options = {
      ...optionsFor(this.uri),
      ...(curve && { curve }),
      ...(analysis === 'simulate' && { trace: VISITS_TRACED }),
    };
    return this.run(TITLES[analysis], (params, token) =>
      this.client.sendRequest(
        protocol.ANALYSE,
        { ...params, analysis, options } satisfies protocol.AnalyseParams,
        token,
      ),
    );
  }

  /** Does the work on the model's text as it is now, in place of any that is running, and shows its report. */
  async run(title: string, work: Work): Promise<void> {
    const text = (await this.model.document()).getText();
    const { outline, errors } = await this.model.outline(text);
    if (!outline) return this.tell(errors[0]);
    if (this.isClosed) return;
    // Two solutions at once could take twice the memory that the user allows.
    this.releaseWorkers();
    await this.perform(new Run(title, false), work, text, (report, run) => ({ run, text, outline, report }));
  }

  cancel(): void {
    this.current?.cancel();
  }

  reportProgress(run: string, progress: Progress): void {
    if (this.current?.id !== run) return;
    this.current.report(progress);
    this.update({ running: this.current.status(progress) });
    this.announce('running', progressText(progress));
  }

  followText(): void {
    clearTimeout(this.typing);
    this.typing = setTimeout(() => void this.readText(), MILLISECONDS_AFTER_TYPING);
  }

  async followCursor(editor: vscode.TextEditor): Promise<void> {
    const cursor = await this.model.stageAtCursor(editor);
    if (JSON.stringify(cursor) !== JSON.stringify(this.state.cursor)) this.update({ cursor });
  }

  async saveReport(): Promise<void> {
    const { result, name } = this.state;
    if (!result) return;
    const { run, text, outline, report } = result;
    const params: protocol.SavedPageParams = { run, name, result: { text, outline, report } };
    await this.model.saveBeside(`${name.replace(/\.ras$/, '')}.html`, () =>
      this.client.sendRequest<string>(protocol.SAVED_PAGE, params),
    );
  }

  private async perform(
    run: Run,
    work: Work,
    text: string,
    resultOf: (report: PageReport, run: string) => RunResult,
  ): Promise<void> {
    this.current = run;
    this.update({ running: run.status(), failure: null });
    this.announce('running', run.title);
    const report = await run.perform(work, this.state.uri, text);
    if (this.current !== run) return;
    this.current = undefined;
    if (report.analysis) {
      this.update({ result: resultOf(report, run.id), running: null, freshness: 'current', isPreviewing: false });
      this.announce('done', resultLine(report));
      return this.readText();
    }
    this.release(run.id);
    const failure = report.diagnostics.find(({ severity }) => severity === 'error') ?? report.diagnostics[0];
    this.update({ running: null, failure });
    this.announce('idle', failure.message);
    if (failure.code !== 'cancelled' && !this.panel.visible) this.tell(failure);
  }

  private async searchRules(): Promise<void> {
    const { result } = this.state;
    if (!result || this.isRunning) return;
    const work: Work = async ({ run }, token) => {
      const params: protocol.AskParams = { run: result.run, question: { kind: 'rules' }, progressAs: run };
      const reply = await this.client.sendRequest<protocol.AskResult>(protocol.ASK, params, token);
      return 'refusal' in reply
        ? refused(reply.refusal)
        : { ...result.report, explanation: reply.answer as Explanation };
    };
    await this.perform(new Run('Searching for rules', true), work, result.text, (report) => ({ ...result, report }));
  }

  private async receive(message: FromPage): Promise<unknown> {
    switch (message.kind) {
      case 'ready':
        this.isReady = true;
        return this.update(this.state);
      case 'ask':
        return this.answer(message.id, { run: message.run, question: message.question });
      case 'analyse':
        return this.analyse(message.analysis, message.curve);
      case 'runAgain':
        return this.runAgain();
      case 'searchRules':
        return this.searchRules();
      case 'cancel':
        return this.cancel();
      case 'apply':
        return this.apply();
      case 'preview':
        return this.update({ isPreviewing: message.isPreviewing });
      case 'revealStage':
        return this.model.revealStage(message);
      case 'revealPlace':
        return this.revealPlace(message);
      case 'tell':
        return vscode.window.showErrorMessage(message.message);
      case 'saveReport':
        return this.saveReport();
      case 'saveFile':
        return this.model.saveBeside(message.name, () => message.content);
    }
  }

  private async answer(id: number, params: protocol.AskParams): Promise<void> {
    const reply = await this.client
      .sendRequest<protocol.AskResult>(protocol.ASK, params)
      .catch(({ message }: Error) => ({ refusal: { code: 'no-result', message } }));
    this.post({ kind: 'answer', id, reply });
  }

  private async runAgain(): Promise<void> {
    const report = this.state.result?.report;
    if (report?.analysis === 'thin') return this.analyse('thin', this.isCurveWanted);
    if (report) await vscode.commands.executeCommand(`ras.${report.analysis}`, this.uri);
  }

  private async apply(): Promise<void> {
    const { result } = this.state;
    if (result?.report.analysis !== 'thin') return;
    const appliedText = await this.model.applyDrops({ text: result.text, dropped: result.report.dropped });
    if (appliedText === undefined) throw new Error('The model has changed since it was thinned. Thin it again.');
    if (this.state.result === result) this.update({ result: { ...result, appliedText }, freshness: 'applied' });
  }

  private async readText(): Promise<void> {
    const document = await this.model.document().catch(() => undefined);
    if (!document) return this.update({ freshness: 'changed' });
    const text = document.getText();
    const { outline, errors } = await this.model.outline(text);
    if (document.getText() !== text) return;
    const { result } = this.state;
    const freshness = text === result?.text ? 'current' : text === result?.appliedText ? 'applied' : 'changed';
    this.update({ freshness, error: errors[0] ?? null, ...(outline && { preview: outline }) });
  }

  private revealPlace({ line, column }: { line: number; column: number }): Promise<void> {
    return this.model.reveal(new vscode.Range(line - 1, column - 1, line - 1, column - 1));
  }

  private tell(error: Diagnostic): void {
    void vscode.window
      .showErrorMessage(`${this.state.name}, line ${error.line}: ${error.message}`, 'Show')
      .then((choice) => choice && this.revealPlace(error));
  }

  private announce(state: Activity['state'], text: string): void {
    activity.fire({ uri: this.state.uri, state, text });
  }

  private update(changes: Partial<PageState>): void {
    Object.assign(this.state, changes);
    this.post({ kind: 'update', changes });
  }

  private post(message: ToPage): void {
    if (this.isReady && !this.isClosed) void this.panel.webview.postMessage(message);
  }

  private releaseWorkers(): void {
    this.cancel();
    for (const run of [this.current?.id, this.state.result?.run]) if (run) this.release(run);
    this.current = undefined;
  }

  /** A server that has gone has no worker left to free. */
  private release(run: string): void {
    this.client.sendNotification(protocol.RELEASE, { run } satisfies protocol.ReleaseParams).catch(() => undefined);
  }

  private close(): void {
    this.isClosed = true;
    clearTimeout(this.typing);
    if (this.isRunning) this.announce('idle', 'The analysis was cancelled.');
    this.releaseWorkers();
  }
}
