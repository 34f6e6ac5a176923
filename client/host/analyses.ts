import * as vscode from 'vscode';
import type { ModelPage } from './page/model-page.js';
import type { Pages, ModelAddress } from './page/pages.js';
import { askForJobs } from './batch-questions.js';

export function activateAnalyses(context: vscode.ExtensionContext, pages: Pages): void {
  function register(name: string, action: (target: ModelAddress) => unknown): void {
    context.subscriptions.push(vscode.commands.registerCommand(`ras.${name}`, action));
  }

  function onPage(name: string, action: (page: ModelPage) => unknown): void {
    register(name, async (target) => {
      const page = await pages.open(target);
      if (page) await action(page);
    });
  }

  for (const name of ['thin', 'solve', 'simulate', 'states', 'sensitivity'] as const) {
    onPage(name, (page) => page.runner.run({ name }));
  }
  onPage('meetDemand', (page) => page.runner.run({ name: 'thin', options: { meetDemand: true } }));
  onPage('simulateSaturated', (page) => page.runner.run({ name: 'simulate', options: { saturated: true } }));
  onPage('batch', async ({ text, runner }) => {
    const source = await text.withoutErrors();
    const jobs = source && (await askForJobs(source.outline));
    if (jobs) await runner.run({ name: 'batch', options: { jobs } });
  });
  onPage('preview', (page) => page.shown.update({ isPreviewing: true }));
  register('saveReport', async (target) => {
    const page = pages.at(pages.modelOf(target));
    if (page?.shown.state.result) return page.saveReport();
    void vscode.window.showInformationMessage('There is no result to save. Run an analysis on the model first.');
  });
  register('cancel', (target) => {
    const page = pages.at(pages.modelOf(target));
    if (page?.runner.isRunning) page.runner.cancel();
    else if (!target) for (const other of pages.all) other.runner.cancel();
  });
  context.subscriptions.push(pages.onDidChange(runningContexts(pages)));
}

/** Gives a listener that updates the context keys by which the menus decide whether to offer Cancel. */
function runningContexts(pages: Pages): () => void {
  const known = new Map<string, string>();
  return () => {
    const running = pages.all.filter(({ runner }) => runner.isRunning);
    const contexts = {
      'ras.running': running.length > 0,
      'ras.runningModels': running.map(({ model }) => model.uri),
      'ras.activePageIsRunning': running.some(({ panel }) => panel.isActive),
    };
    for (const [key, value] of Object.entries(contexts)) {
      if (known.get(key) !== String(value)) void vscode.commands.executeCommand('setContext', key, value);
      known.set(key, String(value));
    }
  };
}
