import * as vscode from 'vscode';
import type { LanguageClient } from 'vscode-languageclient/node.js';
import { Exporter } from './exchange/export.js';
import { Importer } from './exchange/import.js';
import { pagesOf } from './page/pages.js';

type Target = string | vscode.Uri | undefined;

export function activateExchange(context: vscode.ExtensionContext, client: LanguageClient): void {
  const [importer, exporter] = [new Importer(client), new Exporter(client)];

  function modelOf(target: Target): vscode.Uri | undefined {
    const document = vscode.window.activeTextEditor?.document;
    const active = document?.languageId === 'ras' ? document.uri : undefined;
    return fileOf(target) ?? pagesOf(context, client).find(target)?.uri ?? active;
  }

  context.subscriptions.push(
    importer,
    exporter,
    vscode.commands.registerCommand('ras.import', (target: Target) => importer.run(fileOf(target))),
    vscode.commands.registerCommand('ras.export', async (target: Target) => {
      const uri = modelOf(target);
      if (uri) await exporter.run(uri);
      else void vscode.window.showInformationMessage('Open a RAS model first.');
    }),
  );
}

function fileOf(target: Target): vscode.Uri | undefined {
  if (typeof target === 'string') return vscode.Uri.parse(target);
  return target instanceof vscode.Uri && target.scheme !== 'webview-panel' ? target : undefined;
}
