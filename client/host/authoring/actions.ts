import * as vscode from 'vscode';

interface Action extends vscode.QuickPickItem {
  run?: [command: string, ...args: unknown[]];
}

const heading = (label: string): Action => ({ label, kind: vscode.QuickPickItemKind.Separator });

/** Shows the menu that a click on the status bar item opens. */
export async function showActions(extension: string, model: vscode.Uri | undefined, isRunning: boolean): Promise<void> {
  const on = (name: string, label: string, description?: string): Action => ({
    label,
    description,
    run: [`ras.${name}`, model],
  });
  const actions: Action[] = [
    ...(isRunning ? [on('cancel', '$(debug-stop) Cancel the analysis')] : []),
    heading('analyse'),
    on('solve', '$(play) Maximize throughput', 'the best policy for the routes in service'),
    on('thin', '$(filter) Thin routes', 'the best routes within the budget'),
    on('meetDemand', '$(target) Meet the demand', 'the cheapest routes that make enough'),
    on('simulate', '$(pulse) Simulate', 'an estimate, also for large models; with a demand, the lead time'),
    on('simulateSaturated', '$(pulse) Simulate an endless supply', 'the throughput, whatever the demand'),
    on('batch', '$(calendar) Schedule a batch', 'the shortest way to make a number of jobs'),
    on('states', '$(search) Count states and find deadlock'),
    on('sweep', '$(graph-line) Sweep a parameter'),
    on('sensitivity', '$(dashboard) Sensitivity', 'what would raise throughput most'),
    heading('model'),
    on('preview', '$(open-preview) Open preview'),
    on('export', '$(export) Export…'),
    { label: '$(new-file) New model', run: ['ras.newModel'] },
    heading('help'),
    { label: '$(book) Get started', run: ['ras.walkthrough'] },
    { label: '$(gear) Settings', run: ['workbench.action.openSettings', `@ext:${extension}`] },
  ];
  const picked = await vscode.window.showQuickPick(actions, { title: 'RAS Studio', matchOnDescription: true });
  if (picked?.run) await vscode.commands.executeCommand(...picked.run);
}
