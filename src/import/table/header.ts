import type { ColumnRole, ImportOptions } from '../../report/import.js';
import { Refusal } from '../../runtime/refusal.js';
import { tidy } from '../source.js';
import { readHeadings } from './erp.js';
import { columnIndex, isFilled, type GridRow } from './grid.js';

export const ROWS_SEARCHED = 100;
/** A header is known by these columns. */
export const MAIN_ROLES: ColumnRole[] = ['process', 'step', 'resource', 'time'];
/** A row with so many of the main headings is a routing table's header. */
export const ENOUGH_HEADINGS = 3;
const COLUMNS_SEARCHED = 1000;

export type NamedColumns = NonNullable<ImportOptions['columns']>;

/** Finds the first row with the most main headings. `Process` and `Part` count as one. */
export function bestHeader(rows: GridRow[], named: NamedColumns = {}): { index: number; headings: number } | undefined {
  const scores = rows.slice(0, ROWS_SEARCHED).map(({ cells }) => {
    const titles = cells.slice(0, COLUMNS_SEARCHED).filter(isFilled).map(String);
    const roles = new Set(readHeadings(titles).map(({ role, lastResort }) => role ?? lastResort));
    return MAIN_ROLES.filter((role) => roles.has(role) || titles.some((title) => isTitled(title, named[role]))).length;
  });
  const headings = Math.max(0, ...scores);
  return headings > 0 ? { index: scores.indexOf(headings), headings } : undefined;
}

/** Gives −1 for a table without a header. */
export function headerIndex(rows: GridRow[], named: NamedColumns): number {
  const best = bestHeader(rows, named);
  if (best && best.headings > 1) return best.index;
  const numbers = positionOf(named.step ?? named.time ?? '');
  const first = numbers === undefined ? -1 : rows.findIndex(({ cells }) => /\d/.test(String(cells[numbers] ?? '')));
  if (first >= 0) return first - 1;
  const widths = rows.slice(0, ROWS_SEARCHED).map(({ cells }) => cells.filter(isFilled).length);
  if (widths.length === 0) throw Refusal.because('empty', 'The table is empty.');
  return widths.indexOf(Math.max(...widths));
}

export function isTitled(title: string, name: string | number | undefined): boolean {
  return typeof name === 'string' && title.toLowerCase() === tidy(name).toLowerCase();
}

/** Reads a column's number or letters as an index. */
export function positionOf(name: string | number): number | undefined {
  if (/^[1-9]\d*$/.test(String(name))) return Number(name) - 1;
  return /^[a-z]{1,2}$/i.test(String(name)) ? columnIndex(String(name)) : undefined;
}
