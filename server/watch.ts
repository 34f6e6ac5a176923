import type { CancellationToken, Connection } from 'vscode-languageserver';
import type { Watch } from '../src/jobs/analysis-thread.js';
import type { Progress } from '../src/report/progress.js';

/** Lets the editor cancel the work for a request. If the work has a run's id, its progress is sent under that id. */
export function watchFor(
  connection: Connection,
  token: CancellationToken,
  notification: string,
  run: string | undefined,
): Watch {
  const cancellation = new AbortController();
  if (token.isCancellationRequested) cancellation.abort();
  token.onCancellationRequested(() => cancellation.abort());
  const onProgress = (progress: Progress) => void connection.sendNotification(notification, { run, progress });
  return { signal: cancellation.signal, ...(run && { onProgress }) };
}
