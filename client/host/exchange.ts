import * as vscode from 'vscode';
import { Exporter } from './exchange/export.js';
import { Importer } from './exchange/import.js';
import type { LanguageServer } from './language-server.js';
import { uriOf, type Pages, type ModelAddress } from './page/pages.js';

export function activateExchange(context: vscode.ExtensionContext, pages: Pages, server: LanguageServer): void {
  const [importer, exporter] = [new Importer(server), new Exporter(server)];
  context.subscriptions.push(
    importer,
    exporter,
    vscode.commands.registerCommand('ras.import', (target: ModelAddress) => importer.run(uriOf(target))),
    vscode.commands.registerCommand('ras.export', async (target: ModelAddress) => {
      const document = await pages.documentOf(target);
      if (document) await exporter.run(document);
    }),
    vscode.commands.registerCommand('ras.writeMonitors', async (target: ModelAddress) => {
      const document = await pages.documentOf(target);
      if (document) await exporter.writeMonitors(document);
    }),
  );
}
