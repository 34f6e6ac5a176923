import * as vscode from 'vscode';
import * as protocol from '../../../server/protocol/analyses.js';
import type { RunResult } from '../../messages.js';
import type { LanguageServer } from '../language-server.js';
import { saveBeside } from '../saving.js';
import type { PageParts, Runner } from './runner.js';

const RUN_AGAIN = 'Run again and save';
const SAVE_ANYWAY = 'Save without them';

/** Saves a page's result as one HTML file. If the file would lack parts of the page, it asks first. */
export async function saveReport(server: LanguageServer, { model, shown }: PageParts, runner: Runner): Promise<void> {
  let { result } = shown.state;
  if (result && !(await canBeSavedWhole(server, result))) {
    const choice = await warn(model.name, runner.isRunning);
    if (!choice) return;
    if (choice === RUN_AGAIN) {
      const former = result;
      await runner.runOn(former, former.task ?? { name: former.report.analysis });
      // If the run gave no result, the page says why.
      result = shown.state.result === former ? null : shown.state.result;
    }
  }
  if (!result) return;
  const { run, text, outline, report } = result;
  const params: protocol.SavedPageParams = { run, name: model.name, result: { text, outline, report } };
  await saveBeside(model.uri, `${model.name.replace(/\.ras$/, '')}.html`, () =>
    server.request<string>(protocol.SAVED_PAGE, params),
  );
}

/** A study's report is all that its page shows. Other pages also show what the worker answers about the solution. */
async function canBeSavedWhole(server: LanguageServer, { run, report }: RunResult): Promise<boolean> {
  if (report.analysis === 'sweep' || report.analysis === 'sensitivity') return true;
  const params: protocol.AskParams = { run, question: { kind: 'stages' } };
  const reply = await server.request<protocol.AskResult>(protocol.ASK, params);
  return !('refusal' in reply) || reply.refusal.code !== 'no-result';
}

function warn(name: string, isRunning: boolean): Thenable<string | undefined> {
  const cause = isRunning ? 'has made room for the analysis that is running' : 'is no longer in memory';
  const parts = 'the state diagram, the Gantt chart, the way into deadlock and the answers about single states';
  const detail = `The solution ${cause}. Parts such as ${parts} are worked out from it.`;
  const choices = isRunning ? [SAVE_ANYWAY] : [RUN_AGAIN, SAVE_ANYWAY];
  return vscode.window.showWarningMessage(
    `The report on ${name} would lack some parts.`,
    { modal: true, detail },
    ...choices,
  );
}
