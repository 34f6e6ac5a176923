import { compile } from '../language/compile.js';
import { formatModel } from '../language/format.js';
import {
  COLUMN_ROLES,
  IMPORT_FORMATS,
  LANE_COLUMN_ROLES,
  LANE_DIRECTIONS,
  MOST_IMPORTED_BYTES,
  SAME_STEP_MEANINGS,
  type ImportFormat,
  type ImportOptions,
  type ImportQuestion,
  type ImportReport,
} from '../report/import.js';
import { reportOf, type Diagnostic, type Report } from '../report/report.js';
import { Refusal } from '../runtime/refusal.js';
import { oneOf } from '../runtime/settings.js';
import { bytes } from '../wording/numbers.js';
import { printDraft, type Draft } from './draft.js';
import { readJobShop } from './job-shop/job-shop.js';
import { isWorkbook, kindOfText } from './kind.js';
import { readLaneList } from './layout/lane-list.js';
import { draftOfNetwork } from './layout/layout-draft.js';
import { readOpenTcs } from './layout/opentcs.js';
import { readDataLayout } from './layout/read-data.js';
import { draftOfNet } from './net/net-draft.js';
import { readPnml } from './net/pnml.js';
import { OpenQuestion, type ImportFinding } from './question.js';
import { placeAt, tidy, Warnings } from './source.js';
import { readDelimited } from './table/csv.js';
import type { Grid } from './table/grid.js';
import { isLaneList } from './table/lane-header.js';
import { readRouting } from './table/routing.js';
import { textOf } from './text.js';
import { readWorkbook } from './workbook/workbook.js';

type ImportedModel = Pick<ImportReport, 'from' | 'text'>;

interface Reading {
  from: ImportFormat;
  draft: Draft;
}

/** Gives a model that compiles, or throws a `Refusal`. Its messages name the flags that settle what is open. */
export function importContent(content: Uint8Array, options: ImportOptions = {}): ImportReport {
  const { model, findings } = attemptImport(content, options);
  const diagnostics = findings.map(withFlagAdvice);
  if (!model) throw new Refusal(diagnostics);
  return { ...reportOf(diagnostics), ...model };
}

/** Serves the editor, which has no flags. What is open comes as questions, in the order in which to ask them. */
export function importWithQuestions(
  content: Uint8Array,
  options: ImportOptions,
): Report & Partial<ImportedModel> & { questions: ImportQuestion[] } {
  const { model, findings } = attemptImport(content, options);
  const ordered = [...findings.filter(isAboutEncoding), ...findings.filter((finding) => !isAboutEncoding(finding))];
  const questions = ordered.flatMap(({ remedy }) => (remedy?.question.answers.length ? remedy.question : []));
  return { ...reportOf(findings.map(({ diagnostic }) => diagnostic)), ...model, questions };
}

function withFlagAdvice({ diagnostic, remedy }: ImportFinding): Diagnostic {
  return remedy ? { ...diagnostic, message: `${diagnostic.message} ${remedy.flagAdvice}` } : diagnostic;
}

function isAboutEncoding({ diagnostic }: ImportFinding): boolean {
  return diagnostic.code === 'encoding';
}

function attemptImport(
  content: Uint8Array,
  options: ImportOptions,
): { model?: ImportedModel; findings: ImportFinding[] } {
  const warnings = new Warnings();
  try {
    requireValid(content, options);
    const { from, draft } = read(content, options, warnings);
    return { model: { from, text: modelText(draft, options.name) }, findings: warnings.list() };
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    const remedy = error instanceof OpenQuestion ? error.remedy : undefined;
    // A wrong code page may be the cause of the refusal, so that warning is kept.
    const causes = warnings.list().filter(isAboutEncoding);
    return { findings: [...error.diagnostics.map((diagnostic) => ({ diagnostic, remedy })), ...causes] };
  }
}

function requireValid(content: Uint8Array, options: ImportOptions): void {
  if (options.from !== undefined) oneOf('format', options.from, IMPORT_FORMATS);
  if (options.decimal !== undefined) oneOf('decimal mark', options.decimal, ['point', 'comma']);
  if (options.sameStep !== undefined) oneOf('meaning of a shared step', options.sameStep, SAME_STEP_MEANINGS);
  if (options.direction !== undefined) oneOf('direction', options.direction, LANE_DIRECTIONS);
  const roles = [...new Set([...COLUMN_ROLES, ...LANE_COLUMN_ROLES])];
  for (const role of Object.keys(options.columns ?? {})) oneOf('kind of column', role, roles);
  if (content.length > MOST_IMPORTED_BYTES)
    throw Refusal.because('too-long', `The file is larger than ${bytes(MOST_IMPORTED_BYTES)}, which is the limit.`);
}

function read(content: Uint8Array, options: ImportOptions, warnings: Warnings): Reading {
  if (isWorkbook(content, options)) return readTable(readWorkbook(content, options, warnings), options, warnings);

  const text = textOf(content, options.encoding, warnings);
  const extension = /\.(\w+)$/.exec(options.name ?? '')?.[1].toLowerCase();
  const kind = kindOfText(text, extension, options);
  if (kind === 'pnml') return { from: kind, draft: draftOfNet(readPnml(text, options.select, warnings), warnings) };
  if (kind === 'opentcs') return { from: kind, draft: draftOfNetwork(readOpenTcs(text, warnings), warnings) };
  if (kind === 'table') return readTable(readDelimited(text, options), options, warnings);
  if (kind === 'job-shop') return readJobShop(text, { ...options, extension }, warnings);
  const { from, network } = readDataLayout(text, kind, options, warnings);
  return { from, draft: draftOfNetwork(network, warnings) };
}

function readTable(grid: Grid, options: ImportOptions, warnings: Warnings): Reading {
  if (isLaneList(grid.rows, options))
    return { from: 'lanes', draft: draftOfNetwork(readLaneList(grid, options, warnings), warnings) };
  const from = grid.delimiter === undefined ? 'xlsx' : grid.delimiter === '\t' ? 'tsv' : 'csv';
  return { from, draft: readRouting(grid, options, warnings) };
}

/** If the model does not compile, its errors are reported at the places in the file that they come from. */
function modelText(draft: Draft, path = ''): string {
  const name = tidy(path.split(/[\\/]/).at(-1) ?? '');
  const lines = printDraft({ ...draft, comments: [...(name ? [`Imported from ${name}.`] : []), ...draft.comments] });
  const text = lines.map((line) => line.text).join('\n');
  const sources = lines.flatMap((line) => line.text.split('\n').map(() => line.at));
  const errors = compile(text)
    .diagnostics.filter(({ severity }) => severity === 'error')
    .map((found) => ({ ...found, ...(sources[found.line - 1] ?? placeAt(1)) }));
  if (errors.length > 0) throw new Refusal(errors);
  return formatModel(text);
}
