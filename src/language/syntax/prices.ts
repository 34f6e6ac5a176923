import type { Cursor } from './cursor.js';
import { parseError, rangeOver, rewrite } from './parse-error.js';

const CURRENCY = '(?:[$€£¥]|USD|EUR|GBP|CHF)';
const PRICE = new RegExp(
  String.raw`^(?:${CURRENCY} ?)?([1-9]\d{0,2}(?:[,_ ]\d{3})+|\d+)(\.\d+)?([kKM])?(?: ?${CURRENCY})?(?![\p{L}\d_.,])`,
  'u',
);
const LONGEST_PRICE = 60;

/** When lenient, takes an amount of money as people write it, such as `$85,000` or `3k`, and offers the plain number. */
export function writtenPrice(cursor: Cursor): boolean {
  const first = cursor.peek();
  if (!['cost', 'budget'].includes(cursor.clause) || first.kind === 'end') return false;
  const match = PRICE.exec(cursor.textOf({ offset: first.offset, end: first.offset + LONGEST_PRICE }));
  if (!match) return false;
  const [written, whole, decimals = '', multiple] = match;
  const digits = whole.replace(/\D/g, '') + decimals;
  const text = multiple ? String(Number(`${digits}e${multiple === 'M' ? 6 : 3}`)) : digits;
  if (text === written) return false;
  let last = 0;
  while (cursor.peek(last + 1).kind !== 'end' && cursor.peek(last + 1).offset < first.offset + written.length) last++;
  if (cursor.peek(last).end !== first.offset + written.length) return false;
  const at = rangeOver(first, cursor.peek(last));
  const message = `An amount of money is a plain number, without a currency or separators: write \`${text}\`.`;
  cursor.errors.push(parseError(at, message, rewrite(at, text)));
  cursor.take(undefined, { ...at, kind: 'number', text });
  cursor.index += last;
  return true;
}
