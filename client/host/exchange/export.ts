import { randomUUID } from 'node:crypto';
import { posix } from 'node:path';
import * as vscode from 'vscode';
import * as protocol from '../../../server/protocol/exchange.js';
import type { ExportFormat, ExportOptions } from '../../../src/report/export.js';
import type { MonitorSet } from '../../../src/report/monitors.js';
import type { Report } from '../../../src/report/report.js';
import { EXPORT_FORMATS } from '../../../src/wording/exports.js';
import { monitorsTexts } from '../../../src/wording/monitors.js';
import { progressText } from '../../../src/wording/progress.js';
import { ServerEnded, type LanguageServer } from '../language-server.js';
import { columnForText, showModel } from '../layout.js';
import { plainNotice } from '../notice.js';
import { refused } from '../page/run.js';
import { askWhereToSave } from '../saving.js';
import { optionsFor } from '../settings.js';

const OPEN = 'Open';
/** These formats describe all routes, so there is no need to ask whether to thin first. */
const OF_ALL_ROUTES: ExportFormat[] = ['mip', 'types'];

/** Asks for a format, exports the model as it stands in the editor, and asks where to save the result. */
export class Exporter {
  private readonly underWay = new Map<string, vscode.Progress<{ message: string }>>();
  private readonly listening: vscode.Disposable;

  constructor(private readonly server: LanguageServer) {
    this.listening = server.onNotification(
      protocol.EXPORT_PROGRESS,
      ({ run, progress }: protocol.ExportProgressParams) =>
        this.underWay.get(run)?.report({ message: progressText(progress) }),
    );
  }

  async run(document: vscode.TextDocument): Promise<void> {
    const { uri } = document;
    const text = document.getText();
    const model = await this.server.request<protocol.BeforeExportResult>(protocol.BEFORE_EXPORT, { text });
    if (isRefused(model)) return;
    const choice = await askHow(model.hasBudget);
    const report = choice && (await this.export(text, { ...optionsFor(uri), ...choice }));
    if (!report || isRefused(report) || !report.analysis) return;

    const name = posix.basename(uri.path, '.ras') + EXPORT_FORMATS[report.to].ending;
    const target = await askWhereToSave(uri, name, { saveLabel: 'Export' });
    if (!target) return;
    await vscode.workspace.fs.writeFile(target, Buffer.from(report.text));
    const remarks = report.diagnostics.slice(model.diagnostics.length);
    const message = [`Wrote ${vscode.workspace.asRelativePath(target)}.`, ...remarks.map((remark) => remark.message)];
    const hasWarning = remarks.some(({ severity }) => severity === 'warning');
    const show = hasWarning ? vscode.window.showWarningMessage : vscode.window.showInformationMessage;
    void show(plainNotice(message.join(' ')), OPEN).then(
      (chosen) => chosen && vscode.commands.executeCommand('vscode.open', target, columnForText()),
    );
  }

  /** Finds the monitors of the model, and writes them into it as one edit. */
  async writeMonitors(document: vscode.TextDocument): Promise<void> {
    const text = document.getText();
    const report = await this.export(text, { ...optionsFor(document.uri), to: 'monitors' }, 'Finding the monitors');
    if (!report || isRefused(report, 'No monitors were written.') || !report.analysis) return;
    if (document.getText() !== text)
      throw new Error('The model was changed while its monitors were being found. Try again.');
    const { start, end, replacement } = differenceOf(text, report.text);
    const edit = new vscode.WorkspaceEdit();
    edit.replace(document.uri, new vscode.Range(document.positionAt(start), document.positionAt(end)), replacement);
    if (!(await vscode.workspace.applyEdit(edit))) throw new Error('The model could not be edited.');
    const last = document.positionAt(start + replacement.length);
    void showModel(document, new vscode.Range(last, last));
    const show = report.isExact ? vscode.window.showInformationMessage : vscode.window.showWarningMessage;
    void show(plainNotice(monitorsTexts(report as MonitorSet).join(' ')));
  }

  dispose(): void {
    this.listening.dispose();
  }

  /** Gives nothing if the user cancels the export. */
  private async export(
    text: string,
    options: ExportOptions,
    title = 'Exporting',
  ): Promise<protocol.ExportResult | undefined> {
    const run = randomUUID();
    const notification = { location: vscode.ProgressLocation.Notification, title, cancellable: true };
    return vscode.window.withProgress(notification, async (progress, token) => {
      this.underWay.set(run, progress);
      try {
        const params: protocol.ExportParams = { run, text, options };
        const report = await this.server.request<protocol.ExportResult>(protocol.EXPORT, params, token);
        return token.isCancellationRequested ? undefined : report;
      } catch (error) {
        if (token.isCancellationRequested) return undefined;
        if (error instanceof ServerEnded) return refused(error);
        throw error;
      } finally {
        this.underWay.delete(run);
      }
    });
  }
}

/** The part in which two texts differ. Replacing only that leaves the cursor and the folds where they are. */
function differenceOf(before: string, after: string): { start: number; end: number; replacement: string } {
  let [start, kept] = [0, 0];
  const shorter = Math.min(before.length, after.length);
  while (start < shorter && before[start] === after[start]) start++;
  while (start + kept < shorter && before.at(-1 - kept) === after.at(-1 - kept)) kept++;
  return { start, end: before.length - kept, replacement: after.slice(start, after.length - kept) };
}

/** Tells the user of the first error, if there is one. */
function isRefused({ diagnostics }: Report, outcome = 'Nothing was exported.'): boolean {
  const error = diagnostics.find(({ severity }) => severity === 'error');
  if (!error) return false;
  const place = error.line > 1 || error.column > 1 ? `Line ${error.line}: ` : '';
  void vscode.window.showErrorMessage(plainNotice(`${outcome} ${place}${error.message}`));
  return true;
}

async function askHow(hasBudget: boolean): Promise<Pick<ExportOptions, 'to' | 'thin'> | undefined> {
  const formats = Object.entries(EXPORT_FORMATS).map(([to, { title, ending }]) => ({
    label: title,
    description: ending,
    to: to as ExportFormat,
  }));
  const format = await vscode.window.showQuickPick(formats, {
    title: 'Export',
    placeHolder: 'What is to be written?',
    matchOnDescription: true,
    ignoreFocusOut: true,
  });
  if (!format || !hasBudget || OF_ALL_ROUTES.includes(format.to)) return format && { to: format.to };
  const routes = await vscode.window.showQuickPick(
    [
      { label: 'The best routes within the budget', description: 'thins the model first', thin: true },
      { label: 'All routes in service', thin: false },
    ],
    { title: 'Export', placeHolder: 'Which routes?', ignoreFocusOut: true },
  );
  return routes && { to: format.to, thin: routes.thin };
}
