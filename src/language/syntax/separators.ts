import { insert } from '../edits.js';
import { isName, isPlainName, type CommonMistake, type Cursor } from './cursor.js';
import { expression } from './expressions.js';
import type { Token } from './tokens.js';

// These are the signs that several statements share, with what people write in their place.

export const BAR: CommonMistake = { written: /^([,/]|or|\|\|)$/, message: 'Alternatives are separated by `|`.' };
export const ARROW: CommonMistake = {
  written: /^([-–—−=]+ ?>|[→⟶➔➜⇒>]|to|then|[-–—])$/,
  message: 'An edge is written `a -> b`.',
};
const COMMA: CommonMistake = { written: /^(and|[+&，、])$/, message: 'The names in this list are separated by `,`.' };
const COMMA_OR_SEMICOLON: CommonMistake = { ...COMMA, written: new RegExp(`^;$|${COMMA.written.source}`) };
const EQUALS: CommonMistake = { written: /^:=?$/, message: 'A value is given with `=`.' };

const isValue = (token: Token) => token.kind === 'number' || isPlainName(token);

/** Reads `=` and a value. */
export function assignment(cursor: Cursor, missing: string): void {
  if (!cursor.sign('=', EQUALS) && !cursor.supply('=', missing, isValue)) cursor.fail(missing);
  expression(cursor, missing);
}

/** Takes the comma between two items of a list, and returns whether there is a further item. */
export function comma(cursor: Cursor, missing: string): boolean {
  const next = cursor.peek(1);
  if (cursor.isLenient && cursor.peek().text === ',' && next.kind === 'end' && !cursor.isAtLastTyped) return false;
  const mistake = isPlainName(next) && !next.startsLine ? COMMA_OR_SEMICOLON : COMMA;
  return cursor.sign(',', mistake) || cursor.supply(',', missing, isPlainName);
}

/** Reports a comma that tries to add an item to a statement that cannot take another. */
export function startAnother(cursor: Cursor, keyword: string, message: string): void {
  const [comma, next] = [cursor.peek(), cursor.peek(1)];
  if (!cursor.isLenient || comma.text !== ',' || !isName(next) || next.startsLine) return;
  cursor.markValid();
  const edit = insert(cursor.previous.end, `${cursor.separator}${keyword} `);
  cursor.fail(`${message} Start another \`${keyword}\` here.`, {
    title: `Start another \`${keyword}\``,
    edits: [{ ...edit, end: next.offset }],
  });
}
