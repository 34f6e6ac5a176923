import * as vscode from 'vscode';
import { State, type LanguageClient } from 'vscode-languageclient/node.js';
import { activity, type Activity } from '../activity.js';

const LONGEST_TEXT = 70;

/** The status bar item: the progress or the last result of the model in view, and the way to all actions. */
export class StatusItem implements vscode.Disposable {
  /** The model in view. It stays while something beside it has the focus. */
  model: vscode.Uri | undefined;

  private readonly item = vscode.window.createStatusBarItem('ras.status', vscode.StatusBarAlignment.Left);
  /** By model: the latest activity, and the text as it was when that analysis started. */
  private readonly latest = new Map<string, Activity & { analysed: string | undefined }>();
  private readonly subscriptions: vscode.Disposable[];
  private isServerDown = false;

  constructor(
    client: LanguageClient,
    private readonly modelOfActivePage: () => vscode.Uri | undefined,
  ) {
    this.item.name = 'RAS Studio';
    this.subscriptions = [
      this.item,
      activity.event((news) => this.note(news)),
      client.onDidChangeState(({ newState }) => {
        this.isServerDown = newState === State.Stopped;
        this.show();
      }),
      vscode.window.onDidChangeActiveTextEditor(() => this.show()),
      vscode.window.onDidChangeVisibleTextEditors(() => this.show()),
      vscode.window.tabGroups.onDidChangeTabs(() => this.show()),
      vscode.workspace.onDidChangeTextDocument(({ document }) => document.languageId === 'ras' && this.show()),
      // These two also fire when a document's language is changed.
      vscode.workspace.onDidOpenTextDocument(() => this.show()),
      vscode.workspace.onDidCloseTextDocument(({ uri }) => {
        if (this.latest.get(uri.toString())?.state !== 'running') this.latest.delete(uri.toString());
        this.show();
      }),
    ];
    this.show();
  }

  get isRunning(): boolean {
    return this.latest.get(this.model?.toString() ?? '')?.state === 'running';
  }

  dispose(): void {
    for (const subscription of this.subscriptions) subscription.dispose();
  }

  private note(news: Activity): void {
    const before = this.latest.get(news.uri);
    const analysed = before?.state === 'running' ? before.analysed : documentAt(news.uri)?.getText();
    this.latest.set(news.uri, { ...news, analysed });
    const isAnyRunning = [...this.latest.values()].some(({ state }) => state === 'running');
    void vscode.commands.executeCommand('setContext', 'ras.running', isAnyRunning);
    this.show();
  }

  private show(): void {
    const document = this.documentInView();
    this.model = document?.uri;
    if (!document) return this.item.hide();
    const { icon, text } = this.stateOf(document);
    // `$(` in a user's name would be read as an icon.
    const shortened = (text.length > LONGEST_TEXT ? `${text.slice(0, LONGEST_TEXT)}…` : text).replaceAll('$(', '\\$(');
    this.item.text = `$(${icon}) RAS${text && `: ${shortened}`}`;
    this.item.command = this.isServerDown ? 'ras.restart' : 'ras.actions';
    this.item.tooltip = `${text && `${text}\n`}${this.isServerDown ? 'Click to restart it' : 'Click for the actions of RAS Studio'}`;
    this.item.show();
  }

  private stateOf(document: vscode.TextDocument): { icon: string; text: string } {
    if (this.isServerDown) return { icon: 'error', text: 'the language server has stopped' };
    const latest = this.latest.get(document.uri.toString());
    if (latest?.state === 'running') return { icon: 'loading~spin', text: latest.text };
    const isCurrent = latest?.state === 'done' && latest.analysed === document.getText();
    return isCurrent ? { icon: 'check', text: latest.text } : { icon: 'play', text: '' };
  }

  private documentInView(): vscode.TextDocument | undefined {
    const { activeTextEditor, visibleTextEditors } = vscode.window;
    if (activeTextEditor?.document.languageId === 'ras') return activeTextEditor.document;
    const ofPage = documentAt(this.modelOfActivePage()?.toString());
    if (ofPage) return ofPage;
    const models = visibleTextEditors.map(({ document }) => document).filter(({ languageId }) => languageId === 'ras');
    return models.find(({ uri }) => uri.toString() === this.model?.toString()) ?? models[0];
  }
}

function documentAt(uri: string | undefined): vscode.TextDocument | undefined {
  return vscode.workspace.textDocuments.find((document) => document.uri.toString() === uri);
}
