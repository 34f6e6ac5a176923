import * as vscode from 'vscode';

export interface Activity {
  uri: string;
  /** `idle` after a refusal or a cancellation. */
  state: 'running' | 'done' | 'idle';
  /** One line: the progress, or the result. */
  text: string;
}

/** What the analyses are doing, for the status bar. */
export const activity = new vscode.EventEmitter<Activity>();
