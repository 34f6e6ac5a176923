import { tidy } from '../source.js';
import type { GridCell } from '../table/grid.js';
import { unitOfLabel } from '../table/units.js';
import { clockText, dateText, LONGEST_DURATION_IN_DAYS } from './dates.js';

const LONGEST_CODE = 255;
/** A token is quoted text, an escaped character, padding, a fill, a code in brackets, a keyword or any one character. */
const TOKEN = /"[^"]*"?|[\\_*].|\[[^\]]*\]|general|am\/pm|a\/p|e[+-]|./gisu;
const DIGIT = /^([0#?@]|general|e[+-])$/i;
const ELAPSED = /^\[(h+|m+|s+)\]$/i;
const DATE_PART = /^[ymdhs]$/i;
const CONDITION = /^\[(<=|>=|<>|<|>|=)\s*(-?[\d.]+)\]$/;

/** Gives a code that means the same as a format that a workbook names only by its number. */
export function builtInFormat(id: number): string {
  const isIn = (...ranges: [number, number][]) => ranges.some(([low, high]) => id >= low && id <= high);
  if (isIn([9, 10], [67, 68])) return '0%';
  if (id === 46 || id === 79) return '[h]:mm:ss';
  if (isIn([18, 22], [32, 35], [45, 47], [55, 56], [75, 80])) return 'h:mm:ss';
  return isIn([14, 17], [27, 36], [50, 58], [71, 81]) ? 'yyyy-mm-dd' : 'General';
}

/** One of the parts between a format's semicolons. */
interface Section {
  applies?: (value: number) => boolean;
  read: (value: number) => { value: GridCell; unreadLabel?: string };
}

/** A number format (ECMA-376, part 1, 18.8.31), as far as it bears on what a number means. */
export class NumberFormat {
  readonly showsDays: boolean;
  private readonly sections: Section[];

  constructor(code: string) {
    const tokens = code.slice(0, LONGEST_CODE).match(TOKEN) ?? [];
    const sections: string[][] = [[]];
    for (const token of tokens) {
      if (token === ';') sections.push([]);
      else sections[sections.length - 1].push(token);
    }
    this.sections = sections.map(sectionOf);
    this.showsDays = tokens.some((token) => ELAPSED.test(token) || /^d$/i.test(token));
  }

  /** Gives the number itself, or text where the format holds a part of its meaning. */
  read(value: number): ReturnType<Section['read']> {
    // Without conditions, the later sections only change the look of zero and of negative numbers.
    const section = this.sections.find(({ applies }) => applies?.(value) ?? true) ?? this.sections[0];
    return section.read(value);
  }
}

function sectionOf(tokens: string[]): Section {
  const [, comparison, bound] = tokens.map((token) => CONDITION.exec(token)).find(Boolean) ?? [];
  const applies = (value: number) =>
    comparison.includes(value < Number(bound) ? '<' : value > Number(bound) ? '>' : '=');
  const hasDigits = tokens.some((token) => DIGIT.test(token));
  const dateParts = tokens.filter((token) => ELAPSED.test(token) || DATE_PART.test(token)).join('');
  // Digits belong to a time only as decimals of its seconds. Elsewhere the letters are a label without quotes.
  const isDate = dateParts !== '' && (!hasDigits || /s\]?[.,]0/i.test(tokens.join('')));
  return { applies: comparison ? applies : undefined, read: isDate ? dateReader(dateParts) : numberReader(tokens) };
}

function dateReader(parts: string): Section['read'] {
  const isDuration = (days: number) =>
    parts.includes('[') || (days < LONGEST_DURATION_IN_DAYS && /[hs]|^d+$/i.test(parts));
  return (days) => ({ value: isDuration(days) ? clockText(days) : dateText(days) });
}

function numberReader(tokens: string[]): Section['read'] {
  const first = tokens.findIndex((token) => DIGIT.test(token));
  const end = tokens.findLastIndex((token) => DIGIT.test(token)) + 1;
  if (first < 0) return (value) => ({ value: rounded(value) });
  if (tokens.includes('%')) return (value) => ({ value: `${rounded(100 * value)}%` });

  const [before, after] = [tokens.slice(0, first), tokens.slice(end)].map((side) => side.map(shownText).join(''));
  // A single letter in front, as in `M1`, makes a name rather than a time.
  const unit = unitOfLabel(after) ?? (/\p{L}{2}/u.test(before) ? unitOfLabel(before) : undefined);
  if (unit) {
    // Each comma after the digits shows the number in thousands, and the unit is that of what is shown.
    const scale = 1000 ** (/^,*/.exec(tokens.slice(end).join(''))?.[0].length ?? 0);
    // A fourth decimal keeps `1.125` from being taken for a number with a thousands separator.
    return (value) => ({ value: `${String(rounded(value / scale)).replace(/\.\d{3}$/, '$&0')} ${unit}` });
  }
  const digits = tokens.slice(first, end).join('');
  const width = /^0+$/.test(digits) ? digits.length : 0;
  const prefix = /\p{L}/u.test(before) ? before : '';
  const unreadLabel = /[\p{L}%'"′″]/u.test(after) ? tidy(after) : undefined;
  // Leading zeros and a prefix belong to the name of a part or a machine.
  const named = (value: number) => tidy(prefix + String(value).replace(/^\d+$/, (whole) => whole.padStart(width, '0')));
  return (value) => ({ value: prefix || width > 1 ? named(rounded(value)) : rounded(value), unreadLabel });
}

/** Padding, fills, colours, conditions and locales show no text. A currency code, as in `[$min-409]`, does. */
function shownText(token: string): string {
  if (token.startsWith('"')) return token.replaceAll('"', '');
  if (token.startsWith('\\')) return token.slice(1);
  if (token.startsWith('[')) return /^\[\$([^\]-]*)/.exec(token)?.[1] ?? '';
  return /^[_*,.]/.test(token) ? '' : token;
}

/** Excel shows 15 digits, and stores noise beyond them. */
function rounded(value: number): number {
  return Number(value.toPrecision(15));
}
