import { Refusal } from '../../runtime/refusal.js';
import { placeAt } from '../source.js';

/** A cell is tidied text, or a number that a workbook stores as one. An empty cell is the empty text. */
export type GridCell = string | number;

/** This stands in a workbook's cell whose formula has no stored result. */
export const UNCALCULATED = '#UNCALCULATED!';

export interface GridRow {
  /** This is a workbook's row, or the line on which the row starts. It counts from 1. */
  number: number;
  cells: GridCell[];
  /** For some columns, a workbook shows text after the number that is no unit of time. */
  unreadLabels?: Map<number, string>;
}

/** A grid has only those rows of a table that are not empty. */
export interface Grid {
  rows: GridRow[];
  /** A workbook has none. */
  delimiter?: string;
}

export function isFilled(cell: GridCell): boolean {
  return cell !== '';
}

/** A workbook writes a control character as `_x000D_`, and many converters copy that into CSV. */
export function withoutEscapes(text: string): string {
  return text.replace(/_x([\dA-F]{4})_/g, (_, code: string) => String.fromCharCode(parseInt(code, 16)));
}

export function rowFault(row: GridRow, column: number, message: string, code = 'bad-table'): Refusal {
  return Refusal.because(code, `Row ${row.number}: ${message}`, placeAt(row.number, column + 1));
}

/** A is 0, and AA is 26. */
export function columnIndex(letters: string): number {
  return [...letters.toUpperCase()].reduce((index, letter) => 26 * index + letter.charCodeAt(0) - 64, 0) - 1;
}

export function columnLetters(index: number): string {
  return (index < 26 ? '' : columnLetters(Math.floor(index / 26) - 1)) + String.fromCharCode(65 + (index % 26));
}
