import * as vscode from 'vscode';
import type { LanguageClient } from 'vscode-languageclient/node.js';
import { showActions } from './authoring/actions.js';
import { newModel } from './authoring/new-model.js';
import { StatusItem } from './authoring/status-item.js';
import { pagesOf } from './page/pages.js';

export function activateAuthoring(context: vscode.ExtensionContext, client: LanguageClient): void {
  const pages = pagesOf(context, client);
  const status = new StatusItem(client, () => pages.all().find((page) => page.isActive)?.uri);
  const walkthrough = `${context.extension.id}#start`;
  const { registerCommand, executeCommand } = vscode.commands;
  context.subscriptions.push(
    status,
    registerCommand('ras.newModel', (example?: unknown) => newModel(context.extensionUri, example)),
    registerCommand('ras.actions', () => showActions(context.extension.id, status.model, status.isRunning)),
    registerCommand('ras.walkthrough', () => executeCommand('workbench.action.openWalkthrough', walkthrough)),
    registerCommand('ras.restart', () => (client.isRunning() ? client.restart() : client.start())),
  );
}
