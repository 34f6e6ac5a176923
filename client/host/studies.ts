import * as vscode from 'vscode';
import type { LanguageClient } from 'vscode-languageclient/node.js';
import * as protocol from '../../server/protocol/studies.js';
import type { Study } from '../../src/report/studies.js';
import type { ModelPage } from './page/model-page.js';
import { pagesOf } from './page/pages.js';
import { optionsFor } from './settings.js';
import { askForSweep, type SweepChoice } from './sweep-questions.js';

type Target = string | vscode.Uri | undefined;

export function activateStudies(context: vscode.ExtensionContext, client: LanguageClient): void {
  const pages = pagesOf(context, client);

  function run(page: ModelPage, title: string, name: Study['name'], choice?: SweepChoice): Promise<void> {
    return page.runner.run(title, ({ run, text }, token) =>
      client.sendRequest(
        protocol.STUDY,
        {
          run,
          study: { name, text, options: { ...optionsFor(page.uri), ...choice } } as Study,
        } satisfies protocol.StudyParams,
        token,
      ),
    );
  }

  async function sweep(target: Target, parameter?: unknown): Promise<void> {
    const page = await pages.open(target);
    if (!page) return;
    const text = (await vscode.workspace.openTextDocument(page.uri)).getText();
    const key = `sweep 1 ${page.uri.toString()}`;
    const last = context.workspaceState.get<SweepChoice>(key);
    const choice = await askForSweep(client, text, typeof parameter === 'string' ? parameter : undefined, last);
    if (!choice) return;
    await context.workspaceState.update(key, choice);
    await run(page, 'Sweeping', 'sweep', choice);
  }

  async function sensitivity(target: Target): Promise<void> {
    const page = await pages.open(target);
    if (page) await run(page, 'Measuring sensitivity', 'sensitivity');
  }

  context.subscriptions.push(
    vscode.commands.registerCommand('ras.sweep', sweep),
    vscode.commands.registerCommand('ras.sensitivity', sensitivity),
  );
}
