import type { Position, Range } from 'vscode-languageserver';
import type * as ast from '../../../src/language/generated/ast.js';
import { MOST_CHARACTERS } from '../../../src/language/limits.js';
import { PLAIN_NAME, readName } from '../../../src/language/names.js';
import { statementOf } from '../../../src/language/statements/all.js';
import { MODEL_STATEMENTS, PROCESS_STATEMENTS } from '../../../src/language/syntax/keywords.js';
import { scanUnfinished } from '../../../src/language/syntax/scan.js';
import { tokenize, type Token } from '../../../src/language/syntax/tokens.js';
import type { OpenModel } from '../../open-model.js';
import { holds, rangeAt, rangeOfNode } from '../../ranges.js';

const NAME = new RegExp(`${PLAIN_NAME.source}|"(?:\\\\.|[^"\\\\])*(?<close>")?`, 'gu');
const REST_OF_QUOTED = /^(?:\\.|[^"\\\r\n])*"/;
/** What the language allows where the cursor is. */
export interface CompletionSite {
  /** An accepted proposal replaces this range: the word so far, or a name with both of its quotes. */
  range: Range;
  /** The word or quoted name that stands before the cursor. */
  typed: string;
  /** The keyword of the statement that is being written. */
  keyword: string | undefined;
  /** The last keyword that was read in it. */
  clause: string;
  /** The name before the last `(`: the resource of a setting, or the trip of a path. */
  owner: string;
  /** Whether a `(` stands right before the word, and whether a `)` stands right after the cursor. */
  isAfterOpening: boolean;
  isBeforeClosing: boolean;
  isInQuotes: boolean;
  /** What could go on with the statement: signs, keywords, and roles of names in angle brackets. */
  expected: Set<string>;
  /** Whether the statement could end here. */
  isComplete: boolean;
  /** The keywords that could start a statement here. */
  statements: string[];
  process: ast.Process | undefined;
}

/** Asks the reader what may follow the text before the word at the cursor. In a comment, the result is undefined. */
export function completionSiteAt(model: OpenModel, position: Position): CompletionSite | undefined {
  const { text, root } = model;
  const cursor = model.offsetAt(position);
  if (text.length > MOST_CHARACTERS || isInComment(model, cursor)) return undefined;
  const line = text.slice(model.offsetAt({ ...position, character: 0 }), cursor);
  const last = [...line.matchAll(NAME)].at(-1);
  const isAtCursor = last && last.index + last[0].length === line.length;
  if (isAtCursor && last.groups?.close) return undefined;
  const typed = isAtCursor ? last[0] : '';
  const isInQuotes = typed.startsWith('"');
  const rest = isInQuotes ? (REST_OF_QUOTED.exec(text.slice(cursor))?.[0] ?? '') : '';
  const before = line.slice(0, line.length - typed.length);

  const { ending } = scanUnfinished(text.slice(0, cursor - typed.length));
  const { keyword, clause = '', isComplete, process: header } = ending;
  const startsLine = before.trim() === '';
  const expected = new Set(startsLine && isComplete ? [] : ending.expected);
  // The grammar lets a unit follow any number, but a count has none.
  if (keyword && !statementOf(keyword).timed?.includes(clause)) expected.delete('<unit>');
  const { tokens } = tokenize(before, false);
  const mayStart = startsLine || (isComplete && /[{}]/.test(before));
  return {
    range: model.rangeOf({ offset: cursor - typed.length, end: cursor + rest.length }),
    typed,
    keyword,
    clause,
    isAfterOpening: before.trimEnd().endsWith('('),
    isBeforeClosing: text[cursor] === ')',
    owner: readName(tokens[tokens.findLastIndex((token) => token.text === '(') - 1]?.text ?? ''),
    isInQuotes,
    expected,
    isComplete,
    statements: mayStart ? (header ? PROCESS_STATEMENTS : MODEL_STATEMENTS) : [],
    process: header
      ? root.processes.find((node) => holds(rangeOfNode(node, 'name'), rangeAt(header).start))
      : processBeforeDot(tokens, model),
  };
}

/** In a `require`, a stage is named after its process and a dot. */
function processBeforeDot(tokens: Token[], { reading }: OpenModel): ast.Process | undefined {
  const [name, dot] = tokens.slice(-3, -1) as (Token | undefined)[];
  return name && dot?.text === '.' ? reading.declarations.processes.get(readName(name.text)) : undefined;
}

/** Whether the cursor is at the end of its line, and the statement before it is complete as it stands. */
export function endsFinishedLine(model: OpenModel, position: Position): boolean {
  const cursor = model.offsetAt(position);
  const rest = model.text.slice(cursor, model.offsetAt({ line: position.line + 1, character: 0 }));
  return /^\s*($|\/\/)/.test(rest) && scanUnfinished(model.text.slice(0, cursor)).ending.isComplete;
}

function isInComment({ scan }: OpenModel, cursor: number): boolean {
  return scan.comments.some(
    ({ offset, end, text }) => offset < cursor && (cursor < end || (cursor === end && !/^\/\*.*\*\/$/s.test(text))),
  );
}
