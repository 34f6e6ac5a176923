import { randomUUID } from 'node:crypto';
import * as vscode from 'vscode';
import type { FromPage, ToPage } from '../../messages.js';
import { allTabs, columnForPage, isPageTab, VIEW_TYPE } from '../layout.js';

/**
 * A page must not have VS Code's find widget as well. When such a page is covered by another, VS Code closes the widget
 * and gives the focus to the hidden page, so that whatever the user types next is lost.
 */
const OPTIONS = { retainContextWhenHidden: true };

export interface PanelListener {
  onMessage(message: FromPage): void;
  /** The page has been shown, hidden, focused or left. */
  onViewChange(): void;
  onClose(): void;
}

/**
 * A page's tab and its webview. After a reload of the window, VS Code restores a hidden page's tab but not its webview,
 * until the user turns to it. Such a page is dormant, and its tab can be told from others only by its title. After a
 * restart of the extensions alone, all pages are dormant, even those in view.
 */
export class Panel {
  private webview?: vscode.WebviewPanel;
  private wantedTitle: string;

  constructor(
    private readonly extension: vscode.Uri,
    private shownTitle: string,
    private readonly listener: PanelListener,
  ) {
    this.wantedTitle = shownTitle;
  }

  /** The title on the tab. A dormant page keeps its old one until it wakes. */
  get title(): string {
    return this.shownTitle;
  }

  get isDormant(): boolean {
    return !this.webview;
  }

  get isActive(): boolean {
    return this.webview?.active ?? false;
  }

  get isVisible(): boolean {
    return this.webview?.visible ?? false;
  }

  get tab(): vscode.Tab | undefined {
    return allTabs().find((tab) => isPageTab(tab) && tab.label === this.shownTitle);
  }

  hasOrAwaits(title: string): boolean {
    return title === this.shownTitle || title === this.wantedTitle;
  }

  retitle(title: string): void {
    this.wantedTitle = title;
    if (this.webview) this.webview.title = this.shownTitle = title;
  }

  /** Brings the page into view beside its model, and leaves the focus where it is. */
  reveal(model: vscode.Uri): void {
    if (this.webview) {
      if (!this.webview.visible) this.webview.reveal(columnForPage(model, this.webview.viewColumn), true);
      return;
    }
    const dormant = this.tab;
    // An extension cannot wake a dormant page, so a new tab takes the place of the old one.
    const place = { viewColumn: columnForPage(model, dormant?.group.viewColumn), preserveFocus: true };
    this.attach(vscode.window.createWebviewPanel(VIEW_TYPE, this.wantedTitle, place, OPTIONS));
    if (dormant) void vscode.window.tabGroups.close(dormant, true);
  }

  attach(webview: vscode.WebviewPanel): void {
    this.webview = webview;
    this.retitle(this.wantedTitle);
    webview.webview.onDidReceiveMessage((message: FromPage) => this.listener.onMessage(message));
    webview.onDidChangeViewState(() => this.listener.onViewChange());
    webview.onDidDispose(() => {
      this.webview = undefined;
      this.listener.onClose();
    });
    fill(webview.webview, this.extension);
    this.listener.onViewChange();
  }

  post(message: ToPage): void {
    void this.webview?.webview.postMessage(message);
  }
}

function fill(webview: vscode.Webview, extension: vscode.Uri): void {
  const root = vscode.Uri.joinPath(extension, 'dist', 'lib');
  const address = (file: string) => webview.asWebviewUri(vscode.Uri.joinPath(root, file)).toString();
  const nonce = randomUUID();
  const policy = `default-src 'none'; script-src 'nonce-${nonce}'; style-src 'nonce-${nonce}'; base-uri 'none'; form-action 'none'`;
  webview.options = { enableScripts: true, enableForms: false, localResourceRoots: [root] };
  webview.html = `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${policy}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>RAS Studio</title>
<link rel="stylesheet" nonce="${nonce}" href="${address('page.css')}">
</head>
<body><div id="page"></div><script nonce="${nonce}" src="${address('page.js')}"></script></body>
</html>`;
}
