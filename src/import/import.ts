import { compile, withoutByteOrderMark } from '../language/compile.js';
import { formatModel } from '../language/format.js';
import {
  COLUMN_ROLES,
  IMPORT_FORMATS,
  MOST_IMPORTED_BYTES,
  type ImportFormat,
  type ImportOptions,
  type ImportReport,
} from '../report/import.js';
import { reportOf } from '../report/report.js';
import { Refusal } from '../runtime/refusal.js';
import { oneOf } from '../runtime/settings.js';
import { bytes } from '../wording/numbers.js';
import { decodeText } from './decode.js';
import { printDraft, type Draft } from './draft.js';
import { looksLikeJobShop, readJobShop } from './job-shop/job-shop.js';
import { draftOfNet } from './net/net-draft.js';
import { readPnml } from './net/pnml.js';
import { placeAt, tidy, Warnings } from './source.js';
import { hasTableHeader, readDelimited } from './table/csv.js';
import { readRouting } from './table/routing.js';
import { readWorkbook } from './table/xlsx.js';

interface Read {
  from: ImportFormat;
  draft: Draft;
}

/** The one entry to every reader. Gives a model that compiles, or throws a `Refusal`. */
export async function importContent(content: Uint8Array, options: ImportOptions = {}): Promise<ImportReport> {
  if (options.from !== undefined) oneOf('format', options.from, IMPORT_FORMATS);
  if (options.decimal !== undefined) oneOf('decimal mark', options.decimal, ['point', 'comma']);
  for (const role of Object.keys(options.columns ?? {})) oneOf('kind of column', role, COLUMN_ROLES);
  if (content.length > MOST_IMPORTED_BYTES)
    throw Refusal.because('too-long', `The file is larger than ${bytes(MOST_IMPORTED_BYTES)}, which is the limit.`);

  const warnings = new Warnings();
  const { from, draft } = await read(content, options, warnings);
  const name = tidy(options.name?.split(/[\\/]/).at(-1) ?? '');
  const lines = printDraft({ ...draft, comments: [...(name ? [`Imported from ${name}.`] : []), ...draft.comments] });
  const text = lines.map((line) => line.text).join('\n');
  const sources = lines.flatMap((line) => line.text.split('\n').map(() => line.at));
  const errors = compile(text)
    .diagnostics.filter(({ severity }) => severity === 'error')
    .map((found) => ({ ...found, ...(sources[found.line - 1] ?? placeAt(1)) }));
  if (errors.length > 0) throw new Refusal(errors);
  return { ...reportOf(warnings.list()), from, text: formatModel(text) };
}

async function read(content: Uint8Array, options: ImportOptions, warnings: Warnings): Promise<Read> {
  const signature = Buffer.from(content.subarray(0, 4)).toString('hex');
  if (signature === 'd0cf11e0') {
    const message =
      'This is an old .xls workbook, or one with a password. Save it as .xlsx or CSV, without a password.';
    throw Refusal.because('unknown-format', message);
  }
  if (options.from ? options.from === 'xlsx' : signature === '504b0304')
    return { from: 'xlsx', draft: readRouting(await readWorkbook(content, options, warnings), options, warnings) };

  const text = textOf(content);
  const extension = /\.(\w+)$/.exec(options.name ?? '')?.[1].toLowerCase();
  const kind = options.from ?? kindOf(text, extension, options);
  if (kind === 'pnml') return { from: kind, draft: draftOfNet(readPnml(text, options.select, warnings), warnings) };
  if (kind === 'csv' || kind === 'tsv') {
    const grid = readDelimited(text, options);
    return { from: grid.delimiter === '\t' ? 'tsv' : 'csv', draft: readRouting(grid, options, warnings) };
  }
  return readJobShop(text, { ...options, extension }, warnings);
}

function textOf(content: Uint8Array): string {
  const text = withoutByteOrderMark(decodeText(content))
    .replace(/\r\n?/g, '\n')
    // DOS ends a text file with Ctrl+Z.
    // eslint-disable-next-line no-control-regex
    .replace(/\x1a\n?$/, '');
  if (text.includes('\0'))
    throw Refusal.because('not-text', 'The file holds binary data: it is neither text nor an .xlsx workbook.');
  if (text.trim() === '') throw Refusal.because('empty', 'The file is empty.');
  return text;
}

/** The content decides. The extension only says which reader should explain a file that none recognises. */
function kindOf(text: string, extension: string | undefined, options: ImportOptions): ImportFormat | 'job-shop' {
  if (/^\s*<[?!]|^\s*<(\w+:)?(pnml|net)\b/.test(text)) return 'pnml';
  if (options.columns || hasTableHeader(text)) return 'csv';
  if (extension !== 'csv' && looksLikeJobShop(text)) return 'job-shop';
  if (extension === 'pnml' || extension === 'xml') return 'pnml';
  if (extension === 'fjs' || looksLikeJobShop(text)) return 'job-shop';
  if (extension === 'ras') throw Refusal.because('unknown-format', 'This is a model already; it needs no importing.');
  if (extension === 'csv' || extension === 'tsv' || /[,;\t]/.test(text)) return 'csv';
  const known = 'a routing table (CSV, TSV, xlsx), a Petri net (PNML) or a job-shop instance (OR-Library, .fjs)';
  throw Refusal.because('unknown-format', `The file does not look like ${known}. If it is one, say which with --from.`);
}
