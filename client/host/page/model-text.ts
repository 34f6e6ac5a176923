import * as vscode from 'vscode';
import * as protocol from '../../../server/protocol/analyses.js';
import type { PageResult, StageName } from '../../../src/report/page.js';
import type { Diagnostic } from '../../../src/report/report.js';
import type { ThinReport } from '../../../src/report/thin.js';
import type { RunResult } from '../../messages.js';
import type { LanguageServer } from '../language-server.js';
import { showModel } from '../layout.js';
import { plainNotice } from '../notice.js';
import type { FollowedModel } from './followed-model.js';

/** What a page does with the text of its model: it finds places in it, shows them, and edits it. */
export class ModelText {
  private known?: { text: string; mentions: protocol.StageMention[] };

  constructor(
    private readonly server: LanguageServer,
    private readonly model: FollowedModel,
  ) {}

  outline(text: string): Promise<protocol.OutlineResult> {
    return this.server.request(protocol.OUTLINE, { text } satisfies protocol.OutlineParams);
  }

  /** Gives the present text with its outline. If the model has errors, shows the first one and gives nothing. */
  async withoutErrors(): Promise<Pick<PageResult, 'text' | 'outline'> | undefined> {
    const text = (await this.model.document()).getText();
    const { outline, errors } = await this.outline(text);
    return outline ? { text, outline } : void this.tell(errors[0]);
  }

  async stageAtCursor({ document, selection }: vscode.TextEditor): Promise<StageName | null> {
    const offset = document.offsetAt(selection.active);
    const found = (await this.mentions(document)).find(({ whole: [start, end] }) => start <= offset && offset <= end);
    return found ? { process: found.process, stage: found.stage } : null;
  }

  async revealStage({ process, stage }: StageName): Promise<void> {
    const document = await this.model.document();
    const found = (await this.mentions(document)).find(
      (mention) => mention.isDeclaration && mention.process === process && mention.stage === stage,
    );
    if (!found) return void vscode.window.showInformationMessage('That stage is no longer in the model.');
    const [start, end] = found.name.map((offset) => document.positionAt(offset));
    await showModel(document, new vscode.Range(start, end));
  }

  async revealPlace({ line, column }: Pick<Diagnostic, 'line' | 'column'>): Promise<void> {
    await showModel(await this.model.document(), new vscode.Range(line - 1, column - 1, line - 1, column - 1));
  }

  /** Shows an error in a notification that leads to its place. */
  tell(error: Diagnostic): void {
    void vscode.window
      .showErrorMessage(plainNotice(`${this.model.name}, line ${error.line}: ${error.message}`), 'Show')
      .then((choice) => choice && this.revealPlace(error));
  }

  /** Writes a thinning's `drop` lines into the model as one edit. Gives the text that the model then has. */
  async apply(result: RunResult, dropped: ThinReport['dropped']): Promise<string> {
    const params: protocol.DropEditsParams = { text: result.text, dropped };
    const insertions = await this.server.request<protocol.DropEditsResult>(protocol.DROP_EDITS, params);
    const document = await this.model.document();
    const freshness = this.model.freshnessOf(result, document.getText());
    if (freshness === 'changed') throw new Error('The model has changed since it was thinned. Thin it again.');
    if (freshness === 'current') {
      const edit = new vscode.WorkspaceEdit();
      for (const { offset, text } of insertions) edit.insert(document.uri, document.positionAt(offset), text);
      if (!(await vscode.workspace.applyEdit(edit))) throw new Error('The model could not be edited.');
    }
    const first = document.positionAt(insertions[0]?.offset ?? 0);
    void showModel(document, new vscode.Range(first, first));
    return document.getText();
  }

  private async mentions(document: vscode.TextDocument): Promise<protocol.StageMention[]> {
    const text = document.getText();
    if (this.known?.text === text) return this.known.mentions;
    const mentions = await this.server.request<protocol.StageMention[]>(protocol.STAGE_MENTIONS, { text });
    this.known = { text, mentions };
    return mentions;
  }
}
