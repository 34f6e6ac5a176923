import type { CancellationToken, Connection } from 'vscode-languageserver';
import { analyseText } from '../src/jobs/analyse.js';
import { AnalysisThread } from '../src/jobs/analysis-thread.js';
import { compile } from '../src/language/compile.js';
import { reportOf } from '../src/report/report.js';
import * as protocol from './protocol/exchange.js';
import { watchFor } from './watch.js';

export function serveExchange(connection: Connection): void {
  async function exportText(
    { run, text, options }: protocol.ExportParams,
    token: CancellationToken,
  ): Promise<protocol.ExportResult> {
    const watch = watchFor(connection, token, protocol.EXPORT_PROGRESS, run);
    const job = new AnalysisThread();
    try {
      return (await analyseText(job, 'export', text, options, watch)).report;
    } finally {
      job.stop();
    }
  }

  connection.onRequest(protocol.IMPORT, importFile);
  connection.onRequest(protocol.BEFORE_EXPORT, beforeExport);
  connection.onRequest(protocol.EXPORT, exportText);
}

async function importFile({ content, options }: protocol.ImportParams): Promise<protocol.ImportResult> {
  const { importWithQuestions } = await import('../src/import/import.js');
  return importWithQuestions(Buffer.from(content, 'base64'), options);
}

function beforeExport({ text }: protocol.BeforeExportParams): protocol.BeforeExportResult {
  const { system, diagnostics } = compile(text);
  // A `oneway` leaves thinning something to choose, as a budget does.
  const hasBudget =
    !!system &&
    ([system, ...system.processes].some(({ budgets }) => budgets.length > 0) ||
      !!system.layout?.lanes.some(({ directions }) => directions === 'either'));
  return { ...reportOf(diagnostics), hasBudget };
}
