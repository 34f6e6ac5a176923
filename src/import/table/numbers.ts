import type { ImportOptions } from '../../report/import.js';
import { figure } from '../../wording/numbers.js';
import { quoted } from '../source.js';
import type { GridCell } from './grid.js';
import { SECONDS, unitOf, type TableUnit } from './units.js';

const LONGEST_CELL = 100;

type Mark = '.' | ',';

const FORMS: Record<Mark, RegExp> = {
  '.': /^(?=\.?\d)(\d*|[1-9]\d{0,2}([, '’])\d{3}(\2\d{3})*)(\.\d*)?(e[+-]?\d+)?$/i,
  ',': /^(?=,?\d)(\d*|[1-9]\d{0,2}([. '’])\d{3}(\2\d{3})*)(,\d*)?(e[+-]?\d+)?$/i,
};

/** This says what is wrong with a cell. Whoever knows the row makes a refusal of it. */
export class CellFault extends Error {}

/** The number reads differently with a decimal point and with a decimal comma. */
export class DecimalDoubt extends CellFault {}

export interface Duration {
  amount: number;
  unit?: TableUnit;
}

/** Without a unit, this is the amount itself. */
export function secondsIn({ amount, unit = 's' }: Duration): number {
  return amount * SECONDS[unit];
}

export function durationText({ amount, unit }: Duration): string {
  return figure(amount, 15) + (unit ? ` ${unit}` : '');
}

/** Reads the numbers of one table, whose other cells tell whether `1,250` is above or below 2. */
export class NumberReader {
  private readonly mark?: Mark;
  /** Without evidence, only this mark is taken for a decimal mark. */
  private readonly usual: Mark;
  /** Commas and semicolons go with a decimal mark. Tabs, bars and workbooks are the same in every region. */
  private readonly isRegionKnown: boolean;
  private readonly isMarkStated: boolean;

  constructor(cells: GridCell[], delimiter: string | undefined, decimal: ImportOptions['decimal']) {
    const evidence = new Set<Mark>();
    for (const cell of cells) {
      const digits = typeof cell === 'string' && /[\d.,]+/.exec(cell.slice(0, LONGEST_CELL))?.[0];
      const fitting = digits ? marksFitting(digits) : [];
      if (fitting.length === 1) evidence.add(fitting[0]);
    }
    this.usual = delimiter === ';' ? ',' : '.';
    this.isRegionKnown = delimiter === ';' || delimiter === ',';
    this.isMarkStated = decimal !== undefined;
    if (decimal) this.mark = decimal === 'comma' ? ',' : '.';
    else if (evidence.size === 1) [this.mark] = evidence;
  }

  /** Reads a number that is zero or more. */
  number(cell: GridCell): number {
    const value = typeof cell === 'number' ? cell : this.parse(cell);
    if (value < 0) throw new CellFault('is negative.');
    if (!Number.isFinite(value)) throw new CellFault('is too large.');
    return value;
  }

  positive(cell: GridCell): number {
    const value = this.number(cell);
    if (value === 0) throw new CellFault('must be above 0.');
    return value;
  }

  /** Reads a number of parts. Among those, `1.000` is as often a thousand as it is one, so the usual mark is not assumed. */
  quantity(cell: GridCell): number {
    const value = this.positive(cell);
    if (typeof cell === 'number' || this.mark || this.isRegionKnown) return value;
    const other = marksFitting(cell)
      .map((mark) => valueOf(cell, mark))
      .find((reading) => reading !== value);
    if (other !== undefined) throw new DecimalDoubt(`could be ${quoted(value)} or ${quoted(other)}.`);
    return value;
  }

  /** Reads a sum of money. That rarely has three decimals, so `3.000` is three only if the user has said so. */
  sum(text: string): number {
    const readings = marksFitting(text).map((mark) => valueOf(text, mark));
    if (this.isMarkStated || new Set(readings).size < 2) return this.number(text);
    if (!text.includes(this.mark ?? this.usual)) return Math.max(...readings);
    throw new DecimalDoubt(`could be ${quoted(readings[0])} or ${quoted(readings[1])}.`);
  }

  /** `25%` is 0.25, and so is 25 under a heading in per cent. */
  share(cell: GridCell, isPercent: boolean): number {
    if (typeof cell === 'string' && cell.endsWith('%')) return this.number(cell.slice(0, -1).trim()) / 100;
    return this.number(cell) / (isPercent ? 100 : 1);
  }

  /** Reads `2.5`, `2.5 min`, `1 h 30 min` or `0:02:30`. `unit` is that of the column or the row. */
  duration(cell: GridCell, unit?: TableUnit): Duration {
    if (typeof cell === 'number' || !/[:a-z]/i.test(cell) || marksFitting(cell).length > 0)
      return { amount: this.number(cell), unit };
    if (/^[-−]/.test(cell)) throw new CellFault('is negative.');
    const parts = cell.length > LONGEST_CELL ? [] : cell.includes(':') ? clockParts(cell, unit) : this.unitParts(cell);
    if (parts.length === 0)
      throw new CellFault('is not a time. Write it as 2.5, 2.5 min or 0:02:30, in ms, s, min, h or d.');
    const used = parts.filter(({ amount }) => amount > 0);
    const smallest = (used.at(-1) ?? parts[0]).unit;
    const amount = used.reduce((sum, part) => sum + part.amount * (SECONDS[part.unit] / SECONDS[smallest]), 0);
    return { amount, unit: smallest };
  }

  private unitParts(text: string): Required<Duration>[] {
    const pieces = text.split(/\s*(\p{L}+\.?)\s*/u);
    if (pieces.pop() !== '') return [];
    const parts = [];
    for (let index = 0; index < pieces.length; index += 2) {
      const unit = unitOf(pieces[index + 1]);
      if (!unit || marksFitting(pieces[index]).length === 0) return [];
      parts.push({ amount: this.number(pieces[index]), unit });
    }
    return parts;
  }

  private parse(cell: string): number {
    const text = cell.replace(/^['+]/, '');
    if (/^[-−]\s*[\d.,]/.test(text)) throw new CellFault('is negative.');
    const values = new Map(marksFitting(text).map((mark) => [mark, valueOf(text, mark)]));
    const [first, second = first] = values.values();
    if (first === undefined) throw new CellFault('is not a number.');
    if (first === second) return first;
    const value = values.get(this.mark ?? this.usual);
    if (value !== undefined && (this.mark || text.includes(this.usual))) return value;
    throw new DecimalDoubt(`could be ${quoted(first)} or ${quoted(second)}.`);
  }
}

function marksFitting(text: string): Mark[] {
  return text.length > LONGEST_CELL ? [] : (['.', ','] as const).filter((mark) => FORMS[mark].test(text));
}

function valueOf(text: string, mark: Mark): number {
  return Number(text.replace(mark === '.' ? /[, '’]/g : /[. '’]/g, '').replace(',', '.'));
}

function clockParts(text: string, unit?: TableUnit): Required<Duration>[] {
  const [, first, second, third] = /^(\d+):([0-5]?\d)(?::([0-5]?\d(?:[.,]\d+)?))?$/.exec(text) ?? [];
  if (!first) return [];
  if (!third && unit !== 'h' && unit !== 'min')
    throw new CellFault(
      'could be hours and minutes, or minutes and seconds. Write h:mm:ss, or put the unit in the header.',
    );
  const units: TableUnit[] = third || unit === 'h' ? ['h', 'min', 's'] : ['min', 's'];
  const fields = [first, second, third ?? '0'];
  return units.map((fieldUnit, index) => ({ amount: Number(fields[index].replace(',', '.')), unit: fieldUnit }));
}
