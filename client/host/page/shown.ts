import type * as vscode from 'vscode';
import type { PageState, RunResult, ToPage } from '../../messages.js';
import { nameOf } from './panel.js';

/** What one page shows. The webview keeps a copy, and is sent only what changes. */
export class Shown {
  readonly state: PageState;
  isClosed = false;
  private isReady = false;

  constructor(
    private readonly panel: vscode.WebviewPanel,
    uri: vscode.Uri,
    result: RunResult | null,
  ) {
    const nothingYet = { preview: null, error: null, running: null, failure: null, cursor: null };
    const names = { uri: uri.toString(), name: nameOf(uri) };
    this.state = { ...names, ...nothingYet, result, freshness: 'current', isPreviewing: false };
    panel.onDidDispose(() => (this.isClosed = true));
  }

  get isVisible(): boolean {
    return !this.isClosed && this.panel.visible;
  }

  /** The webview has loaded, perhaps not for the first time, and knows nothing. */
  sendAll(): void {
    this.isReady = true;
    this.update(this.state);
  }

  update(changes: Partial<PageState>): void {
    Object.assign(this.state, changes);
    this.post({ kind: 'update', changes });
  }

  post(message: ToPage): void {
    if (this.isReady && !this.isClosed) void this.panel.webview.postMessage(message);
  }
}
