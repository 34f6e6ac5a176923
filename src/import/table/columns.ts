import { COLUMN_ROLES, type ColumnRole, type LaneColumnRole } from '../../report/import.js';
import { badOption } from '../../runtime/settings.js';
import { MOST_STAGES } from '../limits.js';
import { OpenQuestion, type Remedy } from '../question.js';
import { listed, placeAt, quoted, requireAtMost } from '../source.js';
import { readHeadings } from './erp.js';
import { isFilled, type GridRow } from './grid.js';
import { headerIndex, isTitled, positionOf, type NamedColumns } from './header.js';
import { isRunningCost } from './money.js';
import { isAmountUnit } from './units.js';
import { readHeading, STEP_NUMBER, type Heading } from './vocabulary.js';

const REQUIRED: ColumnRole[] = ['process', 'resource', 'time'];
/** More columns than this with one meaning are not told apart by their cells. */
const MOST_RIVALS = 20;

export interface RoutingColumn extends Heading {
  index: number;
  title: string;
}

export interface Table {
  above: GridRow[];
  header: GridRow;
  body: GridRow[];
  /** There may be several `resource2`. A second `resource` stands in for the first where that is empty. */
  columns: Map<ColumnRole, RoutingColumn[]>;
  /** These columns have no role. */
  unread: RoutingColumn[];
}

/** Finds the header, and gives each column its role. */
export function tableIn(rows: GridRow[], named: NamedColumns = {}): Table {
  const foreign = Object.keys(named).find((role) => !COLUMN_ROLES.some((own) => own === role));
  if (foreign)
    throw badOption(`A routing table has no ${foreign}. For a list of lanes, name the columns from and to as well.`);
  const start = headerIndex(rows, named);
  const header = rows[start] ?? { number: 1, cells: [] };
  const body = rows.slice(start + 1);
  requireAtMost(MOST_STAGES, body.length, 'rows');
  const all = columnsOf(header);
  const table: Table = { above: rows.slice(0, Math.max(0, start)), header, body, columns: new Map(), unread: all };
  const take = (role: ColumnRole, found: RoutingColumn[]) => {
    if (found.length > 0) table.columns.set(role, found);
    const taken = new Set(found);
    table.unread = table.unread.filter((column) => !taken.has(column));
  };
  for (const role of COLUMN_ROLES) {
    const name = named[role];
    if (name !== undefined) take(role, [columnNamed(name, all, rows)]);
  }
  for (const role of COLUMN_ROLES) if (!table.columns.has(role)) take(role, columnsFor(role, table));

  const missing = REQUIRED.filter((role) => !table.columns.has(role));
  if (missing.length > 0) {
    const titles = listed(header.cells.filter(isFilled));
    const message = `Row ${header.number}: no column is known to give the ${missing.join(' or the ')}, among ${titles}.`;
    throw new OpenQuestion('missing-column', message, whichColumn(missing[0], table.unread), placeAt(header.number));
  }
  if (table.columns.has('capacity2') && !table.columns.has('resource2'))
    throw badOption('There is a column for capacity2, but none for resource2. Name that too.');
  if (table.columns.has('mtbf') !== table.columns.has('mttr'))
    throw badOption('Breakdowns need a column for the mtbf and one for the mttr. Name both.');
  return table;
}

export function valuesIn({ index }: RoutingColumn, body: GridRow[]): string[] {
  return body.map(({ cells }) => String(cells[index] ?? ''));
}

/** Says whether the column's cells, or the labels that a workbook shows in them, are for each piece or hour. */
export function hasRunningCosts(column: RoutingColumn, body: GridRow[]): boolean {
  const labels = body.map(({ unreadLabels }) => unreadLabels?.get(column.index) ?? '');
  return valuesIn(column, body).some(
    (value, row) => /\d/.test(value) && isRunningCost(`${value.slice(0, 100)} ${labels[row]}`),
  );
}

export function whichColumn(role: ColumnRole | LaneColumnRole, columns: RoutingColumn[]): Remedy {
  const titled = columns.filter(({ title }) => isFilled(title));
  const answers = titled.map(({ index, title }) => ({ label: title, options: { columns: { [role]: index + 1 } } }));
  return {
    question: {
      text: `Which column gives the ${role === 'from' || role === 'to' ? `zone that a lane leads ${role}` : role}?`,
      answers,
    },
    flagAdvice: `Name the column with --column ${role}=NAME, by its heading, letter or number.`,
  };
}

/** Says whether the column has different values within one part. */
export function variesInAPart(column: RoutingColumn, { body, columns }: Table): boolean {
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

function columnsOf(header: GridRow): RoutingColumn[] {
  const titles = header.cells.map(String);
  const present = new Set(titles.map((title) => title.toLowerCase()));
  return readHeadings(titles).map((heading, index) => {
    const title = titles[index];
    // Beside `Max time`, `Min time` is the least time, and not one in minutes.
    const twin = title.toLowerCase().replace(/(?<![a-z])min(?![a-z])/, 'max');
    const isLeast = twin !== title.toLowerCase() && present.has(twin);
    return { ...(isLeast ? { ...readHeading(title.replace(/min/i, '')), role: undefined } : heading), index, title };
  });
}

export function columnNamed(name: string | number, all: RoutingColumn[], rows: GridRow[]): RoutingColumn {
  const titled = all.filter(({ title }) => isTitled(title, name));
  if (titled.length > 1)
    throw badOption(`Several columns are headed ${quoted(name)}. Name one by its letter or number.`);
  const index = titled.at(0)?.index ?? positionOf(name) ?? Infinity;
  if (rows.some(({ cells }) => index < cells.length)) return all[index] ?? { ...readHeading(''), index, title: '' };
  const titles = listed(all.map(({ title }) => title).filter(isFilled));
  throw badOption(`There is no column ${quoted(name)}. The headings are ${titles}.`);
}

function columnsFor(role: ColumnRole, table: Table): RoutingColumn[] {
  if (role === 'operation') return operationNames(table);
  const having = (key: 'role' | 'lastResort') =>
    table.unread.filter((column) => column[key] === role && isOfUse(role, column, table));
  const found = having('role').length > 0 ? having('role') : having('lastResort');
  if (found.length === 0 || role === 'resource2') return found;
  const chosen = choose(role, found, table);
  // An operation in ERPNext names either a workstation or a type of workstation.
  const types = table.unread.filter((column) => column !== chosen && column.stem === 'workstationtype');
  return role === 'resource' ? [chosen, ...types] : [chosen];
}

/** A column `Operation` that does not number the steps names them. A `Description` may be that of the part instead. */
function operationNames(table: Table): RoutingColumn[] {
  const ofSteps = table.unread.filter(({ role, lastResort }) => (role ?? lastResort) === 'step');
  const descriptions = table.unread.filter(({ role }) => role === 'operation');
  const candidates = [...ofSteps, ...descriptions].slice(0, MOST_RIVALS);
  const found =
    candidates.find((column) => variesInAPart(column, table)) ?? candidates.find(({ stem }) => stem === 'operation');
  return found ? [found] : [];
}

function isOfUse(role: ColumnRole, column: RoutingColumn, { body, columns, unread }: Table): boolean {
  if (role === 'capacity2') return columns.has('resource2');
  const values = valuesIn(column, body).filter(isFilled);
  // Breakdowns need both times.
  if (role === 'mtbf' && !columns.has('mttr') && !unread.some((other) => other.role === 'mttr')) return false;
  if (role === 'mttr' && !columns.has('mtbf')) return false;
  if (['quantity', 'efficiency', 'yield', 'scrap'].includes(role)) return values.some((value) => /\p{Nd}/u.test(value));
  if (role === 'cost' || role === 'price')
    return values.some((value) => /\p{Nd}/u.test(value)) && !hasRunningCosts(column, body);
  if (role === 'unit') {
    // Beside a base quantity, `M` means metres and not minutes.
    const isOfQuantity = unread.some((other) => other.role === 'quantity' && other.index === column.index - 1);
    return !values.every((value) => isAmountUnit(value) || (isOfQuantity && /^m$/i.test(value)));
  }
  return (
    role !== 'step' || isMostlyNumbered(values) || values.some((value) => STEP_NUMBER.test(value.normalize('NFKC')))
  );
}

function isMostlyNumbered(values: string[]): boolean {
  return values.filter((value) => /^\d|^(op|step)\W*\d/i.test(value)).length > values.length / 2;
}

/** Of several columns with a fitting heading, picks the one that the cells leave no doubt about. */
function choose(role: ColumnRole, found: RoutingColumn[], table: Table): RoutingColumn {
  if (found.length === 1) return found[0];
  const { header, body, columns } = table;
  const besideTime = found.find(({ index }) => index - 1 === columns.get('time')?.[0].index);
  if (role === 'unit' && besideTime) return besideTime;
  const isPlausible = (column: RoutingColumn) => {
    const values = valuesIn(column, body).filter(isFilled);
    // SAP's `Sequence` is 0 throughout the main sequence of a routing.
    return role === 'step'
      ? isMostlyNumbered(values) && values.some((value) => Number(value) !== 0)
      : values.length > 0;
  };
  const plausible = found.length > MOST_RIVALS ? found : found.filter(isPlausible);
  // An `Order` number is the same all through a part, while the operations beside it change.
  const isOutdone = (column: RoutingColumn) =>
    role === 'step' && !variesInAPart(column, table) && found.some((rival) => variesInAPart(rival, table));
  if (plausible.length === 1 && !isOutdone(plausible[0])) return plausible[0];
  // `Part no.` and `Part name` that go together give the same plant.
  const [first, second] = found;
  if (found.length === 2 && first.stem === second.stem && first.title !== second.title) {
    const [a, b] = found.map((column) => valuesIn(column, body));
    const sizes = [a, b, a.map((value, row) => `${value}\n${b[row]}`)].map((values) => new Set(values).size);
    if ((role === 'process' || role === 'resource') && new Set(sizes).size === 1) return first;
  }
  const titles = listed(
    found.map(({ title }) => title),
    ' and ',
  );
  const message = `Row ${header.number}: ${titles} could each give the ${role}.`;
  throw new OpenQuestion('ambiguous', message, whichColumn(role, found), placeAt(header.number, second.index + 1));
}
