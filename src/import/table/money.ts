import type { GridCell } from './grid.js';
import { CellFault, type NumberReader } from './numbers.js';

const CODES =
  'eur|euros?|usd|gbp|chf|jpy|cny|rmb|inr|cad|aud|nzd|sek|nok|dkk|pln|czk|huf|brl|mxn|krw|zar|sgd|kr|fr|zł|kč|rs';
const CURRENCY = new RegExp(String.raw`(?:\b[A-Z]{1,2})?\p{Sc}|(?<!\p{L})(?:${CODES})(?!\p{L})\.?`, 'iu');
const SIGNS: Record<string, string> = {
  eur: '€',
  euro: '€',
  euros: '€',
  usd: '$',
  us$: '$',
  gbp: '£',
  jpy: '¥',
  inr: '₹',
};
const RUNNING =
  /\b(per|pro|par|por|je|each|hourly|unit|piece|rate|operating|running|variable|labou?r|material)\b|\/\s*(?!(eur|usd|gbp|chf)\b)[\p{L}\d]|st(ü|ue)ck|stunde/iu;

/** Says whether a heading or a cell speaks of money for each piece or hour, which is not paid once. */
export function isRunningCost(text: string): boolean {
  return RUNNING.test(text.replace(/_|(?<=\p{Ll})(?=\p{Lu})/gu, ' '));
}

export function hasCurrency(text: string): boolean {
  return CURRENCY.test(text);
}

export function withoutCurrency(text: string): string {
  return text.replace(CURRENCY, '').trim();
}

/** Reads the sums of one table, which must all be in one currency. */
export class MoneyReader {
  private currency?: string;

  constructor(private readonly numbers: NumberReader) {}

  sum(cell: GridCell, heading: string): number {
    const text = String(cell).slice(0, 100);
    if (isRunningCost(text))
      throw new CellFault(
        'is for each piece or hour, but a cost in a model is paid once. Give such a sum, or remove the column.',
      );
    for (const written of [heading, text]) this.requireOneCurrency(CURRENCY.exec(written)?.[0]);
    if (typeof cell === 'number') return this.numbers.number(cell);
    const digits = withoutCurrency(text);
    // Accounts show nothing as a dash, and a round sum as `3.000,-`. In India, digits go in pairs above the thousands.
    if (/^[-–—]$/.test(digits)) return 0;
    const plain = /^\d\d?(,\d\d)+,\d{3}(\.\d+)?$/.test(digits) ? digits.replaceAll(',', '') : digits;
    return this.numbers.sum(plain.replace(/(?<=\d[.,])[-–—]{1,2}$/, '00'));
  }

  private requireOneCurrency(written: string | undefined): void {
    if (written === undefined) return;
    const word = written.toLowerCase().replace(/\.$/, '');
    const currency = SIGNS[word] ?? word.toUpperCase();
    if (currency !== (this.currency ??= currency))
      throw new CellFault(
        `is in ${currency}, but the table also has ${this.currency}. Give all costs in one currency.`,
      );
  }
}
