import * as vscode from 'vscode';
import type { LanguageClient } from 'vscode-languageclient/node.js';
import * as protocol from '../../../server/protocol/analyses.js';
import { STORED_VERSION, type RunResult, type StoredPage } from '../../messages.js';
import { ModelPage } from './model-page.js';
import { createPanel, fillPanel, VIEW_TYPE } from './panel.js';

let pages: Pages | undefined;

/** The one set of pages, which analyses and studies share. */
export function pagesOf(context: vscode.ExtensionContext, client: LanguageClient): Pages {
  return (pages ??= new Pages(context, client));
}

/** One page for each model. A target is a model's URI; without one, the active editor or page decides. */
class Pages {
  private readonly opened = new Set<ModelPage>();

  constructor(
    private readonly context: vscode.ExtensionContext,
    private readonly client: LanguageClient,
  ) {
    context.subscriptions.push(
      vscode.window.registerWebviewPanelSerializer(VIEW_TYPE, {
        deserializeWebviewPanel: async (panel, stored?: StoredPage) => this.restore(panel, stored),
      }),
      vscode.workspace.onDidChangeTextDocument(({ document, contentChanges }) => {
        if (contentChanges.length > 0) this.find(document.uri)?.follower.onTyping();
      }),
      vscode.window.onDidChangeTextEditorSelection(({ textEditor }) =>
        this.find(textEditor.document.uri)?.follower.onCursor(textEditor),
      ),
      vscode.workspace.onDidRenameFiles(({ files }) => {
        for (const { oldUri, newUri } of files) this.find(oldUri)?.moveTo(newUri);
      }),
      client.onNotification(protocol.PROGRESS, ({ run, progress }: protocol.ProgressParams) => {
        for (const page of this.opened) page.runner.reportProgress(run, progress);
      }),
    );
  }

  all(): ModelPage[] {
    return [...this.opened];
  }

  find(target?: string | vscode.Uri): ModelPage | undefined {
    const uri = this.modelOf(target)?.toString();
    return this.all().find((page) => page.uri.toString() === uri);
  }

  /** Brings the model's page into view. If there is no model, tells the user so. */
  async open(target?: string | vscode.Uri): Promise<ModelPage | undefined> {
    const uri = this.modelOf(target);
    if (!uri) return void vscode.window.showInformationMessage('Open a RAS model first.');
    await vscode.workspace.openTextDocument(uri);
    const page = this.find(uri);
    page?.reveal();
    return page ?? this.add(createPanel(uri), uri, null);
  }

  private modelOf(target?: string | vscode.Uri): vscode.Uri | undefined {
    if (typeof target === 'string') return vscode.Uri.parse(target);
    // The buttons of a page's own title bar pass the address of the webview.
    if (target instanceof vscode.Uri && target.scheme !== 'webview-panel') return target;
    const { activeTextEditor, visibleTextEditors } = vscode.window;
    const editor = [activeTextEditor, ...visibleTextEditors].find((one) => one?.document.languageId === 'ras');
    return this.all().find((page) => page.isActive)?.uri ?? editor?.document.uri;
  }

  private restore(panel: vscode.WebviewPanel, stored?: StoredPage): void {
    if (!stored?.uri || this.find(stored.uri)) return void panel.dispose();
    this.add(panel, vscode.Uri.parse(stored.uri), stored.version === STORED_VERSION ? stored.result : null);
  }

  private add(panel: vscode.WebviewPanel, uri: vscode.Uri, result: RunResult | null): ModelPage {
    const page = new ModelPage(panel, this.client, uri, result);
    this.opened.add(page);
    panel.onDidDispose(() => this.opened.delete(page));
    fillPanel(panel, this.context.extensionUri);
    return page;
  }
}
