import type { ImportFormat, ImportOptions } from '../report/import.js';
import { Refusal } from '../runtime/refusal.js';
import { hasTaillardHeadings, looksLikeJobShop } from './job-shop/instance.js';
import { OpenQuestion, type Remedy } from './question.js';
import { hasTableHeader } from './table/csv.js';

const CHARACTERS_SEARCHED = 2 ** 16;

/** Formats that users mistake for ours. Business software often gives the first two the extension `.xls`. */
const OTHER_FORMATS: [sign: RegExp, message: string][] = [
  [/^\s*<[^]*?<(\w+:)?Workbook\b/, 'This is an Excel 2003 XML spreadsheet. Open it, and save it as .xlsx or CSV.'],
  [
    /^\s*(<!doctype html|<html|<table|MIME-Version:)/i,
    'This is a web page. Open it in a spreadsheet, and save it as .xlsx or CSV.',
  ],
  [/^PRECEDENCE RELATIONS:/m, 'This is a project-scheduling instance from PSPLIB, and not a job shop.'],
];

const WHICH_FORMAT: Remedy = {
  question: {
    text: 'What kind of file is this?',
    answers: [
      { label: 'A routing table', options: { from: 'csv' } },
      { label: 'A Petri net in PNML', options: { from: 'pnml' } },
      { label: "A job shop in the OR-Library's layout", options: { from: 'orlib' } },
      { label: "A job shop in Taillard's layout", options: { from: 'taillard' } },
      { label: 'A flexible job shop', options: { from: 'fjs' } },
    ],
  },
  flagAdvice: 'If it is one, say which with --from.',
};

export function isWorkbook(content: Uint8Array, { from }: ImportOptions): boolean {
  const signature = Buffer.from(content.subarray(0, 4)).toString('hex');
  if (signature === 'd0cf11e0') {
    const message =
      'This is an old .xls workbook, or one with a password. Save it as .xlsx or CSV, without a password.';
    throw Refusal.because('unknown-format', message);
  }
  return from ? from === 'xlsx' : signature === '504b0304';
}

/** The content decides. The extension only says which reader should explain a file that none recognises. */
export function kindOfText(
  text: string,
  extension: string | undefined,
  options: ImportOptions,
): ImportFormat | 'job-shop' {
  const start = text.slice(0, CHARACTERS_SEARCHED);
  const other = OTHER_FORMATS.find(([sign]) => sign.test(start));
  if (other) throw Refusal.because('unknown-format', other[1]);
  if (/^\s*<[?!]|^\s*<(\w+:)?(pnml|net)\b/.test(text)) return 'pnml';
  if (options.columns || hasTableHeader(text)) return 'csv';
  if (hasTaillardHeadings(start) || (extension !== 'csv' && looksLikeJobShop(start))) return 'job-shop';
  if (extension === 'pnml' || extension === 'xml') return 'pnml';
  if (extension === 'fjs' || looksLikeJobShop(start)) return 'job-shop';
  if (extension === 'ras') throw Refusal.because('unknown-format', 'This is a model already; it needs no importing.');
  if (extension === 'csv' || extension === 'tsv' || /[,;\t]/.test(text)) return 'csv';
  const known = 'a routing table (CSV, TSV, xlsx), a Petri net (PNML) or a job shop (OR-Library, Taillard, .fjs)';
  throw new OpenQuestion('unknown-format', `The file does not look like ${known}.`, WHICH_FORMAT);
}
