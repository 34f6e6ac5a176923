import * as vscode from 'vscode';
import type { Outline } from '../../src/report/page.js';

/** Asks how many jobs of each process a batch should have. */
export async function askForJobs({ processes }: Outline): Promise<Record<string, number> | undefined> {
  const title = 'Schedule a batch';
  if (processes.length > 1) {
    const choices = ['One job of each process', 'Choose the numbers'];
    const picked = await vscode.window.showQuickPick(choices, { title, ignoreFocusOut: true });
    if (picked !== choices[1]) return picked === undefined ? undefined : {};
  }
  const jobs: [string, number][] = [];
  for (const { name } of processes) {
    const typed = await vscode.window.showInputBox({
      title: `${title}: ${name}`,
      prompt: 'How many jobs of this process?',
      value: processes.length > 1 ? '1' : '10',
      ignoreFocusOut: true,
      validateInput: (text) => (/^\s*\d+\s*$/.test(text) ? null : 'Write a whole number, 0 or more.'),
    });
    if (typed === undefined) return undefined;
    jobs.push([name, Number(typed)]);
  }
  return Object.fromEntries(jobs);
}
