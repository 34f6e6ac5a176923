import { posix } from 'node:path';
import * as vscode from 'vscode';
import * as protocol from '../../../server/protocol/analyses.js';
import { STORED_VERSION, type StoredPage } from '../../messages.js';
import type { LanguageServer } from '../language-server.js';
import { isSame, VIEW_TYPE } from '../layout.js';
import { ModelPage, type PageRecord } from './model-page.js';
import { addressAfter, watchMoves, type FileMove } from './moves.js';

const STORAGE_KEY = `pages ${STORED_VERSION}`;

/** What a command may be given to say which model it is about. */
export type ModelAddress = string | vscode.Uri | undefined;

export function uriOf(target: ModelAddress): vscode.Uri | undefined {
  if (typeof target === 'string') return vscode.Uri.parse(target);
  // The buttons in a page's own title bar pass the address of the webview.
  return target instanceof vscode.Uri && target.scheme !== 'webview-panel' ? target : undefined;
}

/** All pages of the window, the dormant ones included. Each model has at most one. */
export class Pages {
  private readonly pages = new Set<ModelPage>();
  private readonly changes = new vscode.EventEmitter<void>();
  private readonly moves = new vscode.EventEmitter<FileMove>();

  /** Fires when a page opens, closes, takes the focus or shows something else. */
  readonly onDidChange = this.changes.event;
  /** Fires when a page's model gets a new address, or loses its address. */
  readonly onDidMove = this.moves.event;

  constructor(
    private readonly context: vscode.ExtensionContext,
    private readonly server: LanguageServer,
  ) {
    for (const record of context.workspaceState.get<PageRecord[]>(STORAGE_KEY, [])) this.add(record);
    this.dropClosed();
    context.subscriptions.push(
      vscode.window.registerWebviewPanelSerializer(VIEW_TYPE, {
        deserializeWebviewPanel: async (webview, stored?: StoredPage) => this.restore(webview, stored),
      }),
      watchMoves((move) => this.follow(move)),
      vscode.workspace.onDidOpenTextDocument((document) => this.recognise(document)),
      vscode.window.tabGroups.onDidChangeTabs(() => this.dropClosed()),
      vscode.window.onDidChangeTextEditorSelection(({ textEditor }) =>
        this.at(textEditor.document.uri)?.followCursor(textEditor),
      ),
      server.onNotification(protocol.PROGRESS, ({ run, progress }: protocol.ProgressParams) => {
        for (const page of this.pages) page.runner.reportProgress(run, progress);
      }),
    );
  }

  get all(): ModelPage[] {
    return [...this.pages];
  }

  get active(): ModelPage | undefined {
    return this.all.find(({ panel }) => panel.isActive);
  }

  at(uri: vscode.Uri | undefined): ModelPage | undefined {
    return uri && this.all.find(({ model }) => isSame(model.uri, uri));
  }

  /** The model that a command is about. Without a target, it is that of the active page or of an editor in view. */
  modelOf(target: ModelAddress): vscode.Uri | undefined {
    const { activeTextEditor, visibleTextEditors } = vscode.window;
    const editor = [activeTextEditor, ...visibleTextEditors].find((one) => one?.document.languageId === 'ras');
    return uriOf(target) ?? this.active?.model.uri ?? editor?.document.uri;
  }

  /** The text of the model that a command is about. If there is no model, tells the user so. */
  async documentOf(target: ModelAddress): Promise<vscode.TextDocument | undefined> {
    const uri = this.modelOf(target);
    if (!uri) return void vscode.window.showInformationMessage('Open a RAS model first.');
    return this.at(uri)?.model.document() ?? vscode.workspace.openTextDocument(uri);
  }

  /** Brings the page of the model that a command is about into view, and opens one if there is none. */
  async open(target: ModelAddress): Promise<ModelPage | undefined> {
    const uri = (await this.documentOf(target))?.uri;
    if (!uri) return undefined;
    const page = this.at(uri) ?? this.add({ uri: uri.toString(), title: this.titleFor(uri), result: null });
    page.panel.reveal(uri);
    this.store();
    return page;
  }

  private add(record: PageRecord): ModelPage {
    const page: ModelPage = new ModelPage(this.server, this.context.extensionUri, record, {
      onViewChange: () => this.changes.fire(),
      onClose: () => this.remove(page),
    });
    this.pages.add(page);
    page.shown.onDidChange((changes) => {
      if ('result' in changes) this.store();
      this.changes.fire();
    });
    page.model.onDidMove((from) => {
      const { uri, isDetached } = page.model;
      page.panel.retitle(this.titleFor(uri, page, isDetached));
      this.store();
      this.announce({ from, to: isDetached ? undefined : uri });
    });
    return page;
  }

  private remove(page: ModelPage): void {
    this.pages.delete(page);
    page.dispose();
    this.store();
    this.server.notify(protocol.MODEL_MOVED, { from: page.model.uri.toString() } satisfies protocol.ModelMovedParams);
    this.changes.fire();
  }

  private announce(move: FileMove): void {
    const params: protocol.ModelMovedParams = { from: move.from.toString(), to: move.to?.toString() };
    this.server.notify(protocol.MODEL_MOVED, params);
    this.moves.fire(move);
  }

  private store(): void {
    const records = this.all.map(({ record }) => record);
    void this.context.workspaceState.update(STORAGE_KEY, records);
  }

  /** A dormant page has no webview that would report the closing of its tab. */
  private dropClosed(): void {
    for (const page of this.all) if (page.panel.isDormant && !page.panel.tab) this.remove(page);
  }

  /** Wakes a dormant page. If the workspace has no record of it, the webview's own copy of the result serves. */
  private restore(webview: vscode.WebviewPanel, stored?: StoredPage): void {
    let page = this.all.find(({ panel }) => panel.isDormant && panel.title === webview.title);
    if (!page) {
      if (!stored?.uri) return void webview.dispose();
      const hasNewerPage = this.at(vscode.Uri.parse(stored.uri)) !== undefined;
      const result = stored.version === STORED_VERSION ? stored.result : null;
      page = this.add({ uri: stored.uri, title: webview.title, result });
      if (hasNewerPage) page.model.detach();
    }
    page.panel.attach(webview);
    this.store();
  }

  private follow({ from, to }: FileMove): void {
    if (!to) return this.at(from)?.model.detach();
    for (const page of this.all) {
      const address = addressAfter(page.model.uri, from, to);
      if (!address) continue;
      // The move has overwritten the file that another page was about.
      this.at(address)?.model.detach();
      page.model.moveTo(address);
    }
  }

  /** A file that was moved outside the editor is known again by its text, once it is opened. */
  private async recognise(document: vscode.TextDocument): Promise<void> {
    if (document.languageId !== 'ras' || document.isUntitled) return;
    for (const { model, shown } of this.all) {
      if (this.at(document.uri)) return;
      if (model.isDetached || model.freshnessOf(shown.state.result, document.getText()) === 'changed') continue;
      if (!(await model.read()) && !this.at(document.uri)) model.moveTo(document.uri);
    }
  }

  /** Titles are kept distinct, since they are all that tells dormant pages apart. */
  private titleFor(model: vscode.Uri, page?: ModelPage, isDetached = false): string {
    const plain = `Results: ${posix.basename(model.path)}${isDetached ? ' (closed)' : ''}`;
    const folder = posix.basename(posix.dirname(model.path));
    const isFree = (title: string) => this.all.every((other) => other === page || !other.panel.hasOrAwaits(title));
    const inFolder = folder === '.' || isDetached ? [] : [`${plain} (${folder})`];
    const numbered = this.all.map((_, index) => `${plain} (${index + 2})`);
    return [plain, ...inFolder, ...numbered].find(isFree) ?? plain;
  }
}
