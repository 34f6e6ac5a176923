import type { ExportOptions, ExportReport } from '../report/export.js';
import type { ImportOptions, ImportReport } from '../report/import.js';
import { Refusal } from '../runtime/refusal.js';
import { IMPORT_OPTIONS, requireKnown } from './arguments.js';
import { call, type RunOptions } from './call.js';
import { RasError } from './error.js';

/** A model from the content of a routing table, layout, Petri net or job-shop file. */
export async function importModel(
  content: Uint8Array | ArrayBuffer | string,
  options: ImportOptions = {},
): Promise<ImportReport> {
  requireKnown(options, IMPORT_OPTIONS);
  const { importContent } = await import('../import/import.js');
  try {
    if (typeof content === 'string') return importContent(Buffer.from(content), { ...options, encoding: undefined });
    return importContent(new Uint8Array(content), options);
  } catch (error) {
    throw error instanceof Refusal ? new RasError(error.diagnostics) : error;
  }
}

/** The controller, the supervisor, a program or the model itself in another format. */
export function exportModel(text: string, options: ExportOptions & RunOptions): Promise<ExportReport> {
  return call('export', text, options);
}
