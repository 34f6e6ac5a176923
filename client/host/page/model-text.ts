import * as vscode from 'vscode';
import * as protocol from '../../../server/protocol/analyses.js';
import type { CursorSubject, PageResult, StageName } from '../../../src/report/page.js';
import type { Diagnostic } from '../../../src/report/report.js';
import type { ThinReport } from '../../../src/report/thin.js';
import type { RunResult } from '../../messages.js';
import type { LanguageServer } from '../language-server.js';
import { showModel } from '../layout.js';
import { plainNotice } from '../notice.js';
import type { FollowedModel } from './followed-model.js';

/** What a page does with the text of its model: it finds places in it, shows them, and edits it. */
export class ModelText {
  private known?: { text: string; mentions: protocol.TextMention[] };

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

  /** Of mentions that lie inside each other, the innermost counts. */
  async subjectAtCursor({ document, selection }: vscode.TextEditor): Promise<CursorSubject | null> {
    const offset = document.offsetAt(selection.active);
    const around = (await this.mentions(document)).filter(
      ({ whole: [start, end] }) => start <= offset && offset <= end,
    );
    // A lane that the map has just selected has its cursor at the end of its second zone.
    const selected = around.find(
      ({ name: [start, end] }) => end === offset && start === document.offsetAt(selection.anchor),
    );
    const [innermost] = around.sort((a, b) => a.whole[1] - a.whole[0] - (b.whole[1] - b.whole[0]));
    return (selected ?? innermost)?.subject ?? null;
  }

  revealStage({ process, stage }: StageName): Promise<void> {
    return this.reveal('stage', (subject) => subject.process === process && subject.stage === stage);
  }

  /** Selects a zone, or the lane between two. */
  revealZones(zones: string[]): Promise<void> {
    const isIt = (own: string[] = []) => own.length === zones.length && zones.every((zone) => own.includes(zone));
    return this.reveal(zones.length > 1 ? 'lane' : 'zone', (subject) => isIt(subject.zones));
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
  async apply(result: RunResult, { dropped, lanes }: ThinReport): Promise<string> {
    const params: protocol.DropEditsParams = { text: result.text, dropped, closed: lanes?.closed };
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

  private async reveal(kind: string, isIt: (subject: CursorSubject) => boolean): Promise<void> {
    const document = await this.model.document();
    const found = (await this.mentions(document)).find(({ isDeclaration, subject }) => isDeclaration && isIt(subject));
    if (!found) return void vscode.window.showInformationMessage(`That ${kind} is no longer in the model.`);
    const [start, end] = found.name.map((offset) => document.positionAt(offset));
    await showModel(document, new vscode.Range(start, end));
  }

  private async mentions(document: vscode.TextDocument): Promise<protocol.TextMention[]> {
    const text = document.getText();
    if (this.known?.text === text) return this.known.mentions;
    const mentions = await this.server.request<protocol.TextMention[]>(protocol.MENTIONS, { text });
    this.known = { text, mentions };
    return mentions;
  }
}
