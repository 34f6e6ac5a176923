import * as vscode from 'vscode';
import { State } from 'vscode-languageclient/node.js';
import type { PageReport } from '../../../src/report/page.js';
import { ESTIMATED, estimateText, headlineOf } from '../../../src/wording/headline.js';
import { leadTimeTexts } from '../../../src/wording/lead-time.js';
import { counted } from '../../../src/wording/numbers.js';
import { progressText } from '../../../src/wording/progress.js';
import type { PageState } from '../../messages.js';
import type { LanguageServer } from '../language-server.js';
import type { Pages } from '../page/pages.js';
import { makespanText } from '../../../src/wording/batch.js';

const LONGEST_TEXT = 70;

/** The status bar item. It sums up the page of the model in view, and leads to all actions. */
export class StatusItem implements vscode.Disposable {
  private readonly item = vscode.window.createStatusBarItem('ras.status', vscode.StatusBarAlignment.Left);
  private readonly subscriptions: vscode.Disposable[];
  private isServerDown = false;

  constructor(
    server: LanguageServer,
    private readonly pages: Pages,
  ) {
    this.item.name = 'RAS Studio';
    this.subscriptions = [
      this.item,
      server.onDidChangeState(({ newState }) => {
        this.isServerDown = newState === State.Stopped;
        this.show();
      }),
      pages.onDidChange(() => this.show()),
      vscode.window.onDidChangeActiveTextEditor(() => this.show()),
      vscode.window.onDidChangeVisibleTextEditors(() => this.show()),
      // This also fires when a document's language is changed.
      vscode.workspace.onDidOpenTextDocument(() => this.show()),
    ];
    this.show();
  }

  dispose(): void {
    for (const subscription of this.subscriptions) subscription.dispose();
  }

  private show(): void {
    const model = this.pages.modelOf(undefined);
    if (!model) return this.item.hide();
    const { icon, text } = this.isServerDown
      ? { icon: 'error', text: 'the language server has stopped' }
      : summaryOf(this.pages.at(model)?.shown.state);
    // `$(` in a user's name would be read as an icon.
    const shortened = (text.length > LONGEST_TEXT ? `${text.slice(0, LONGEST_TEXT)}…` : text).replaceAll('$(', '\\$(');
    this.item.text = `$(${icon}) RAS${text && `: ${shortened}`}`;
    this.item.command = this.isServerDown ? 'ras.restart' : 'ras.actions';
    this.item.tooltip = `${text && `${text}\n`}${this.isServerDown ? 'Click to restart it' : 'Click for the actions of RAS Studio'}`;
    this.item.show();
  }
}

function summaryOf({ running, result, freshness }: Partial<PageState> = {}): { icon: string; text: string } {
  if (running) return { icon: 'loading~spin', text: running.progress ? progressText(running.progress) : running.title };
  if (result && freshness === 'current') return { icon: 'check', text: resultLine(result.report) };
  return { icon: 'play', text: '' };
}

function resultLine(report: PageReport): string {
  switch (report.analysis) {
    case 'solve':
    case 'thin': {
      const { amount, claim } = headlineOf(report);
      return `${amount}, ${claim}`;
    }
    case 'simulate':
      if (report.leadTime) return `lead time ${leadTimeTexts(report.leadTime, report.unit).mean}, ${ESTIMATED}`;
      return `${estimateText(report.throughput, report.unit)}, ${ESTIMATED}`;
    case 'batch':
      return makespanText(report);
    case 'states':
      return `${counted(report.states.reachable, 'state')}, ${report.deadlock ? 'can' : 'cannot'} deadlock`;
    default:
      return `${report.analysis} finished`;
  }
}
