import type { LangiumSharedServices } from 'langium/lsp';
import type { CancellationToken, Connection } from 'vscode-languageserver';
import { analyseText } from '../src/jobs/analyse.js';
import { Job } from '../src/jobs/job.js';
import { dropInsertions } from '../src/language/drop-lines.js';
import type { Progress } from '../src/report/progress.js';
import * as protocol from './protocol/analyses.js';
import type { Results } from './results.js';

export function serveAnalyses(connection: Connection, shared: LangiumSharedServices, results: Results): void {
  const documents = shared.workspace.TextDocuments;

  connection.onRequest(
    protocol.ANALYSE,
    async (
      { uri, analysis, options }: protocol.AnalyseParams,
      token: CancellationToken,
    ): Promise<protocol.AnalyseResult> => {
      const text = documents.get(uri)?.getText() ?? '';
      const cancellation = new AbortController();
      token.onCancellationRequested(() => cancellation.abort());
      const onProgress = (progress: Progress) => void connection.sendNotification(protocol.PROGRESS, { uri, progress });
      const job = new Job();
      const { report } = await analyseText(job, analysis, text, options, { onProgress, signal: cancellation.signal });
      job.stop();
      if (report.analysis) results.set(uri, { text, report });
      return { report };
    },
  );

  connection.onRequest(protocol.DROP_EDITS, ({ uri }: protocol.DropEditsParams): protocol.DropEditsResult => {
    const document = documents.get(uri);
    const report = document && results.current(uri, document.getText());
    if (!document || report?.analysis !== 'thin') return null;
    return { version: document.version, insertions: dropInsertions(document.getText(), report.dropped) };
  });
}
