import { randomUUID } from 'node:crypto';
import * as vscode from 'vscode';

export const VIEW_TYPE = 'ras.results';

export function nameOf(model: vscode.Uri): string {
  return model.path.slice(model.path.lastIndexOf('/') + 1);
}

export function titleOf(model: vscode.Uri): string {
  return `Results: ${nameOf(model)}`;
}

export function createPanel(model: vscode.Uri): vscode.WebviewPanel {
  const place = { viewColumn: vscode.ViewColumn.Beside, preserveFocus: true };
  const options = { retainContextWhenHidden: true, enableFindWidget: true };
  return vscode.window.createWebviewPanel(VIEW_TYPE, titleOf(model), place, options);
}

export function fillPanel({ webview }: vscode.WebviewPanel, extension: vscode.Uri): void {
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
