import { replace } from '../edits.js';
import type { Cursor } from './cursor.js';
import { parseError, quoted } from './parse-error.js';
import type { Token } from './tokens.js';

/**
 * Reports a clause that stands after one which it should precede, with a fix that sorts the clauses of the line.
 * `order` has the keywords that can start each clause. `isValid` says whether what was read is a whole statement.
 */
export function checkClauseOrder(cursor: Cursor, order: string[][], isValid = true): void {
  const rankOf = ({ text }: Token) => order.findIndex((keywords) => keywords.includes(text));
  const late = cursor.peek();
  if (!cursor.isLenient || late.startsLine || rankOf(late) < 0) return;
  const keywords = cursor.read.filter((token) => token.role === 'keyword' && rankOf(token) >= 0);
  const later = keywords.find((keyword) => rankOf(keyword) > rankOf(late));
  if (!later || keywords.some((keyword) => rankOf(keyword) === rankOf(late))) return;
  if (isValid) cursor.markValid();

  const clauses = keywords.map((keyword, index) => {
    const last =
      cursor.read[index + 1 < keywords.length ? cursor.read.indexOf(keywords[index + 1]) - 1 : cursor.read.length - 1];
    return { rank: rankOf(keyword), offset: keyword.offset, end: last.end };
  });
  for (let ahead = 0, before = cursor.previous; !isEnd(cursor.peek(ahead)); before = cursor.peek(ahead++)) {
    const token = cursor.peek(ahead);
    // After a keyword or an operator, the same word is a name, as in `pick pick`.
    const isName = before.offset === clauses[clauses.length - 1].offset || /^[-+*/(,]$|^->$/.test(before.text);
    if (rankOf(token) >= 0 && !isName) clauses.push({ rank: rankOf(token), offset: token.offset, end: token.end });
    else clauses[clauses.length - 1].end = token.end;
  }
  const sorted = clauses.toSorted((a, b) => a.rank - b.rank);
  const edits = clauses.map((clause, index) => replace(clause, cursor.textOf(sorted[index])));
  const isSound = cursor.errors.length === 0 && new Set(clauses.map(({ rank }) => rank)).size === clauses.length;
  const all = order.map((choices) => choices.map(quoted).join(' or ')).join(', ');
  const message = `${quoted(late.text)} comes before ${quoted(later.text)}. The order is ${all}.`;
  cursor.abort(parseError(late, message, ...(isSound ? [{ title: 'Put the clauses in order', edits }] : [])));
}

function isEnd({ startsLine, kind, text }: Token): boolean {
  return startsLine || kind === 'end' || text === '}';
}
