import { randomUUID } from 'node:crypto';
import * as vscode from 'vscode';
import type { Refused } from '../../../src/report/analyses.js';
import type { PageReport } from '../../../src/report/page.js';
import type { Progress } from '../../../src/report/progress.js';
import { reportOf } from '../../../src/report/report.js';
import { progressText } from '../../../src/wording/progress.js';
import type { PageState } from '../../messages.js';
import { ServerEnded } from '../language-server.js';

/** A run that ends sooner does not flash a notification. */
const MILLISECONDS_BEFORE_NOTIFICATION = 1000;

/** A request to the language server, which reports its progress under the run's id. */
export type Work = (run: string, token: vscode.CancellationToken) => Promise<PageReport | Refused>;

export function refused({ code, message }: { code: string; message: string }): Refused {
  return reportOf([{ code, severity: 'error', message, line: 1, column: 1 }]);
}

/** One piece of work in the language server, with its notification and its Cancel. */
export class Run {
  readonly id = randomUUID();
  private readonly cancellation = new vscode.CancellationTokenSource();
  private notification?: vscode.Progress<{ message: string }>;

  constructor(
    readonly title: string,
    private readonly isAdding: boolean,
  ) {}

  status(progress: Progress | null = null): PageState['running'] {
    return { title: this.title, isAdding: this.isAdding, progress };
  }

  /** Never rejects: a language server that ends gives a refusal, like any other failure. */
  async perform(work: Work): Promise<PageReport | Refused> {
    const working = work(this.id, this.cancellation.token).catch((error: Error) => this.refusalFor(error));
    const timer = setTimeout(() => this.notifyUntil(working), MILLISECONDS_BEFORE_NOTIFICATION);
    return working.finally(() => clearTimeout(timer));
  }

  report(progress: Progress): void {
    this.notification?.report({ message: progressText(progress) });
  }

  cancel(): void {
    this.cancellation.cancel();
  }

  private refusalFor(error: Error): Refused {
    if (this.cancellation.token.isCancellationRequested)
      return refused({ code: 'cancelled', message: 'The analysis was cancelled before there was any result.' });
    if (error instanceof ServerEnded) return refused(error);
    const message = `The analysis stopped unexpectedly (${error.message}). The model is unchanged; try again.`;
    return refused({ code: 'crashed', message });
  }

  private notifyUntil(ending: Promise<unknown>): void {
    const options = { location: vscode.ProgressLocation.Notification, title: this.title, cancellable: true };
    void vscode.window.withProgress(options, (notification, token) => {
      this.notification = notification;
      token.onCancellationRequested(() => this.cancel());
      return ending;
    });
  }
}
