import * as vscode from 'vscode';
import type { Options } from '../../src/report/options.js';

/** Gives only the options that the user has set, so that the analyses apply their own defaults. */
export function optionsFor(uri: vscode.Uri): Options {
  const settings = vscode.workspace.getConfiguration('ras', uri);
  return {
    maxMemory: settings.get<string>('maxMemory') || undefined,
    timeLimit: settings.get<number>('timeLimit') || undefined,
    tolerance: settings.get<number>('tolerance') || undefined,
  };
}
