import { randomUUID } from 'node:crypto';
import * as vscode from 'vscode';
import type { LanguageClient } from 'vscode-languageclient/node.js';
import * as protocol from '../../server/protocol/analyses.js';
import { progressText } from '../../src/report/progress.js';
import { optionsFor } from './settings.js';

export function activateAnalyses(context: vscode.ExtensionContext, client: LanguageClient): void {
  async function run(analysis: protocol.AnalyseParams['analysis'], target?: string | vscode.Uri): Promise<void> {
    const uri =
      typeof target === 'string' ? vscode.Uri.parse(target) : (target ?? vscode.window.activeTextEditor?.document.uri);
    if (!uri) return;
    const params = { uri: uri.toString(), analysis, options: optionsFor(uri) };
    const { report } = await vscode.window.withProgress(
      { location: vscode.ProgressLocation.Notification, title: 'RAS Studio', cancellable: true },
      (bar, token) => {
        const listener = client.onNotification(protocol.PROGRESS, ({ progress }: protocol.ProgressParams) =>
          bar.report({ message: progressText(progress) }),
        );
        return client
          .sendRequest<protocol.AnalyseResult>(protocol.ANALYSE, params, token)
          .finally(() => listener.dispose());
      },
    );
    if (!report.analysis) return void vscode.window.showErrorMessage(report.diagnostics[0].message);
    const root = vscode.Uri.joinPath(context.extensionUri, 'dist', 'lib');
    const { webview } = vscode.window.createWebviewPanel('ras.results', 'Results', vscode.ViewColumn.Beside, {
      enableScripts: true,
      localResourceRoots: [root],
    });
    webview.onDidReceiveMessage((message: string) => (message === 'apply' ? apply(uri) : webview.postMessage(report)));
    const nonce = randomUUID();
    const script = webview.asWebviewUri(vscode.Uri.joinPath(root, 'page.js'));
    webview.html = `<!doctype html><meta http-equiv="Content-Security-Policy" content="default-src 'none'; script-src 'nonce-${nonce}'"><body><script nonce="${nonce}" src="${script}"></script>`;
  }

  async function apply(uri: vscode.Uri): Promise<void> {
    const document = await vscode.workspace.openTextDocument(uri);
    const edits = await client.sendRequest<protocol.DropEditsResult>(protocol.DROP_EDITS, { uri: uri.toString() });
    if (edits?.version !== document.version)
      return void vscode.window.showErrorMessage('The model has changed since it was thinned. Thin it again.');
    const edit = new vscode.WorkspaceEdit();
    for (const { offset, text } of edits.insertions) edit.insert(uri, document.positionAt(offset), text);
    await vscode.workspace.applyEdit(edit);
  }

  for (const analysis of ['thin', 'solve'] as const) {
    context.subscriptions.push(
      vscode.commands.registerCommand(`ras.${analysis}`, (target?: string | vscode.Uri) => run(analysis, target)),
    );
  }
}
