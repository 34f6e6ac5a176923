import { COLUMN_ROLES, type ColumnRole, type ImportOptions, type ImportQuestion } from '../../report/import.js';
import { Refusal } from '../../runtime/refusal.js';
import { MOST_STAGES } from '../limits.js';
import { OpenQuestion } from '../question.js';
import { listed, placeAt, quoted, requireAtMost, tidy, type Warnings } from '../source.js';
import { columnIndex, isFilled, type GridRow } from './grid.js';
import { isPiece, readHeading, type Heading } from './vocabulary.js';

export const ROWS_SEARCHED = 100;
/** A row with so many of the four required headings is a routing table's header. */
export const ENOUGH_HEADINGS = 3;
const REQUIRED: ColumnRole[] = ['process', 'step', 'resource', 'time'];
const COLUMNS_SEARCHED = 1000;
/** More columns than this with one meaning are not told apart by their cells. */
const MOST_RIVALS = 20;
const HOW_TO_NAME = 'by its heading, letter or number';

type Named = NonNullable<ImportOptions['columns']>;

export interface RoutingColumn extends Heading {
  index: number;
  title: string;
}

export interface Table {
  header: GridRow;
  body: GridRow[];
  /** Only `resource2` can have several. */
  columns: Map<ColumnRole, RoutingColumn[]>;
}

/** The first row with the most required headings; `Process` and `Part` count as one. */
export function bestHeader(rows: GridRow[], named: Named = {}): { index: number; headings: number } | undefined {
  const scores = rows.slice(0, ROWS_SEARCHED).map(({ cells }) => {
    const titles = cells.slice(0, COLUMNS_SEARCHED).filter(isFilled).map(String);
    const roles = new Set(titles.map(readHeading).map(({ role, lastResort }) => role ?? lastResort));
    return REQUIRED.filter((role) => roles.has(role) || titles.some((title) => isTitled(title, named[role]))).length;
  });
  const headings = Math.max(0, ...scores);
  return headings > 0 ? { index: scores.indexOf(headings), headings } : undefined;
}

export function tableIn(rows: GridRow[], named: Named = {}, warnings: Warnings): Table {
  const start = headerIndex(rows, named);
  const header = rows[start] ?? { number: 1, cells: [] };
  const body = rows.slice(start + 1);
  requireAtMost(MOST_STAGES, body.length, 'rows');
  const all = columnsOf(header);

  const columns = new Map<ColumnRole, RoutingColumn[]>();
  const table = { header, body, columns };
  const taken = new Set<number>();
  const take = (role: ColumnRole, found: RoutingColumn[]) => {
    columns.set(role, found);
    for (const { index } of found) taken.add(index);
  };
  for (const role of COLUMN_ROLES) {
    const name = named[role];
    if (name !== undefined) take(role, [columnNamed(name, all, rows)]);
  }
  const isFree = ({ index }: RoutingColumn) => !taken.has(index);
  for (const role of COLUMN_ROLES.filter((unnamed) => !columns.has(unnamed))) {
    const having = (key: 'role' | 'lastResort') => all.filter((column) => column[key] === role && isFree(column));
    const found = (having('role').length > 0 ? having('role') : having('lastResort')).filter((column) =>
      isOfUse(role, column, table),
    );
    if (found.length > 0) take(role, role === 'resource2' ? found : [choose(role, found, table)]);
  }

  const missing = REQUIRED.filter((role) => !columns.has(role));
  if (missing.length > 0) {
    const found = `no column is known to give the ${missing.join(' or the ')}, among ${listed(header.cells.filter(isFilled))}`;
    const message = `Row ${header.number}: ${found}. Name it with --column ${missing[0]}=NAME, ${HOW_TO_NAME}.`;
    const question = whichColumn(missing[0], all.filter(isFree));
    throw new OpenQuestion('missing-column', message, question, placeAt(header.number));
  }
  const filled = new Set<number>();
  for (const { cells } of body) cells.forEach((cell, index) => isFilled(cell) && filled.add(index));
  for (const { index, title } of all.filter((column) => isFree(column) && filled.has(column.index))) {
    const message = `Column ${title ? quoted(title) : index + 1} is left out. If it matters, give it a usual heading, or name it with --column.`;
    warnings.add('left-out', message, placeAt(header.number, index + 1));
  }
  for (const { number, cells } of rows.slice(0, Math.max(0, start))) {
    if (cells.filter(isFilled).length >= REQUIRED.length)
      warnings.add('left-out', `Row ${number} stands above the header, and is left out.`, placeAt(number));
  }
  if (columns.has('capacity2') && !columns.has('resource2'))
    throw Refusal.because('bad-option', 'There is a column for capacity2, but none for resource2. Name that too.');
  return table;
}

function columnsOf(header: GridRow): RoutingColumn[] {
  const titles = new Set(header.cells.map((cell) => String(cell).toLowerCase()));
  return header.cells.map(String).map((title, index) => {
    // Beside `Max time`, `Min time` is the least time, and not one in minutes.
    const twin = title.toLowerCase().replace(/(?<![a-z])min(?![a-z])/, 'max');
    const isLeast = twin !== title.toLowerCase() && titles.has(twin);
    const heading = isLeast ? { ...readHeading(title.replace(/min/i, '')), role: undefined } : readHeading(title);
    return { ...heading, index, title };
  });
}

function valuesIn({ index }: RoutingColumn, body: GridRow[]): string[] {
  return body.map(({ cells }) => String(cells[index] ?? ''));
}

/** Not a `Unit` that counts pieces, nor the capacity of a second resource that the table lacks. */
function isOfUse(role: ColumnRole, column: RoutingColumn, { body, columns }: Table): boolean {
  if (role === 'capacity2') return columns.has('resource2');
  return role !== 'unit' || !valuesIn(column, body).filter(isFilled).every(isPiece);
}

/** −1 for a table without a header. */
function headerIndex(rows: GridRow[], named: Named): number {
  const best = bestHeader(rows, named);
  if (best && best.headings > 1) return best.index;
  const step = positionOf(named.step ?? '');
  const firstStep = step === undefined ? -1 : rows.findIndex(({ cells }) => /\d/.test(String(cells[step] ?? '')));
  if (firstStep >= 0) return firstStep - 1;
  const widths = rows.slice(0, ROWS_SEARCHED).map(({ cells }) => cells.filter(isFilled).length);
  if (widths.length === 0) throw Refusal.because('empty', 'The table is empty.');
  return widths.indexOf(Math.max(...widths));
}

function isTitled(title: string, name: string | number | undefined): boolean {
  return typeof name === 'string' && title.toLowerCase() === tidy(name).toLowerCase();
}

function positionOf(name: string | number): number | undefined {
  if (/^[1-9]\d*$/.test(String(name))) return Number(name) - 1;
  return /^[a-z]{1,2}$/i.test(String(name)) ? columnIndex(String(name)) : undefined;
}

function columnNamed(name: string | number, all: RoutingColumn[], rows: GridRow[]): RoutingColumn {
  const titled = all.filter(({ title }) => isTitled(title, name));
  if (titled.length > 1)
    throw Refusal.because(
      'bad-option',
      `Several columns are headed ${quoted(name)}. Name one by its letter or number.`,
    );
  const index = titled.at(0)?.index ?? positionOf(name) ?? Infinity;
  if (rows.some(({ cells }) => index < cells.length)) return all[index] ?? { ...readHeading(''), index, title: '' };
  const titles = listed(all.map(({ title }) => title).filter(isFilled));
  throw Refusal.because('bad-option', `There is no column ${quoted(name)}. The headings are ${titles}.`);
}

/** Of several columns with a fitting heading, the one that the cells leave no doubt about. */
function choose(role: ColumnRole, found: RoutingColumn[], table: Table): RoutingColumn {
  if (found.length === 1) return found[0];
  const { header, body } = table;
  const isPlausible = (column: RoutingColumn) => {
    const values = valuesIn(column, body).filter(isFilled);
    const numbered = values.filter((value) => /^\d|^(op|step)\W*\d/i.test(value));
    return role === 'step' ? numbered.length > values.length / 2 : values.length > 0;
  };
  const plausible = found.length > MOST_RIVALS ? found : found.filter(isPlausible);
  // An `Order` number is the same all through a part, while the operations beside it change.
  const isOutdone = (column: RoutingColumn) =>
    role === 'step' && !variesInAPart(column, table) && found.some((rival) => variesInAPart(rival, table));
  if (plausible.length === 1 && !isOutdone(plausible[0])) return plausible[0];
  // `Part no.` and `Part name` that go together give the same plant.
  const [first, second] = found;
  if (found.length === 2 && first.stem === second.stem && first.title !== second.title && role !== 'time') {
    const [a, b] = found.map((column) => valuesIn(column, body));
    const sizes = [a, b, a.map((value, row) => `${value}\n${b[row]}`)].map((values) => new Set(values).size);
    if ((role === 'process' || role === 'resource') && new Set(sizes).size === 1) return first;
  }
  const titles = listed(
    found.map(({ title }) => title),
    ' and ',
  );
  const message = `Row ${header.number}: ${titles} could each give the ${role}. Choose with --column ${role}=NAME, ${HOW_TO_NAME}.`;
  throw new OpenQuestion('ambiguous', message, whichColumn(role, found), placeAt(header.number, second.index + 1));
}

function variesInAPart(column: RoutingColumn, { body, columns }: Table): boolean {
  const [process] = columns.get('process') ?? [];
  const parts = process ? valuesIn(process, body) : [];
  const firstValues = new Map<string, string>();
  let part = '';
  return valuesIn(column, body).some((value, row) => {
    part = parts[row] || part;
    if (isFilled(value) && !firstValues.has(part)) firstValues.set(part, value);
    return isFilled(value) && firstValues.get(part) !== value;
  });
}

function whichColumn(role: ColumnRole, columns: RoutingColumn[]): ImportQuestion {
  const titled = columns.filter(({ title }) => isFilled(title));
  const answers = titled.map(({ index, title }) => ({ label: title, options: { columns: { [role]: index + 1 } } }));
  return { text: `Which column gives the ${role}?`, answers };
}
