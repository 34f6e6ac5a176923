import type * as vscode from 'vscode';
import { activateAnalyses } from './host/analyses.js';
import { activateAuthoring } from './host/authoring.js';
import { activateExchange } from './host/exchange.js';
import { LanguageServer } from './host/language-server.js';
import { Pages } from './host/page/pages.js';
import { activateSweep } from './host/sweep.js';

let server: LanguageServer | undefined;

export async function activate(context: vscode.ExtensionContext): Promise<void> {
  server = new LanguageServer(context);
  const pages = new Pages(context, server);
  for (const activatePart of [activateAnalyses, activateSweep, activateAuthoring, activateExchange])
    activatePart(context, pages, server);
  await server.start();
}

export function deactivate(): Promise<void> | undefined {
  return server?.stop();
}
