import * as vscode from 'vscode';
import * as protocol from '../../../server/protocol/analyses.js';
import type { FromPage, RunResult } from '../../messages.js';
import type { LanguageServer } from '../language-server.js';
import { plainNotice } from '../notice.js';
import { saveBeside } from '../saving.js';
import { FollowedModel } from './followed-model.js';
import { ModelText } from './model-text.js';
import { Panel } from './panel.js';
import { Runner } from './runner.js';
import { saveReport } from './save-report.js';
import { Shown } from './shown.js';

/** What a page starts from. The workspace stores this across a reload of the window. */
export interface PageRecord {
  uri: string;
  title: string;
  result: RunResult | null;
}

/** One model's page. It joins the parts, and does what the page's user asks for. */
export class ModelPage {
  readonly model: FollowedModel;
  readonly text: ModelText;
  readonly shown: Shown;
  readonly panel: Panel;
  readonly runner: Runner;
  readonly saveReport = onceAtATime(() => saveReport(this.server, this, this.runner));
  private readonly apply = onceAtATime(() => this.applyResult());
  private isListening = false;
  private previewedText?: string;

  constructor(
    private readonly server: LanguageServer,
    extension: vscode.Uri,
    { uri, title, result }: PageRecord,
    owner: { onViewChange(): void; onClose(): void },
  ) {
    this.model = new FollowedModel(vscode.Uri.parse(uri));
    this.text = new ModelText(server, this.model);
    this.shown = new Shown(this.model, result);
    this.panel = new Panel(extension, title, {
      ...owner,
      onMessage: (message) => void this.receive(message).catch(showError),
    });
    this.runner = new Runner(server, this);
    this.shown.onDidChange((changes) => this.isListening && this.panel.post({ kind: 'update', changes }));
    this.model.onDidRead((text) => void this.followText(text));
  }

  get record(): PageRecord {
    return { uri: this.model.uri.toString(), title: this.panel.title, result: this.shown.state.result };
  }

  async followCursor(editor: vscode.TextEditor): Promise<void> {
    const cursor = await this.text.subjectAtCursor(editor).catch(() => null);
    if (JSON.stringify(cursor) !== JSON.stringify(this.shown.state.cursor)) this.shown.update({ cursor });
  }

  dispose(): void {
    this.model.dispose();
    this.runner.stop();
  }

  /** Keeps the preview and the first error in step with the text. */
  private async followText(text: string | undefined): Promise<void> {
    if (text === this.previewedText) return;
    this.previewedText = text;
    if (text === undefined) return this.shown.update({ error: null });
    const found = await this.text.outline(text).catch(() => undefined);
    if (text !== this.previewedText) return;
    // The server has ended, so the next reading of the same text must try again.
    if (!found) return void (this.previewedText = undefined);
    this.shown.update({ error: found.errors[0] ?? null, ...(found.outline && { preview: found.outline }) });
  }

  private async receive(message: FromPage): Promise<unknown> {
    switch (message.kind) {
      case 'ready':
        return this.sendAll();
      case 'ask':
        return this.answer(message.id, { run: message.run, question: message.question });
      case 'analyse': {
        const { analysis: name, curve, meetDemand, spread, saturated } = message;
        return this.runner.run({
          name,
          ...((curve ?? meetDemand ?? spread ?? saturated) && { options: { curve, meetDemand, spread, saturated } }),
        });
      }
      case 'runAgain':
        return this.runAgain();
      case 'searchRules':
        return this.runner.searchRules();
      case 'cancel':
        return this.runner.cancel();
      case 'apply':
        return this.apply();
      case 'writeMonitors':
        return vscode.commands.executeCommand<undefined>('ras.writeMonitors', this.model.uri);
      case 'preview':
        return this.shown.update({ isPreviewing: message.isPreviewing });
      case 'revealStage':
        return this.text.revealStage(message);
      case 'revealZones':
        return this.text.revealZones(message.zones);
      case 'revealPlace':
        return this.text.revealPlace(message);
      case 'tell':
        return showError(message);
      case 'saveReport':
        return this.saveReport();
      case 'saveFile':
        return saveBeside(this.model.uri, message.name, () => message.content);
    }
  }

  /** The webview has loaded, perhaps not for the first time. It gets the whole state now, and only changes later. */
  private async sendAll(): Promise<void> {
    this.isListening = false;
    await this.model.read();
    this.isListening = true;
    this.panel.post({ kind: 'update', changes: this.shown.state });
  }

  private async answer(id: number, params: protocol.AskParams): Promise<void> {
    const reply = await this.server
      .request<protocol.AskResult>(protocol.ASK, params)
      .catch(({ message }: Error) => ({ refusal: { code: 'no-result', message } }));
    this.panel.post({ kind: 'answer', id, reply });
  }

  private async runAgain(): Promise<void> {
    const { result } = this.shown.state;
    if (result?.task) await this.runner.run(result.task);
    else if (result) await vscode.commands.executeCommand(`ras.${result.report.analysis}`, this.model.uri);
  }

  private async applyResult(): Promise<void> {
    const { result } = this.shown.state;
    if (result?.report.analysis !== 'thin') return;
    const appliedText = await this.text.apply(result, result.report);
    const latest = this.shown.state.result;
    if (latest?.run === result.run) this.shown.update({ result: { ...latest, appliedText } });
    await this.model.read();
  }
}

function showError({ message }: { message: string }): void {
  void vscode.window.showErrorMessage(plainNotice(message));
}

/** Makes a second call join the one that is under way, so that a double click does the work once. */
function onceAtATime(action: () => Promise<void>): () => Promise<void> {
  let underWay: Promise<void> | undefined;
  return () => (underWay ??= action().finally(() => (underWay = undefined)));
}
