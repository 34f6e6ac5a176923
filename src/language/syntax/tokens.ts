import { insert, replace } from '../edits.js';
import { RasTerminals } from '../generated/ast.js';
import { MOST_SYNTAX_ERRORS } from '../limits.js';
import { PLAIN_NAME } from '../names.js';
import { anyOf, KEYWORDS, SIGNS, STATEMENT_KEYWORDS } from './keywords.js';
import { parseError, rewrite, type ParseError, type TextRange } from './parse-error.js';

export type NameRole = 'resource' | 'process' | 'stage' | 'param' | 'setting' | 'distribution' | 'unit';

export interface Token extends TextRange {
  /** A `sign` is an operator, a bracket, or any character that fits no other kind. */
  kind: 'word' | 'quoted' | 'number' | 'sign' | 'comment' | 'end';
  /** The text as it is written or, where a mistake was corrected, as it was meant. */
  text: string;
  /** Whether it is the first token on its line, apart from comments. */
  startsLine: boolean;
  /** The part that it plays in its statement. The cursor sets this when it takes the token. */
  role?: NameRole | 'keyword' | 'negation' | 'arguments';
  declares?: boolean;
}

export interface Tokens {
  /** The last token is always of the kind `end`. */
  tokens: Token[];
  comments: Token[];
  errors: ParseError[];
  /** Whether tokenizing stopped early, so that the text after the last token was not read. */
  isCutShort: boolean;
}

const SPACE = /\s*/y;
const WORD = new RegExp(PLAIN_NAME.source, 'uy');
const NUMBER = new RegExp(RasTerminals.NUMBER.source, 'y');
const GRAMMAR_SIGN = new RegExp(anyOf([...SIGNS].filter(({ length }) => length > 1)), 'y');
const SIGN = /[-–—−=]{1,3} ?>|&&|\|\||:=|[^]/uy;
const REST_OF_LINE = /[^\r\n]*/y;
const QUOTED = new RegExp(RasTerminals.QUOTED.source, 'y');
const QUOTED_ON_ONE_LINE = /"(?:[^"\\\r\n]|\\.)*"/y;
const ODDLY_QUOTED = /["“”„«][^"“”»\r\n]{0,200}["“”»]|['‘’‚`][^'‘’`\r\n]{0,200}['‘’`]/y;
const INNER_KEYWORD = anyOf([...KEYWORDS].filter((keyword) => !STATEMENT_KEYWORDS.has(keyword)));
/** A name without its closing quote is taken to end at the next keyword or sign. */
const UNCLOSED = new RegExp(
  String.raw`"[^\r\n]{0,200}?(?=\s+${INNER_KEYWORD}\b|[ \t]*(?:[,+|{})<=\r\n]|->|//|$))`,
  'y',
);
const FENCE = /`{3,}\w*/y;
const INVISIBLE = /[\p{Cc}\p{Cf}]+/uy;

/** Splits a text into tokens. Without `namesSpanLines`, a quote that is not closed on its line is a syntax error. */
export function tokenize(text: string, namesSpanLines: boolean): Tokens {
  const found: Tokens = { tokens: [], comments: [], errors: [], isCutShort: false };
  let [offset, line, lineOffset, lastLine] = [0, 1, 0, 0];

  const match = (pattern: RegExp): number => {
    pattern.lastIndex = offset;
    return pattern.test(text) ? pattern.lastIndex : 0;
  };
  const moveTo = (end: number) => {
    for (; offset < end; offset++) {
      const code = text.charCodeAt(offset);
      if (code !== 10 && (code !== 13 || text.charCodeAt(offset + 1) === 10)) continue;
      line++;
      lineOffset = offset + 1;
    }
  };
  const take = (kind: Token['kind'], end: number): Token => {
    const [start, startLine, column] = [offset, line, offset - lineOffset + 1];
    moveTo(end);
    const token: Token = {
      kind,
      text: text.slice(start, end),
      offset: start,
      end,
      line: startLine,
      column,
      endLine: line,
      endColumn: end - lineOffset + 1,
      startsLine: startLine > lastLine,
      role: undefined,
      declares: false,
    };
    if (kind !== 'comment') lastLine = line;
    (kind === 'comment' ? found.comments : found.tokens).push(token);
    return token;
  };

  const blockComment = () => {
    const close = text.indexOf('*/', offset + 2);
    const comment = take('comment', close < 0 ? text.length : close + 2);
    if (close >= 0) return;
    found.isCutShort = true;
    found.errors.push(parseError(opening(comment, 2), 'This comment is never closed. End it with `*/`.'));
  };

  /** Takes anything that is not a word, a number or a correctly quoted name. */
  const other = () => {
    const isApart = !/[\p{L}\p{N}_]/u.test(text[offset - 1] ?? '');
    let end;
    if (text[offset] === '#' && (isApart || !/\w/.test(text[offset + 1] ?? ''))) {
      const hash = opening(take('comment', match(REST_OF_LINE)), 1);
      found.errors.push(parseError(hash, 'A comment starts with `//`, not `#`.', rewrite(hash, '//')));
    } else if ((end = match(FENCE))) {
      const fence = take('comment', end);
      const fix = { title: 'Remove the fence', edits: [replace(fence, '')] };
      found.errors.push(
        parseError(fence, 'This fence of a Markdown code block is no part of the model. Remove it.', fix),
      );
    } else if (isApart && (end = match(ODDLY_QUOTED))) {
      const name = take('quoted', end);
      name.text = `"${name.text.slice(1, -1)}"`;
      found.errors.push(
        parseError(name, `A name takes straight double quotes: \`${name.text}\`.`, rewrite(name, name.text)),
      );
    } else if (isApart && (end = match(UNCLOSED))) {
      const name = take('quoted', end);
      name.text += '"';
      const fix = { title: 'Close the quotes', edits: [insert(end, '"')] };
      found.errors.push(parseError(name, 'This name needs a closing `"`.', fix));
    } else if ((end = match(INVISIBLE))) {
      const hidden = take('comment', end);
      const code = hidden.text.codePointAt(0)?.toString(16).toUpperCase().padStart(4, '0');
      const fix = { title: 'Remove the invisible character', edits: [replace(hidden, '')] };
      found.errors.push(parseError(hidden, `There is an invisible character here (U+${code}). Remove it.`, fix));
    } else take('sign', match(SIGN));
  };

  for (moveTo(match(SPACE)); offset < text.length && !found.isCutShort; moveTo(match(SPACE))) {
    let end;
    if ((end = match(WORD))) take('word', end);
    else if ((end = match(NUMBER))) take('number', end);
    else if ((end = match(GRAMMAR_SIGN))) take('sign', end);
    else if (text.startsWith('//', offset)) take('comment', match(REST_OF_LINE));
    else if (text.startsWith('/*', offset)) blockComment();
    else if ((end = match(namesSpanLines ? QUOTED : QUOTED_ON_ONE_LINE))) take('quoted', end);
    else other();
    if (found.errors.length >= MOST_SYNTAX_ERRORS) found.isCutShort = true;
  }
  take('end', offset).startsLine = true;
  return found;
}

function opening(token: Token, length: number): TextRange {
  return { ...token, end: token.offset + length, endLine: token.line, endColumn: token.column + length };
}
