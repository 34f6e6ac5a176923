import * as vscode from 'vscode';
import type { PageState, RunResult } from '../../messages.js';
import type { FollowedModel } from './followed-model.js';

/** These follow from the model, so nothing may set them. */
type Derived = 'uri' | 'name' | 'freshness';

/** What one page shows. The extension host holds it, whether or not the page has a webview. */
export class Shown {
  readonly state: PageState;
  private readonly changes = new vscode.EventEmitter<Partial<PageState>>();

  /** Fires with the parts of the state that have changed. */
  readonly onDidChange = this.changes.event;

  constructor(
    private readonly model: FollowedModel,
    result: RunResult | null,
  ) {
    const nothingYet = { preview: null, error: null, running: null, failure: null, cursor: null };
    this.state = { ...nothingYet, ...this.derived(result), result, isPreviewing: false };
    model.onDidRead(() => this.update({}));
  }

  update(given: Partial<Omit<PageState, Derived>>): void {
    const next = { ...given, ...this.derived(given.result ?? this.state.result) };
    const changed = Object.entries(next).filter(([key, value]) => this.state[key as keyof PageState] !== value);
    if (changed.length === 0) return;
    const changes = Object.fromEntries(changed);
    Object.assign(this.state, changes);
    this.changes.fire(changes);
  }

  private derived(result: RunResult | null): Pick<PageState, Derived> {
    const { model } = this;
    return { uri: model.uri.toString(), name: model.name, freshness: model.freshnessOf(result) };
  }
}
