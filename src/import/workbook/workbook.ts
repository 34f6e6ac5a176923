import type { ImportOptions } from '../../report/import.js';
import { Refusal } from '../../runtime/refusal.js';
import { MOST_STAGES } from '../limits.js';
import { placeAt, quoted, requireAtMost, selectOne, type Warnings } from '../source.js';
import type { Grid } from '../table/grid.js';
import { ENOUGH_HEADINGS } from '../table/header.js';
import { headingsIn } from '../table/lane-header.js';
import { Archive, damaged } from './archive.js';
import { CellReader } from './cells.js';
import { SheetReader, type Sheet } from './sheet.js';

/** Some programs leave out the reference to the workbook, and put the workbook here. */
const USUAL_PATH = 'xl/workbook.xml';

interface SheetEntry {
  name: string;
  isHidden: boolean;
  path: string;
}

/** Reads the sheet that holds the routing table or the list of lanes, from a workbook in Office Open XML (ECMA-376). */
export function readWorkbook(content: Uint8Array, options: ImportOptions, warnings: Warnings): Grid {
  const archive = new Archive(content);
  const path = workbookPath(archive);
  const related = archive.relationshipsOf(path);
  const pathOf = (wanted: string) => related.find(({ type, path }) => type === wanted && archive.has(path))?.path;
  const reader = new SheetReader(archive, new CellReader(archive, pathOf('sharedStrings'), pathOf('styles')));
  const byId = new Map(related.map((relationship) => [relationship.id, relationship]));
  const entries = [...archive.elements(path, ['sheet'])].flatMap(({ attributes }): SheetEntry[] => {
    const { name = '', state = 'visible' } = attributes;
    const part = byId.get(Object.entries(attributes).find(([key]) => key.endsWith(':id'))?.[1]);
    if (part) return part.type === 'worksheet' ? [{ name, isHidden: state !== 'visible', path: part.path }] : [];
    if (state !== 'visible') return [];
    throw damaged(`the sheet ${quoted(name)} is missing`);
  });

  const { rows, doubts, isCutShort } =
    options.select === undefined
      ? routingSheet(entries, reader, options, warnings)
      : reader.read(selectOne(entries, 'sheet', options.select).path);
  if (isCutShort) requireAtMost(MOST_STAGES, rows.length, 'rows');
  for (const { row, doubt } of doubts) warnings.add('doubtful-row', `Row ${row} ${doubt}`, placeAt(row));
  return { rows };
}

function workbookPath(archive: Archive): string {
  const path = archive.relationshipsOf('').find(({ type }) => type === 'officeDocument')?.path ?? USUAL_PATH;
  const refusal = (kind: string) => Refusal.because('bad-workbook', `This is ${kind}. Save it as .xlsx or CSV.`);
  if (archive.has('content.xml')) throw refusal('an OpenDocument file, such as .ods');
  if (/\.bin$/i.test(path)) throw refusal('a binary .xlsb workbook');
  if (/^\/(word|ppt)\//i.test(path)) throw refusal('a document of Word or PowerPoint, and not a workbook');
  if (!archive.has(path)) throw refusal('not a whole .xlsx workbook');
  return path;
}

function routingSheet(entries: SheetEntry[], reader: SheetReader, options: ImportOptions, warnings: Warnings): Sheet {
  const sheets = entries.map((entry) => ({ ...entry, ...reader.read(entry.path) }));
  const filled = sheets.filter(({ rows }) => rows.length > 0);
  if (filled.length === 0) throw Refusal.because('empty', 'The workbook is empty.');
  const tables = filled.filter(({ rows }) => headingsIn(rows, options.columns) >= ENOUGH_HEADINGS);
  const shown = tables.filter(({ isHidden }) => !isHidden);
  const sheet = selectOne([shown, tables].find((list) => list.length > 0) ?? filled, 'sheet');
  for (const { name } of filled.filter((other) => other !== sheet))
    warnings.add('left-out', `Sheet ${quoted(name)} is left out; the table is read from ${quoted(sheet.name)}.`);
  return sheet;
}
