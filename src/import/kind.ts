import type { ImportFormat, ImportOptions } from '../report/import.js';
import { Refusal } from '../runtime/refusal.js';
import { hasTaillardHeadings, looksLikeJobShop } from './job-shop/instance.js';
import { OpenQuestion, type Remedy } from './question.js';
import { hasTableHeader } from './table/csv.js';
import { rootNameOf } from './xml.js';

const CHARACTERS_SEARCHED = 2 ** 16;
const JSON_START = /^\s*(\/\/.*\n\s*)*(\{\s*["}/]|\[\s*([[{"\]]|-?[\d.]+\s*,))/;
const YAML_LINE = /^(---|%YAML| *-( |$)| *["']?[\w./-]+["']?:( |$))/;

/** Says which reader takes a text. */
type TextKind = 'table' | 'pnml' | 'opentcs' | 'JSON' | 'YAML' | 'job-shop';

const READERS: Record<ImportFormat, TextKind> = {
  csv: 'table',
  tsv: 'table',
  xlsx: 'table',
  lanes: 'table',
  pnml: 'pnml',
  opentcs: 'opentcs',
  lif: 'JSON',
  rmf: 'YAML',
  orlib: 'job-shop',
  taillard: 'job-shop',
  fjs: 'job-shop',
};

/** Formats that users mistake for ours. Business software often gives the first two the extension `.xls`. */
const OTHER_FORMATS: [sign: RegExp, message: string][] = [
  [/^\s*<[^]*?<(\w+:)?Workbook\b/, 'This is an Excel 2003 XML spreadsheet. Open it, and save it as .xlsx or CSV.'],
  [
    /^\s*(<!doctype html|<html|<table|MIME-Version:)/i,
    'This is a web page. Open it in a spreadsheet, and save it as .xlsx or CSV.',
  ],
  [/^\s*```(json|ya?ml)\n/, 'The file begins with a code fence of Markdown. Remove the lines with the backticks.'],
  [/^PRECEDENCE RELATIONS:/m, 'This is a project-scheduling instance from PSPLIB, and not a job shop.'],
];

const WHICH_FORMAT: Remedy = {
  question: {
    text: 'What kind of file is this?',
    answers: [
      { label: 'A routing table', options: { from: 'csv' } },
      { label: 'A list of lanes', options: { from: 'lanes' } },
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
  return from && from !== 'lanes' ? from === 'xlsx' : signature === '504b0304';
}

/** The content decides. The extension only says which reader should explain a file that none recognises. */
export function kindOfText(text: string, extension: string | undefined, options: ImportOptions): TextKind {
  const start = text.slice(0, CHARACTERS_SEARCHED);
  const isJson = JSON_START.test(start) && extension !== 'yaml' && extension !== 'yml';
  if (options.from) return options.from === 'rmf' && isJson ? 'JSON' : READERS[options.from];
  const other = OTHER_FORMATS.find(([sign]) => sign.test(start));
  if (other) throw Refusal.because('unknown-format', other[1]);
  if (/^\s*<[?!]|^\s*<(\w+:)?(pnml|net|model)\b/.test(text)) return rootNameOf(text) === 'model' ? 'opentcs' : 'pnml';
  if (isJson) return 'JSON';
  const isCalledTable = extension === 'csv' || extension === 'tsv';
  if (JSON_START.test(start) || (!isCalledTable && looksLikeYaml(start))) return 'YAML';
  if (hasTableHeader(text)) return 'table';
  if (extension === 'json' || extension === 'lif') return 'JSON';
  if (extension === 'yaml' || extension === 'yml') return 'YAML';
  if (options.columns) return 'table';
  if (hasTaillardHeadings(start) || (extension !== 'csv' && looksLikeJobShop(start))) return 'job-shop';
  if (extension === 'pnml' || extension === 'xml') return 'pnml';
  if (extension === 'fjs' || looksLikeJobShop(start)) return 'job-shop';
  if (extension === 'ras') throw Refusal.because('unknown-format', 'This is a model already; it needs no importing.');
  if (isCalledTable || /[,;\t]/.test(text)) return 'table';
  const known =
    'a routing table or list of lanes (CSV, TSV, xlsx), a layout (openTCS, LIF, Open-RMF), a Petri net (PNML) or a job shop (OR-Library, Taillard, .fjs)';
  throw new OpenQuestion('unknown-format', `The file does not look like ${known}.`, WHICH_FORMAT);
}

/** It begins with a field or an entry of a list, and most of its lines are such. */
function looksLikeYaml(start: string): boolean {
  const lines = start.split('\n').filter((line) => !/^\s*(#|$)/.test(line));
  const fitting = lines.map((line) => YAML_LINE.test(line));
  return fitting[0] && fitting.filter(Boolean).length > (2 / 3) * lines.length;
}
