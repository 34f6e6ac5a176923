import type * as vscode from 'vscode';
import { LanguageClient, TransportKind } from 'vscode-languageclient/node.js';
import { activateAnalyses } from './host/analyses.js';
import { activateAuthoring } from './host/authoring.js';
import { activateExchange } from './host/exchange.js';
import { activateStudies } from './host/studies.js';

let client: LanguageClient | undefined;

export async function activate(context: vscode.ExtensionContext): Promise<void> {
  // Over IPC, because glpk.js may print to standard output.
  const server = { module: context.asAbsolutePath('dist/lib/server.js'), transport: TransportKind.ipc };
  client = new LanguageClient('ras', 'RAS Studio', server, { documentSelector: [{ language: 'ras' }] });
  for (const activatePart of [activateAnalyses, activateStudies, activateAuthoring, activateExchange])
    activatePart(context, client);
  await client.start();
}

export function deactivate(): Promise<void> | undefined {
  return client?.stop();
}
