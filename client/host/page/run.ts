import { randomUUID } from 'node:crypto';
import * as vscode from 'vscode';
import { ErrorCodes, ResponseError } from 'vscode-languageclient/node.js';
import type { Refused } from '../../../src/report/analyses.js';
import type { PageReport } from '../../../src/report/page.js';
import type { Progress } from '../../../src/report/progress.js';
import { reportOf } from '../../../src/report/report.js';
import { progressText } from '../../../src/wording/progress.js';
import type { PageState } from '../../messages.js';

/** A run that ends sooner does not flash a notification. */
const MILLISECONDS_BEFORE_NOTIFICATION = 1000;

export interface WorkParams {
  /** The server reports progress under this id, with the notification `PROGRESS`. */
  run: string;
  uri: string;
  text: string;
}

export type Work = (params: WorkParams, token: vscode.CancellationToken) => Promise<PageReport | Refused>;

export function refused({ code, message }: { code: string; message: string }): Refused {
  return reportOf([{ code, severity: 'error', message, line: 1, column: 1 }]);
}

function crashText(error: Error): string {
  const hasServerDied = error instanceof ResponseError && error.code === ErrorCodes.PendingResponseRejected;
  return hasServerDied
    ? 'The analysis stopped unexpectedly, most likely because the machine ran out of memory. Lower the setting `ras.maxMemory`, and try again.'
    : `The analysis stopped unexpectedly (${error.message}). The model is unchanged; try again.`;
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

  /** A language server that dies gives a refusal, like any other failure. */
  async perform(work: Work, uri: string, text: string): Promise<PageReport | Refused> {
    const working = work({ run: this.id, uri, text }, this.cancellation.token).catch((error: Error) =>
      this.cancellation.token.isCancellationRequested
        ? refused({ code: 'cancelled', message: 'The analysis was cancelled before there was any result.' })
        : refused({ code: 'crashed', message: crashText(error) }),
    );
    const timer = setTimeout(() => this.notifyUntil(working), MILLISECONDS_BEFORE_NOTIFICATION);
    return working.finally(() => clearTimeout(timer));
  }

  report(progress: Progress): void {
    this.notification?.report({ message: progressText(progress) });
  }

  cancel(): void {
    this.cancellation.cancel();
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
