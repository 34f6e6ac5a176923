import { MOST_CELLS, MOST_COLUMNS, MOST_STAGES } from '../limits.js';
import { quoted, requireAtMost } from '../source.js';
import { columnIndex, isFilled, type GridRow } from '../table/grid.js';
import { ROWS_SEARCHED } from '../table/header.js';
import { childrenOf, isTrue, type XmlElement } from '../xml.js';
import { damaged, type Archive } from './archive.js';
import type { CellReader } from './cells.js';

const STILL_READ = 'but is read like any other. Delete it if it no longer holds.';

export interface Sheet {
  rows: GridRow[];
  /** Each doubt completes a sentence that begins with the row. */
  doubts: { row: number; doubt: string }[];
  /** The sheet has more rows than a routing table may have, and the rest was not read. */
  isCutShort: boolean;
}

export class SheetReader {
  private cellCount = 0;

  constructor(
    private readonly archive: Archive,
    private readonly cells: CellReader,
  ) {}

  read(path: string): Sheet {
    const rows = new Map<number, GridRow>();
    const doubts: Sheet['doubts'] = [];
    let [number, lastFilled] = [0, 0];
    for (const element of this.archive.elements(path, ['row', 'mergeCell'])) {
      if (element.name === 'mergeCell') {
        this.fillMerged(element.attributes.ref ?? '', rows, lastFilled);
        continue;
      }
      number = rowNumber(element) ?? number + 1;
      const row = rows.get(number) ?? { number, cells: [] };
      const found = this.readCells(element, row);
      if (row.cells.length === 0) continue;
      rows.set(number, row);
      lastFilled = Math.max(lastFilled, number);
      if (isTrue(element.attributes.hidden)) found.add(`is hidden, ${STILL_READ}`);
      for (const doubt of found) doubts.push({ row: number, doubt });
      if (isTooLong(rows)) break;
    }
    return { rows: [...rows.values()].sort((a, b) => a.number - b.number), doubts, isCutShort: isTooLong(rows) };
  }

  /** Fills the row, and gives the doubts about it. */
  private readCells(element: XmlElement, row: GridRow): Set<string> {
    const doubts = new Set<string>();
    let column = -1;
    for (const cell of childrenOf(element, 'c')) {
      // A cell without an address follows the one before it. Business software writes such cells.
      column = cell.attributes.r === undefined ? column + 1 : addressOf(cell.attributes.r).column;
      const { value, unreadLabel, isStruck, doubt } = this.cells.read(cell);
      if (!isFilled(value)) continue;
      this.widen(row, column);
      row.cells[column] = value;
      if (unreadLabel) (row.unreadLabels ??= new Map()).set(column, unreadLabel);
      if (isStruck) doubts.add(`has text that is struck through, ${STILL_READ}`);
      if (doubt) doubts.add(doubt);
    }
    return doubts;
  }

  /** A cell that is merged downwards holds for each of its rows that has anything else. */
  private fillMerged(range: string, rows: Map<number, GridRow>, lastFilled: number): void {
    const [top, bottom = top] = range.split(':', 2).map(addressOf);
    const value = rows.get(top.row)?.cells[top.column] ?? '';
    if (!isFilled(value)) return;
    for (let number = top.row + 1; number <= Math.min(bottom.row, lastFilled); number++) {
      this.count(1);
      const row = rows.get(number);
      if (!row) continue;
      this.widen(row, top.column);
      row.cells[top.column] = value;
    }
  }

  private widen({ cells }: GridRow, column: number): void {
    requireAtMost(MOST_COLUMNS, column + 1, 'columns');
    this.count(Math.max(0, column + 1 - cells.length));
    while (cells.length <= column) cells.push('');
  }

  private count(cells: number): void {
    requireAtMost(MOST_CELLS, (this.cellCount += cells), 'cells in the workbook');
  }
}

function isTooLong(rows: Map<number, GridRow>): boolean {
  return rows.size > MOST_STAGES + ROWS_SEARCHED;
}

/** A row may leave its number to its cells, or give none at all. */
function rowNumber(row: XmlElement): number | undefined {
  if (/^[1-9]\d{0,6}$/.test(row.attributes.r ?? '')) return Number(row.attributes.r);
  const address = row.children.find(({ attributes }) => attributes.r !== undefined)?.attributes.r;
  return address === undefined ? undefined : addressOf(address).row;
}

/** Rows count from 1, and columns from 0. */
function addressOf(reference: string): { row: number; column: number } {
  const [, letters, digits] = /^\$?([A-Z]{1,3})\$?([1-9]\d{0,6})$/i.exec(reference) ?? [];
  if (!letters) throw damaged(`a cell has the address ${quoted(reference)}`);
  return { row: Number(digits), column: columnIndex(letters) };
}
