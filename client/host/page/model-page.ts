import * as vscode from 'vscode';
import type { LanguageClient } from 'vscode-languageclient/node.js';
import * as protocol from '../../../server/protocol/analyses.js';
import type { FromPage, RunResult } from '../../messages.js';
import { PageFollower } from './follower.js';
import { ModelText } from './model-text.js';
import { nameOf, titleOf } from './panel.js';
import { Runner } from './runner.js';
import { Shown } from './shown.js';

/** One model's page: it joins the parts, and does what the page's user asks for. */
export class ModelPage {
  readonly runner: Runner;
  readonly follower: PageFollower;
  private readonly shown: Shown;
  private readonly model: ModelText;

  constructor(
    private readonly panel: vscode.WebviewPanel,
    private readonly client: LanguageClient,
    uri: vscode.Uri,
    result: RunResult | null,
  ) {
    this.model = new ModelText(client, uri);
    this.shown = new Shown(panel, uri, result);
    this.follower = new PageFollower(this.model, this.shown);
    this.runner = new Runner(client, this.model, this.shown, this.follower);
    panel.webview.onDidReceiveMessage((message: FromPage) =>
      this.receive(message).catch((error: Error) => vscode.window.showErrorMessage(error.message)),
    );
    panel.onDidDispose(() => {
      this.follower.stop();
      this.runner.stop();
    });
    void this.follower.readText();
  }

  get uri(): vscode.Uri {
    return this.model.uri;
  }

  get isActive(): boolean {
    return this.panel.active;
  }

  get hasResult(): boolean {
    return this.shown.state.result !== null;
  }

  reveal(): void {
    if (!this.panel.visible) this.panel.reveal(this.panel.viewColumn, true);
  }

  moveTo(uri: vscode.Uri): void {
    this.model.uri = uri;
    this.panel.title = titleOf(uri);
    this.shown.update({ uri: uri.toString(), name: nameOf(uri) });
  }

  showPreview(): void {
    this.shown.update({ isPreviewing: true });
  }

  async saveReport(): Promise<void> {
    const { result, name } = this.shown.state;
    if (!result) return;
    const { run, text, outline, report } = result;
    const params: protocol.SavedPageParams = { run, name, result: { text, outline, report } };
    await this.model.saveBeside(`${name.replace(/\.ras$/, '')}.html`, () =>
      this.client.sendRequest<string>(protocol.SAVED_PAGE, params),
    );
  }

  private async receive(message: FromPage): Promise<unknown> {
    switch (message.kind) {
      case 'ready':
        return this.shown.sendAll();
      case 'ask':
        return this.answer(message.id, { run: message.run, question: message.question });
      case 'analyse':
        return this.runner.analyse(message.analysis, message.curve);
      case 'runAgain':
        return this.runner.again() ?? this.runAfterReload();
      case 'searchRules':
        return this.runner.searchRules();
      case 'cancel':
        return this.runner.cancel();
      case 'apply':
        return this.apply();
      case 'preview':
        return this.shown.update({ isPreviewing: message.isPreviewing });
      case 'revealStage':
        return this.model.revealStage(message);
      case 'revealPlace':
        return this.model.revealPlace(message);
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
    this.shown.post({ kind: 'answer', id, reply });
  }

  private async runAfterReload(): Promise<void> {
    const analysis = this.shown.state.result?.report.analysis;
    if (analysis) await vscode.commands.executeCommand(`ras.${analysis}`, this.uri);
  }

  private async apply(): Promise<void> {
    const { result } = this.shown.state;
    if (result?.report.analysis !== 'thin') return;
    if (this.shown.state.freshness === 'applied') return this.model.reveal();
    const appliedText = await this.model.applyDrops({ text: result.text, dropped: result.report.dropped });
    if (appliedText === undefined) throw new Error('The model has changed since it was thinned. Thin it again.');
    if (this.shown.state.result === result)
      this.shown.update({ result: { ...result, appliedText }, freshness: 'applied' });
  }
}
