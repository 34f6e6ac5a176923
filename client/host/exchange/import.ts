import { posix } from 'node:path';
import * as vscode from 'vscode';
import type { LanguageClient } from 'vscode-languageclient/node.js';
import * as protocol from '../../../server/protocol/exchange.js';
import { MOST_IMPORTED_BYTES, type ImportOptions } from '../../../src/report/import.js';
import type { Diagnostic } from '../../../src/report/report.js';
import { bytes, counted } from '../../../src/wording/numbers.js';
import { showNewModel } from '../layout.js';
import { plainNotice } from '../notice.js';

const SHOW_PROBLEMS = 'Show problems';

/** Opens a file as a new, unsaved model. Its errors and warnings are listed as problems of that file. */
export class Importer {
  private readonly problems = vscode.languages.createDiagnosticCollection('ras-import');
  private readonly edits = vscode.workspace.onDidChangeTextDocument(({ document, contentChanges }) => {
    if (contentChanges.length > 0) this.problems.delete(document.uri);
  });

  constructor(private readonly client: LanguageClient) {}

  async run(given?: vscode.Uri): Promise<void> {
    const uri = given ?? (await askForFile());
    if (!uri) return;
    const name = posix.basename(uri.path);
    const content = await contentOf(uri);
    if (!content) {
      const message = `${name} is larger than ${bytes(MOST_IMPORTED_BYTES)}, which is the limit.`;
      return void vscode.window.showErrorMessage(plainNotice(message));
    }
    const result = await this.importAsking(Buffer.from(content).toString('base64'), { name });
    const { text, diagnostics } = result;
    this.problems.set(uri, diagnostics.map(problemOf));
    if (text !== undefined) await showNewModel(text);
    if (diagnostics.length === 0) return;
    const outcome =
      text === undefined ? 'was not imported' : `was imported with ${counted(diagnostics.length, 'warning')}`;
    const show = text === undefined ? vscode.window.showErrorMessage : vscode.window.showWarningMessage;
    void show(plainNotice(`${name} ${outcome}. ${diagnostics[0].message}`), SHOW_PROBLEMS).then(
      (chosen) => chosen && vscode.commands.executeCommand('workbench.actions.view.problems'),
    );
  }

  dispose(): void {
    this.problems.dispose();
    this.edits.dispose();
  }

  /** Asks once about each thing that the file leaves open. Without an answer, the warning or the refusal stands. */
  private async importAsking(content: string, options: ImportOptions): Promise<protocol.ImportResult> {
    const asked = new Set<string>();
    let result = await this.request({ content, options });
    for (;;) {
      const question = result.questions.find(({ text }) => !asked.has(text));
      if (!question) return result;
      asked.add(question.text);
      const answer = await vscode.window.showQuickPick(question.answers, {
        title: `Import ${options.name}`,
        placeHolder: question.text,
        ignoreFocusOut: true,
      });
      if (!answer) return result;
      const columns = answer.options.columns ? { ...options.columns, ...answer.options.columns } : options.columns;
      options = { ...options, ...answer.options, columns };
      result = await this.request({ content, options });
    }
  }

  private request(params: protocol.ImportParams): Thenable<protocol.ImportResult> {
    return vscode.window.withProgress({ location: vscode.ProgressLocation.Window, title: 'Importing' }, () =>
      this.client.sendRequest<protocol.ImportResult>(protocol.IMPORT, params),
    );
  }
}

async function askForFile(): Promise<vscode.Uri | undefined> {
  const chosen = await vscode.window.showOpenDialog({
    title: 'Import a routing table, layout, Petri net or job shop',
    openLabel: 'Import',
    // Benchmarks often have no extension, so the first filter lets everything through.
    filters: {
      'All files': ['*'],
      'Routing tables and lists of lanes': ['csv', 'tsv', 'xlsx'],
      'Layouts of openTCS, VDMA LIF and Open-RMF': ['xml', 'json', 'lif', 'yaml', 'yml'],
      'Petri nets': ['pnml', 'xml'],
      'Job shops': ['fjs', 'jsp', 'jss', 'txt'],
    },
  });
  return chosen?.[0];
}

/** With any edits that are not saved yet. Undefined if the file is too large. */
async function contentOf(uri: vscode.Uri): Promise<Uint8Array | undefined> {
  const edited = vscode.workspace.textDocuments.find((open) => open.isDirty && open.uri.toString() === uri.toString());
  if (edited) return Buffer.from(edited.getText());
  const { size } = await vscode.workspace.fs.stat(uri);
  return size > MOST_IMPORTED_BYTES ? undefined : vscode.workspace.fs.readFile(uri);
}

function problemOf({ code, severity, message, line }: Diagnostic): vscode.Diagnostic {
  const level = severity === 'error' ? vscode.DiagnosticSeverity.Error : vscode.DiagnosticSeverity.Warning;
  // A table's column counts cells, not characters, so the whole line is marked.
  const range = new vscode.Range(line - 1, 0, line - 1, 2 ** 30);
  return Object.assign(new vscode.Diagnostic(range, message, level), { code, source: 'RAS import' });
}
