import * as vscode from 'vscode';
import type { LanguageClient } from 'vscode-languageclient/node.js';
import * as protocol from '../../../server/protocol/analyses.js';
import type { StageName } from '../../../src/report/page.js';
import type { Diagnostic } from '../../../src/report/report.js';
import { nameOf } from './panel.js';

/** A page's dealings with the text of its model. */
export class ModelText {
  private known?: { text: string; mentions: Promise<protocol.StageMention[]> };

  constructor(
    private readonly client: LanguageClient,
    public uri: vscode.Uri,
  ) {}

  async document(): Promise<vscode.TextDocument> {
    return vscode.workspace.openTextDocument(this.uri);
  }

  outline(text: string): Promise<protocol.OutlineResult> {
    return this.client.sendRequest(protocol.OUTLINE, { text } satisfies protocol.OutlineParams);
  }

  async stageAtCursor({ document, selection }: vscode.TextEditor): Promise<StageName | null> {
    const offset = document.offsetAt(selection.active);
    const found = (await this.mentions(document)).find(({ whole: [start, end] }) => start <= offset && offset <= end);
    return found ? { process: found.process, stage: found.stage } : null;
  }

  async revealStage({ process, stage }: StageName): Promise<void> {
    const document = await this.document();
    const found = (await this.mentions(document)).find(
      (mention) => mention.isDeclaration && mention.process === process && mention.stage === stage,
    );
    if (!found) return void vscode.window.showInformationMessage('That stage is no longer in the model.');
    const [start, end] = found.name.map((offset) => document.positionAt(offset));
    await this.reveal(new vscode.Range(start, end));
  }

  revealPlace({ line, column }: Pick<Diagnostic, 'line' | 'column'>): Promise<void> {
    return this.reveal(new vscode.Range(line - 1, column - 1, line - 1, column - 1));
  }

  /** Shows an error in a notification that leads to its place. */
  tell(error: Diagnostic): void {
    void vscode.window
      .showErrorMessage(`${nameOf(this.uri)}, line ${error.line}: ${error.message}`, 'Show')
      .then((choice) => choice && this.revealPlace(error));
  }

  async reveal(selection?: vscode.Range): Promise<void> {
    const isModel = (uri: vscode.Uri) => uri.toString() === this.uri.toString();
    const group = vscode.window.tabGroups.all.find(({ tabs }) =>
      tabs.some(({ input }) => input instanceof vscode.TabInputText && isModel(input.uri)),
    );
    const viewColumn = group?.viewColumn ?? vscode.ViewColumn.One;
    await vscode.window.showTextDocument(await this.document(), { viewColumn, selection });
  }

  /** Writes the `drop` lines as one edit and gives the new text, or nothing if the text is not the one analysed. */
  async applyDrops(params: protocol.DropEditsParams): Promise<string | undefined> {
    const insertions = await this.client.sendRequest<protocol.DropEditsResult>(protocol.DROP_EDITS, params);
    const document = await this.document();
    if (document.getText() !== params.text) return undefined;
    const edit = new vscode.WorkspaceEdit();
    for (const { offset, text } of insertions) edit.insert(this.uri, document.positionAt(offset), text);
    if (!(await vscode.workspace.applyEdit(edit))) throw new Error('The model could not be edited.');
    const applied = document.getText();
    const first = document.positionAt(insertions[0]?.offset ?? 0);
    await this.reveal(new vscode.Range(first, first));
    return applied;
  }

  /** Asks where to save, starting beside the model. The dialog asks before it replaces a file. */
  async saveBeside(fileName: string, content: () => string | Promise<string>): Promise<void> {
    const folder =
      this.uri.scheme === 'untitled'
        ? vscode.workspace.workspaceFolders?.[0]?.uri
        : vscode.Uri.joinPath(this.uri, '..');
    const extension = fileName.slice(fileName.lastIndexOf('.') + 1);
    const target = await vscode.window.showSaveDialog({
      defaultUri: folder && vscode.Uri.joinPath(folder, fileName),
      filters: { [extension.toUpperCase()]: [extension] },
    });
    if (!target) return;
    const progress = { location: vscode.ProgressLocation.Window, title: 'Saving' };
    await vscode.window.withProgress(progress, async () =>
      vscode.workspace.fs.writeFile(target, Buffer.from(await content())),
    );
    vscode.window.setStatusBarMessage(`Saved ${vscode.workspace.asRelativePath(target)}`, 5000);
  }

  private mentions(document: vscode.TextDocument): Promise<protocol.StageMention[]> {
    const text = document.getText();
    if (this.known?.text !== text) {
      this.known = { text, mentions: this.client.sendRequest(protocol.STAGE_MENTIONS, { text }) };
    }
    return this.known.mentions;
  }
}
