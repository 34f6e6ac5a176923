import * as vscode from 'vscode';
import type { SweepChoice } from '../messages.js';
import type { LanguageServer } from './language-server.js';
import type { Pages, ModelAddress } from './page/pages.js';
import { askForSweep } from './sweep-questions.js';

/** Each model's last sweep is stored under this key, so that it can be offered again. */
const keyOf = (model: vscode.Uri) => `sweep 1 ${model.toString()}`;

export function activateSweep(context: vscode.ExtensionContext, pages: Pages, server: LanguageServer): void {
  const { workspaceState } = context;

  async function sweep(target: ModelAddress, parameter?: unknown): Promise<void> {
    const page = await pages.open(target);
    const source = await page?.text.withoutErrors();
    if (!page || !source) return;
    const last = workspaceState.get<SweepChoice>(keyOf(page.model.uri));
    const choice = await askForSweep(server, source, typeof parameter === 'string' ? parameter : undefined, last);
    if (!choice) return;
    await workspaceState.update(keyOf(page.model.uri), choice);
    await page.runner.run({ name: 'sweep', options: choice });
  }

  context.subscriptions.push(
    vscode.commands.registerCommand('ras.sweep', sweep),
    pages.onDidMove(({ from, to }) => {
      if (to) void workspaceState.update(keyOf(to), workspaceState.get(keyOf(from)));
      void workspaceState.update(keyOf(from), undefined);
    }),
  );
}
