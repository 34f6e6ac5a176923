import { Refusal } from '../../runtime/refusal.js';
import { placeAt } from '../source.js';

/** Tidied text, which is empty for an empty cell, or a number that a workbook stores as one. */
export type GridCell = string | number;

/** Stands in a workbook's cell whose formula has no stored result. */
export const UNCALCULATED = '#UNCALCULATED!';

export interface GridRow {
  /** From 1: a workbook's row, or the line on which the row starts. */
  number: number;
  cells: GridCell[];
}

/** A table's rows that are not empty. */
export interface Grid {
  rows: GridRow[];
  /** Absent for a workbook. */
  delimiter?: string;
}

export function isFilled(cell: GridCell): boolean {
  return cell !== '';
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
