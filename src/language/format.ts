import { diagnostic, Refusal } from '../runtime/refusal.js';
import { newlineOf } from './edits.js';
import { readName } from './names.js';
import { STATEMENTS } from './statements/all.js';
import { scan } from './syntax/scan.js';
import type { Token } from './syntax/tokens.js';
import { WEEK } from './units.js';

const INDENT = '  ';
/** A cell that is wider than this does not widen its column for the other rows. */
const WIDEST_ALIGNED = 48;
const WIDE = /[\p{Script=Han}\p{Script=Hiragana}\p{Script=Katakana}\p{Script=Hangul}\p{Emoji_Presentation}]/gu;

const COLUMNS = new Map(STATEMENTS.map(({ keyword, columns = [] }) => [keyword, columns]));

const FAMILIES = new Map(STATEMENTS.map(({ keyword, alignsWith = keyword }) => [keyword, alignsWith]));

/** A statement, or a comment on a line of its own. */
interface Row {
  /** The statement's first word, or `comment`. */
  keyword: string;
  indent: string;
  /** The start of the statement, and then one cell for each of its `columns`. */
  cells: string[];
  comment: string;
  isAfterBlank: boolean;
}

/** Lays a model out, keeping its comments, order and spelling. Refuses a text with syntax errors. */
export function formatModel(text: string): string {
  const { statements, comments, errors } = scan(text);
  if (errors.length > 0) {
    throw new Refusal(
      errors.map(({ code, message, at: { offset, end, ...place } }) => diagnostic('error', code, message, place)),
    );
  }
  markWeeks(statements);
  const newline = newlineOf(text);
  const rows = rowsOf(joinShortProcesses(statements), comments, newline);
  for (const block of alignedBlocks(rows)) align(block);
  const lines = rows.map(({ indent, cells, comment, isAfterBlank }) => {
    const line = `${indent}${cells.filter(Boolean).join(' ')}${comment}`.trimEnd();
    return (isAfterBlank ? newline : '') + line + newline;
  });
  return (text.startsWith('\uFEFF') ? '\uFEFF' : '') + lines.join('');
}

/** The scan takes `week` for a parameter. Where the model declares none, it is a unit, and is spaced like one. */
function markWeeks(statements: Token[][]): void {
  const weeks = statements.flat().filter(({ role, text }) => role === 'param' && readName(text) === WEEK);
  if (!weeks.some(({ declares }) => declares)) for (const token of weeks) token.role = 'unit';
}

/** A process with one statement stays on one line if it was written so. */
function joinShortProcesses(statements: Token[][]): Token[][] {
  const joined: Token[][] = [];
  for (let index = 0; index < statements.length; index++) {
    const [[first], close] = [statements[index], statements[index + 2]?.[0]];
    const isShort = first.text === 'process' && close?.text === '}' && close.line === first.line;
    joined.push(isShort ? statements.slice(index, (index += 2) + 1).flat() : statements[index]);
  }
  return joined;
}

function rowsOf(statements: Token[][], comments: Token[], newline: string): Row[] {
  const rows: Row[] = [];
  let [indent, lastLine, nextComment] = ['', 0, 0];
  const commentsBefore = (offset: number) => {
    const first = nextComment;
    while (nextComment < comments.length && comments[nextComment].offset < offset) nextComment++;
    return comments.slice(first, nextComment);
  };
  const add = (keyword: string, cells: string[], line: number) => {
    const before = rows.at(-1);
    const isAtBrace = keyword === '}' || (before?.keyword === 'process' && indent !== '');
    const isAfterBlank = !!before && !isAtBrace && (line > lastLine + 1 || before.keyword === '}');
    rows.push({ keyword, indent, cells, comment: '', isAfterBlank });
  };
  const addComments = (offset: number) => {
    for (const { text, line, endLine } of commentsBefore(offset)) {
      if (line === lastLine) rows[rows.length - 1].comment += ` ${text}`;
      else add('comment', [text], line);
      lastLine = endLine;
    }
  };

  for (const statement of statements) {
    const [first, last] = [statement[0], statement[statement.length - 1]];
    addComments(first.offset);
    if (first.text === '}') indent = '';
    const tokens = [...statement, ...commentsBefore(last.offset)].sort((a, b) => a.offset - b.offset);
    add(first.text, cellsOf(tokens, newline + indent + INDENT), first.line);
    if (last.text === '{') indent = INDENT;
    lastLine = last.endLine;
  }
  addComments(Infinity);
  return rows;
}

function cellsOf(tokens: Token[], lineBreak: string): string[] {
  const columns = COLUMNS.get(tokens[0].text) ?? [];
  const cells = [tokens[0].text, ...columns.map(() => '')];
  let cell = 0;
  for (let index = 1; index < tokens.length; index++) {
    const [before, token] = [tokens[index - 1], tokens[index]];
    const isBroken = token.line > before.endLine && keepsBreak(before, token, tokens[0].text);
    const column =
      token.role === 'keyword' && !isBroken ? columns.findIndex((words) => words.includes(token.text)) : -1;
    if (column >= cell) cell = column + 1;
    else cells[cell] += isBroken ? lineBreak : isTight(tokens, index) ? '' : ' ';
    cells[cell] += token.text.startsWith('//') ? token.text.trimEnd() : token.text;
  }
  return cells;
}

/** Long routes, lists and constraints stay broken where their author broke them. */
function keepsBreak(before: Token, token: Token, keyword: string): boolean {
  if (keyword === 'require' && (before.text === '+' || token.text === '+')) return true;
  return [before, token].some(({ kind, text }) => kind === 'comment' || /^<?->$/.test(text)) || before.text === ',';
}

function isTight(tokens: Token[], index: number): boolean {
  const [before, token] = [tokens[index - 1], tokens[index]];
  if (before.kind === 'comment' || token.kind === 'comment') return false;
  if (/^[,)%]$/.test(token.text) || before.text === '(' || before.role === 'negation') return true;
  if (token.role === 'arguments' || token.text === '.' || before.text === '.') return true;
  const slash = token.text === '/' ? index : before.text === '/' ? index - 1 : undefined;
  if (slash === undefined || tokens[slash - 1].kind === 'comment') return false;
  return (
    tokens[slash + 1].role === 'unit' || (tokens[slash - 1].kind === 'number' && tokens[slash + 1].kind === 'number')
  );
}

/** Groups the rows that are aligned together: statements of one family, with no blank line or other statement between. */
function alignedBlocks(rows: Row[]): Row[][] {
  const blocks: Row[][] = [[]];
  for (const row of rows) {
    const kind = blocks[blocks.length - 1][0]?.keyword;
    const isKin = FAMILIES.has(kind) && FAMILIES.get(row.keyword) === FAMILIES.get(kind);
    if (row.isAfterBlank || (!isKin && row.keyword !== 'comment')) blocks.push([]);
    if (row.cells.length > 1 && !/[\r\n]/.test(row.cells.join(''))) blocks[blocks.length - 1].push(row);
  }
  return blocks;
}

/** Stages and trips share the start of their second cells. Rows that have the same clauses share all columns. */
function align(block: Row[]): void {
  const longest = block.reduce((most, { keyword }) => Math.max(most, keyword.length), 0);
  for (const { keyword, cells } of block) cells[0] = keyword.padEnd(longest) + cells[0].slice(keyword.length);
  alignColumn(block, 0);
  for (const columns of new Set(block.map(({ keyword }) => COLUMNS.get(keyword) ?? []))) {
    const rows = block.filter(({ keyword }) => COLUMNS.get(keyword) === columns);
    for (const column of columns.keys()) alignColumn(rows, column + 1);
  }
}

function alignColumn(block: Row[], column: number): void {
  const widths = block.map(({ cells }) => widthOf(cells[column]));
  const widest = widths.reduce((most, width) => (width > WIDEST_ALIGNED ? most : Math.max(most, width)), 0);
  block.forEach(({ cells }, row) => (cells[column] += ' '.repeat(Math.max(0, widest - widths[row]))));
}

/** Measures the text in columns of a fixed-width font. */
function widthOf(text: string): number {
  return [...text.replace(/\p{M}/gu, '').replace(WIDE, '..')].length;
}
