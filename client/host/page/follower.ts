import type * as vscode from 'vscode';
import type { ModelText } from './model-text.js';
import type { Shown } from './shown.js';

const MILLISECONDS_AFTER_TYPING = 200;

/** Keeps a page in step with its model's text: the preview, the cursor, and whether the result is out of date. */
export class PageFollower {
  private typing?: NodeJS.Timeout;

  constructor(
    private readonly model: ModelText,
    private readonly shown: Shown,
  ) {}

  onTyping(): void {
    this.stop();
    this.typing = setTimeout(() => void this.readText(), MILLISECONDS_AFTER_TYPING);
  }

  async onCursor(editor: vscode.TextEditor): Promise<void> {
    const cursor = await this.model.stageAtCursor(editor);
    if (JSON.stringify(cursor) !== JSON.stringify(this.shown.state.cursor)) this.shown.update({ cursor });
  }

  async readText(): Promise<void> {
    const document = await this.model.document().catch(() => undefined);
    if (!document) return this.shown.update({ freshness: 'changed' });
    const text = document.getText();
    const { outline, errors } = await this.model.outline(text);
    if (document.getText() !== text) return;
    const { result } = this.shown.state;
    const freshness = text === result?.text ? 'current' : text === result?.appliedText ? 'applied' : 'changed';
    this.shown.update({ freshness, error: errors[0] ?? null, ...(outline && { preview: outline }) });
  }

  stop(): void {
    clearTimeout(this.typing);
  }
}
