import * as vscode from 'vscode';
import type { PageReport } from '../../src/report/page.js';
import { counted } from '../../src/wording/numbers.js';
import { statusText, throughputText } from '../../src/wording/phrases.js';

export interface Activity {
  uri: string;
  /** `idle` after a refusal or a cancellation. */
  state: 'running' | 'done' | 'idle';
  /** One line: the progress, or the result. */
  text: string;
}

/** What the analyses are doing, for the status bar. */
export const activity = new vscode.EventEmitter<Activity>();

export function resultLine(report: PageReport): string {
  switch (report.analysis) {
    case 'solve':
    case 'thin':
      return `${throughputText(report.throughput.total, report.unit)}, ${statusText(report)}`;
    case 'simulate':
      return `${throughputText(report.throughput.total, report.unit)}, estimated by simulation`;
    case 'states':
      return `${counted(report.states.reachable, 'state')}, ${report.deadlock ? 'can' : 'cannot'} deadlock`;
    default:
      return `${report.analysis} finished`;
  }
}
