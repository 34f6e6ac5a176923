import * as vscode from 'vscode';
import type { LanguageClient } from 'vscode-languageclient/node.js';
import type { ModelPage } from './page/model-page.js';
import { pagesOf } from './page/pages.js';

type Target = string | vscode.Uri | undefined;

export function activateAnalyses(context: vscode.ExtensionContext, client: LanguageClient): void {
  const pages = pagesOf(context, client);

  function register(name: string, action: (target: Target) => unknown): void {
    context.subscriptions.push(vscode.commands.registerCommand(`ras.${name}`, action));
  }

  function onPage(name: string, action: (page: ModelPage) => unknown): void {
    register(name, async (target) => {
      const page = await pages.open(target);
      if (page) await action(page);
    });
  }

  for (const analysis of ['thin', 'solve', 'simulate', 'states'] as const) {
    onPage(analysis, (page) => page.runner.analyse(analysis));
  }
  onPage('preview', (page) => page.showPreview());
  register('saveReport', async (target) => {
    const page = pages.find(target);
    if (page?.hasResult) return page.saveReport();
    void vscode.window.showInformationMessage('There is no result to save. Run an analysis on the model first.');
  });
  register('cancel', (target) => {
    const page = pages.find(target);
    if (page?.runner.isRunning) page.runner.cancel();
    else if (!target) for (const other of pages.all()) other.runner.cancel();
  });
}
