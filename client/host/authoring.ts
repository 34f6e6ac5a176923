import * as vscode from 'vscode';
import { showActions } from './authoring/actions.js';
import { newModel } from './authoring/new-model.js';
import { StatusItem } from './authoring/status-item.js';
import type { LanguageServer } from './language-server.js';
import type { Pages } from './page/pages.js';

export function activateAuthoring(context: vscode.ExtensionContext, pages: Pages, server: LanguageServer): void {
  const walkthrough = `${context.extension.id}#start`;
  const { registerCommand, executeCommand } = vscode.commands;

  function offerActions(): Promise<void> {
    const model = pages.modelOf(undefined);
    return showActions(context.extension.id, model, pages.at(model)?.runner.isRunning ?? false);
  }

  context.subscriptions.push(
    new StatusItem(server, pages),
    registerCommand('ras.newModel', (example?: unknown) => newModel(context.extensionUri, example)),
    registerCommand('ras.actions', offerActions),
    registerCommand('ras.walkthrough', () => executeCommand('workbench.action.openWalkthrough', walkthrough)),
    registerCommand('ras.restart', () => server.restart()),
  );
}
