import { zipSync } from 'fflate';
import readXlsxFile from 'read-excel-file/universal';
import type { ImportOptions } from '../../report/import.js';
import { Refusal } from '../../runtime/refusal.js';
import { MOST_CELLS } from '../limits.js';
import { placeAt, quoted, requireAtMost, selectOne, tidy, type Warnings } from '../source.js';
import { childOf, childrenOf, parseXml, scanXml } from '../xml.js';
import { cellStyles, type CellStyle } from './cell-styles.js';
import { columnIndex, columnLetters, isFilled, UNCALCULATED, type Grid, type GridCell } from './grid.js';
import { bestHeader, ENOUGH_HEADINGS } from './header.js';
import { unzipXml } from './unzip.js';

const DAY = 86_400_000;
/** Day 0 of Excel's two calendars. A duration is stored as a date shortly after it. */
const EPOCHS = [Date.UTC(1904, 0, 1), Date.UTC(1899, 11, 30)];

type Address = [row: number, column: number];

interface Layout {
  isHidden: boolean;
  merges: [Address, Address][];
  styled: [Address, CellStyle][];
  /** From 1. */
  hiddenRows: number[];
}

interface Sheet extends Grid {
  name: string;
  isHidden: boolean;
  /** By number: rows that their author may have meant to take out, and why. */
  doubts: Map<number, string>;
}

/** The sheet that holds the routing table. */
export async function readWorkbook(content: Uint8Array, options: ImportOptions, warnings: Warnings): Promise<Grid> {
  const sheets = await sheetsOf(content).catch((error: unknown) => {
    if (error instanceof Refusal && error.diagnostics[0].code !== 'bad-xml') throw error;
    // The libraries throw plain errors of many kinds at a damaged file.
    const cause = quoted(error instanceof Error ? error.message : String(error));
    throw Refusal.because('bad-workbook', `The workbook is damaged (${cause}). Save it again as .xlsx or CSV.`);
  });
  const sheet = routingSheet(sheets, options, warnings);
  for (const { number } of sheet.rows.filter((row) => sheet.doubts.has(row.number))) {
    const message = `Row ${number} ${sheet.doubts.get(number)}, but is read like any other. Delete it if it no longer holds.`;
    warnings.add('doubtful-row', message, placeAt(number));
  }
  return sheet;
}

function routingSheet(sheets: Sheet[], options: ImportOptions, warnings: Warnings): Sheet {
  if (options.select !== undefined) return selectOne(sheets, 'sheet', options.select);
  const filled = sheets.filter(({ rows }) => rows.length > 0);
  if (filled.length === 0) throw Refusal.because('empty', 'The workbook is empty.');
  const tables = filled.filter(({ rows }) => (bestHeader(rows, options.columns)?.headings ?? 0) >= ENOUGH_HEADINGS);
  const shown = tables.filter(({ isHidden }) => !isHidden);
  const sheet = selectOne([shown, tables].find((list) => list.length > 0) ?? filled, 'sheet');
  for (const { name } of filled.filter((other) => other !== sheet))
    warnings.add('left-out', `Sheet ${quoted(name)} is left out; the table is read from ${quoted(sheet.name)}.`);
  return sheet;
}

async function sheetsOf(content: Uint8Array): Promise<Sheet[]> {
  const parts = new Map(
    [...unzipXml(content)].map(([path, xml]) => [path, withUncalculatedMarked(withAddresses(xml))]),
  );
  const layouts = survey(parts);
  // The library gets only what has been measured. It would read an error such as #N/A as an empty cell.
  const checked = [...parts].map(([path, xml]) => {
    const edited = xml.replace(/(<(?:\w+:)?c\s[^<>]{0,200}?\bt=["'])e(?=["'])/g, '$1str');
    return [path, Buffer.from(edited)] as const;
  });
  const archive = zipSync(Object.fromEntries(checked), { level: 0 });
  return (await readXlsxFile(archive.slice().buffer)).map(({ sheet: name, data }) => {
    const cells = (data ?? []).map((row) => row.map(cellOf));
    const { merges = [], styled = [], hiddenRows = [], isHidden = false } = layouts.get(name) ?? {};
    const doubts = new Map(hiddenRows.map((row) => [row, 'is hidden']));
    for (const [[row, column], { show, isStruck }] of styled) {
      const value = cells[row]?.[column];
      if (show && typeof value === 'number') cells[row][column] = show(value);
      if (isStruck) doubts.set(row + 1, 'has text that is struck through');
    }
    // A cell merged downwards holds for each of its rows that has anything else.
    for (const [[top, left], [bottom]] of merges) {
      for (const row of cells.slice(top + 1, bottom + 1)) if (row.some(isFilled)) row[left] = cells[top][left] ?? '';
    }
    const rows = cells.map((row, index) => ({ number: index + 1, cells: row }));
    return { name, isHidden, doubts, rows: rows.filter((row) => row.cells.some(isFilled)) };
  });
}

/** A cell without an address follows the one before it. Business software writes such cells; the library needs addresses. */
function withAddresses(xml: string): string {
  let [row, column] = [0, 0];
  return xml.replace(/(<(?:\w+:)?(row|c))(?=[\s/>])([^<>]*)/g, (tag, start: string, name: string, rest: string) => {
    const stated = /\sr\s*=\s*["'](\w*)/.exec(rest)?.[1];
    if (name === 'row') [row, column] = [Number(stated) || row + 1, 0];
    else if (stated !== undefined) column = addressOf(stated)[1] + 1;
    else return `${start} r="${columnLetters(column++)}${row}"${rest}`;
    return tag;
  });
}

/** A script may save a formula without its result, which the library would read as an empty cell. */
function withUncalculatedMarked(xml: string): string {
  const formula =
    /<((?:\w+:)?)c\s([^<>]{0,200})>\s*<\1f\b[^<>]{0,200}(?:\/>|>[^<]*<\/\1f>)\s*(<\1v\s*\/>|<\1v><\/\1v>)?\s*<\/\1c>/g;
  return xml.replace(formula, (cell, prefix: string, attributes: string, result?: string) => {
    // The result is the empty text.
    if (result && /\bt=["']str["']/.test(attributes)) return cell;
    const untyped = attributes.replace(/\bt=["']\w*["']/, '');
    return `<${prefix}c t="str" ${untyped}><${prefix}v>${UNCALCULATED}</${prefix}v></${prefix}c>`;
  });
}

/** What the library does not tell, by sheet. Also refuses sheets so vast that filling their gaps would take long. */
function survey(parts: Map<string, string>): Map<string, Layout> {
  const [book, links] = ['xl/workbook.xml', 'xl/_rels/workbook.xml.rels'].map((path) => {
    const xml = parts.get(path);
    if (xml) return parseXml(xml);
    throw Refusal.because('bad-workbook', 'This is not a whole .xlsx workbook. Save it as .xlsx or CSV.');
  });
  const styles = cellStyles(parts.get('xl/styles.xml'));
  const found = new Map<string, Omit<Layout, 'isHidden'>>();
  let cells = 0;
  for (const [path, xml] of parts) {
    const { merges, styled, hiddenRows }: Omit<Layout, 'isHidden'> = { merges: [], styled: [], hiddenRows: [] };
    let [rows, filledRows, filledColumns, mergedRows] = [0, 0, 0, 0];
    scanXml(xml, ({ name, attributes }, parent) => {
      if (name === 'row') rows = Math.max(rows + 1, Number(attributes.r) || 0);
      if (name === 'row' && ['1', 'true'].includes(attributes.hidden ?? '')) hiddenRows.push(rows);
      if (name === 'c' && parent?.name === 'row') rows = Math.max(rows, addressOf(attributes.r)[0] + 1);
      if ((name === 'v' || name === 'is') && parent?.name === 'c') {
        const [address, style] = [addressOf(parent.attributes.r), styles[Number(parent.attributes.s)]];
        [filledRows, filledColumns] = [rows, Math.max(filledColumns, address[1] + 1)];
        if (style) styled.push([address, style]);
      }
      if (name !== 'mergeCell') return;
      const [from, to = from] = (attributes.ref ?? '').split(':', 2).map(addressOf);
      mergedRows += Math.max(0, Math.min(to[0], filledRows) - from[0]);
      merges.push([from, to]);
    });
    requireAtMost(MOST_CELLS, (cells += rows + mergedRows + filledRows * filledColumns), 'cells in the workbook');
    found.set(path, { merges, styled, hiddenRows });
  }
  const targets = new Map(links.children.map(({ attributes }) => [attributes.Id, attributes.Target ?? '']));
  const sheets = childrenOf(childOf(book, 'sheets'), 'sheet');
  const paths = sheets.map(({ attributes }) => {
    const link = Object.entries(attributes).find(([key]) => key.endsWith(':id'))?.[1];
    return `xl/${targets.get(link)?.replace(/^\/xl\//, '')}`;
  });
  if (new Set(paths).size < paths.length) throw new Error('two sheets share one part');
  return new Map(
    sheets.map(({ attributes: { name = '', state = 'visible' } }, index) => [
      name,
      { isHidden: state !== 'visible', merges: [], styled: [], hiddenRows: [], ...found.get(paths[index]) },
    ]),
  );
}

function addressOf(reference = ''): Address {
  const [, letters, digits] = /^([A-Z]{1,3})([1-9]\d{0,6})$/.exec(reference) ?? [];
  if (!letters) throw new Error(`a cell has the address "${reference}"`);
  return [Number(digits) - 1, columnIndex(letters)];
}

function cellOf(value: unknown): GridCell {
  // Excel shows 15 digits, and stores noise beyond them.
  if (typeof value === 'number') return Number(value.toPrecision(15));
  if (!(value instanceof Date)) return tidy(String(value ?? ''));
  const elapsed = EPOCHS.map((epoch) => value.getTime() - epoch).find((time) => time > -10 && time < 366 * DAY);
  if (elapsed === undefined) return Number.isNaN(value.getTime()) ? '#VALUE!' : value.toISOString().slice(0, 10);
  const hundredths = Math.round(Math.abs(elapsed) / 10);
  const [hours, minutes] = [Math.floor(hundredths / 360_000), Math.floor(hundredths / 6000) % 60];
  return `${hours}:${minutes}:${(hundredths % 6000) / 100}`;
}
