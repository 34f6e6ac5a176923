import { listed } from '../../wording/phrases.js';
import { replace } from '../edits.js';
import { statementOf } from '../statements/all.js';
import { HOURS_PER_UNIT } from '../units.js';
import { Cursor, ParseAbort } from './cursor.js';
import { KEYWORDS, PROCESS_STATEMENTS, STATEMENT_KEYWORDS } from './keywords.js';
import { parseError, quoted, type ParseError } from './parse-error.js';
import type { Token } from './tokens.js';
import type { Vocabulary } from './vocabulary.js';

export interface Attempt {
  cursor: Cursor;
  /** The error that stopped the reading of the statement, if there is one. */
  failure?: ParseError;
}

/**
 * Reads the statement at `start` as the grammar does. It succeeds only if another statement could begin where this ends.
 * Every statement of a valid model is read this way, so the corrections of the lenient cursor never change one.
 */
export function readStrictly(
  tokens: Token[],
  start: number,
  starters: string[],
  looksAhead = true,
): Attempt | undefined {
  const keyword = tokens[start].text;
  if (!STATEMENT_KEYWORDS.has(keyword)) return undefined;
  const { cursor, failure } = attempt(new Cursor(tokens, start), keyword, starters);
  if (failure) return undefined;
  const next = tokens[cursor.index];
  if (keyword === 'process' || next.kind === 'end' || next.text === '}') return { cursor };
  if (next.startsLine && next.kind === 'word') return { cursor };
  if (!starters.includes(next.text)) return undefined;
  // In `uses ⏎ stage drop uses R`, the resource is missing, although `uses stage` and then `drop` would fit so far.
  const isDoubtful = cursor.ranIntoNextLine && looksAhead && !readStrictly(tokens, cursor.index, starters, false);
  return isDoubtful ? undefined : { cursor };
}

export function readLeniently(
  tokens: Token[],
  start: number,
  keyword: string,
  starters: string[],
  vocabulary: Vocabulary,
  isUnfinished: boolean,
): Attempt {
  const { cursor, failure } = attempt(new Cursor(tokens, start, vocabulary, isUnfinished), keyword, starters);
  if (failure || keyword === 'process') return { cursor, failure };
  const { index } = cursor;
  if (cursor.peek().text === ';' || cursor.peek(1).startsLine)
    cursor.skip({ written: /^[;,.]$/, message: `A statement needs no \`${cursor.peek().text}\` at its end.` });
  const next = tokens[cursor.index];
  if (cursor.index > index || next.startsLine || next.text === '}' || STATEMENT_KEYWORDS.has(next.text))
    return { cursor };
  return { cursor, failure: leftOver(keyword, cursor, next, tokens[cursor.index + 1]) };
}

function leftOver(keyword: string, cursor: Cursor, token: Token, after: Token): ParseError {
  const before = cursor.previous;
  const followsNumber = before.kind === 'number' && token.kind === 'word' && !KEYWORDS.has(token.text);
  if (followsNumber && statementOf(keyword).timed?.includes(cursor.clause)) {
    const units = listed([...HOURS_PER_UNIT.keys()].map(quoted));
    return parseError(token, `${quoted(token.text)} is not a unit. The units are ${units}; to multiply, write \`*\`.`);
  }
  // A single word after a number, as in `limit 5 jobs`, can simply be removed.
  const removal = {
    title: `Remove ${quoted(token.text)}`,
    edits: [replace({ offset: before.end, end: token.end }, '')],
  };
  const fixes = followsNumber && after.startsLine ? [removal] : [];
  return parseError(token, `${quoted(token.text)} cannot stand here: ${statementOf(keyword).usage}.`, ...fixes);
}

function attempt(cursor: Cursor, keyword: string, starters: string[]): Attempt {
  cursor.isInProcess = starters === PROCESS_STATEMENTS;
  try {
    cursor.takeAsKeyword(keyword);
    statementOf(keyword).read(cursor);
    cursor.markValid();
    return { cursor };
  } catch (error) {
    if (error instanceof ParseAbort) return { cursor, failure: error.error };
    throw error;
  }
}
