import { bytes } from '../../wording/numbers.js';
import { MOST_CHARACTERS } from '../limits.js';
import { parseError, type ParseError } from './parse-error.js';
import { StatementReader } from './reader.js';
import type { Scan } from './scan-result.js';
import { tokenize } from './tokens.js';

const START = { offset: 0, end: 0, line: 1, column: 1, endLine: 1, endColumn: 1 };

/** Splits a text into statements that the grammar accepts, and reports what had to be corrected or left out. */
export function scan(text: string): Scan {
  if (text.length > MOST_CHARACTERS)
    return refused(text, 'too-long', `The model is longer than ${bytes(MOST_CHARACTERS)}, which is the limit.`);
  if (text.includes('\0')) return refused(text, 'not-text', 'This is binary data, not the text of a model.');
  const tokens = tokenize(text, true);
  const scanned = new StatementReader(text, tokens).read();
  const mayLackQuote = scanned.errors.length > 0 && tokens.tokens.some(({ line, endLine }) => endLine > line);
  return mayLackQuote ? new StatementReader(text, tokenize(text, false)).read() : scanned;
}

/** Scans a text that is still being typed. Here a line that starts with a statement's keyword always starts one. */
export function scanUnfinished(text: string): Scan {
  return new StatementReader(text, tokenize(text, false), true).read();
}

function refused(text: string, code: ParseError['code'], message: string): Scan {
  return {
    statements: [],
    comments: [],
    errors: [{ ...parseError(START, message), code }],
    gaps: [{ offset: 0, end: text.length }],
    doubtfulNames: new Set(),
    nameless: new Set(),
    ending: { expected: [], isComplete: true },
  };
}
