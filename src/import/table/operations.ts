import type { ColumnRole, ImportOptions, ImportQuestion } from '../../report/import.js';
import { figure } from '../../wording/numbers.js';
import { MOST_NEEDS } from '../limits.js';
import { OpenQuestion } from '../question.js';
import { listed, placeAt, quoted, requireAtMost, type Warnings } from '../source.js';
import { isFilled, rowFault, UNCALCULATED, type Grid, type GridCell, type GridRow } from './grid.js';
import { tableIn, type RoutingColumn, type Table } from './header.js';
import { CellFault, DecimalDoubt, NumberReader, SECONDS, type Duration } from './numbers.js';
import { writtenOut } from './shorthand.js';
import { readHeading, unitOf, type TableUnit } from './vocabulary.js';

const NUMERIC: ColumnRole[] = ['time', 'capacity', 'capacity2', 'cv', 'scv', 'sd', 'demand'];
const SPREADSHEET_ERROR = /^#(N\/A|NV|[A-Z/0]+[!?]|#+)$/;
const NOTHING = /^([-–—]|n\/?a|none)?$/i;
/** `NA` and `None` can be names. */
const NO_NAME = /^([-–—]|n\/a)?$/i;
const TOTAL = /\b(total|totals|subtotal|sum|summe|gesamt)\b/i;
const ONLY_TOTAL = /^(grand |sub-?)?(totals?|sum|summe|gesamt(summe)?):?$/i;
/** Real operations stay far below this, so a greater figure is probably in per cent. */
const LARGEST_LIKELY_CV = 5;
const WHICH_DECIMAL_MARK: ImportQuestion = {
  text: 'Which decimal mark does the table use?',
  answers: [
    { label: 'A point, as in 2.5', options: { decimal: 'point' } },
    { label: 'A comma, as in 2,5', options: { decimal: 'comma' } },
  ],
};

/** One row of the table, read. */
export interface RoutingOperation {
  row: GridRow;
  process: string;
  step: { order: number; label: string };
  resources: { name: string; capacity?: number }[];
  time: Duration;
  /** The coefficient of variation. */
  cv?: number;
  demand?: number;
}

export function readOperations(grid: Grid, options: ImportOptions, warnings: Warnings): RoutingOperation[] {
  const table = tableIn(grid.rows, options.columns, warnings);
  requireAtMost(MOST_NEEDS, table.body.length * (table.columns.get('resource2')?.length ?? 0), 'cells with resources');
  const numeric = NUMERIC.flatMap((role) => table.columns.get(role) ?? []);
  const cells = table.body.flatMap((row) => numeric.map(({ index }) => plainDigits(row.cells[index] ?? '')));
  const reader = new OperationReader(table, new NumberReader(cells, grid.delimiter, options.decimal), warnings);
  const operations = writtenOut(table).flatMap((row) => reader.read(row, grid.delimiter) ?? []);
  reader.leaveOutHeading();
  if (operations.length === 0) throw rowFault(table.header, 0, 'no operations follow the header.');
  return operations;
}

class OperationReader {
  private process?: string;
  /** A row with only a part's name, and perhaps its demand, whose operations have not come yet. */
  private heading?: GridRow;
  private unit?: TableUnit;
  /** The last operation, if its part was named beside an operation and not on a row of its own. */
  private previous?: RoutingOperation;

  constructor(
    private readonly table: Table,
    private readonly numbers: NumberReader,
    private readonly warnings: Warnings,
  ) {
    const { unit, remark, isRate, title = '', index = 0 } = this.column('time') ?? {};
    this.unit = unit;
    const fault = (cause: string) => rowFault(table.header, index, `the heading ${quoted(title)} ${cause}`);
    if (isRate) throw fault('gives a rate. Add a column with the time for one part.');
    if (remark !== undefined)
      throw fault(`has ${quoted(remark)}, which is not a unit of time. Use ms, s, min, h or d, or none.`);
  }

  read(row: GridRow, delimiter?: string): RoutingOperation | undefined {
    const { header } = this.table;
    if (row.cells.join('\n') === header.cells.join('\n') || this.readAside(row)) return undefined;
    const beyond = row.cells.findLastIndex(isFilled);
    if (delimiter && header.cells.length > 0 && beyond >= header.cells.length) {
      const advice = `Put quotation marks around a name or number that contains ${delimiter === '\t' ? 'a tab' : quoted(delimiter)}.`;
      throw rowFault(row, beyond, `it has more cells than the header. ${advice}`);
    }
    const named = this.optional(row, 'process', String);
    if (named !== undefined && named !== this.process) this.leaveOutHeading();
    const process = (this.process = named ?? this.process ?? this.required(row, 'process', String));
    const step = this.required(row, 'step', (cell) => stepOf(cell, this.numbers));
    if (named === undefined) this.requireNoNote(step);
    const resources = this.resources(row);
    const unit = this.optional(row, 'unit', (cell) => unitIn(cell, this.column('time')?.unit)) ?? this.unit;
    const time = this.required(row, 'time', (cell) => this.numbers.duration(cell, unit));
    const demand = this.demand(row) ?? (this.heading && this.demand(this.heading));
    const operation = { row, process, step, resources, time, cv: this.variability(row, time, unit), demand };
    this.previous = !this.heading && (named !== undefined || this.previous) ? operation : undefined;
    this.heading = undefined;
    return operation;
  }

  leaveOutHeading(): void {
    if (this.heading) this.leaveOut(this.heading);
    this.heading = undefined;
  }

  /** A note in the parts' column would cut a part in two. It shows in steps that go on counting. */
  private requireNoNote({ order }: RoutingOperation['step']): void {
    const { heading, previous, process = '' } = this;
    if (!heading || !previous || process === previous.process || order <= previous.step.order) return;
    const message = `${quoted(process)} could be a new part, or a note within ${quoted(previous.process)}. Name the part in the next row too.`;
    throw rowFault(heading, this.column('process')?.index ?? 0, message, 'ambiguous');
  }

  /** Deals with a row that is no operation: a part's name, a line of units, a total or a note. */
  private readAside(row: GridRow): boolean {
    const [process, step, resource, time] = (['process', 'step', 'resource', 'time'] as const).map((role) =>
      String(this.cell(row, this.column(role))),
    );
    const filled = row.cells.filter(isFilled).map(String);
    const isComment = /^(#|\/\/)/.test(filled[0]) && !(/\d/.test(step) && /\d/.test(time));
    // A row of totals may add up the steps' numbers too.
    const isTotal = /\d/.test(step)
      ? !resource && ONLY_TOTAL.test(process)
      : [process, step, resource].filter(isFilled).length === 1 && TOTAL.test(process + step + resource);
    if (!isComment && !isTotal && !(NOTHING.test(step) && NOTHING.test(resource))) return false;
    const { unit, stem } = readHeading(time.replace(/[()[\]]/g, ''));
    if (isComment || isTotal || !(process || time)) this.leaveOut(row);
    else if (unit && stem === '' && this.process === undefined) this.unit = unit;
    else if (time && process) return false;
    else if (time) this.leaveOut(row);
    else {
      this.leaveOutHeading();
      [this.process, this.heading] = [process, row];
    }
    return true;
  }

  private leaveOut(row: GridRow): void {
    const message = `Row ${row.number} (${listed(row.cells.filter(isFilled))}) is no operation, and is left out.`;
    this.warnings.add('left-out', message, placeAt(row.number));
  }

  private resources(row: GridRow): RoutingOperation['resources'] {
    const capacity = (role: ColumnRole) =>
      this.optional(row, role, (cell) => {
        const value = this.numbers.number(cell);
        if (!Number.isInteger(value) || value < 1) throw new CellFault('is not a whole number of 1 or more.');
        return value;
      });
    const further = (this.table.columns.get('resource2') ?? []).flatMap((column, position) => {
      const name = this.optional(row, 'resource2', String, column);
      return name === undefined ? [] : { name, capacity: position === 0 ? capacity('capacity2') : undefined };
    });
    return [{ name: this.required(row, 'resource', String), capacity: capacity('capacity') }, ...further];
  }

  private demand(row: GridRow): number | undefined {
    // Only proportions matter, so 60% stays 60.
    return this.optional(row, 'demand', (cell) =>
      this.numbers.number(typeof cell === 'string' ? cell.replace(/ ?%$/, '') : cell),
    );
  }

  private variability(row: GridRow, time: Duration, unit?: TableUnit): number | undefined {
    const given = [
      this.optional(row, 'cv', (cell, { isPercent }) => {
        if (/^(fixed|constant|deterministic)$/i.test(String(cell))) return 0;
        return /^exp(onential)?$/i.test(String(cell)) ? 1 : this.numbers.share(cell, isPercent);
      }),
      this.optional(row, 'scv', (cell) => Math.sqrt(this.numbers.number(cell))),
      this.optional(row, 'sd', (cell, column) => {
        const spread = this.numbers.duration(cell, column.unit ?? unit);
        if (spread.amount === 0 || time.amount === 0) return 0;
        if (!spread.unit !== !time.unit) throw new CellFault('and the time must both have a unit, or neither.');
        return (spread.amount * SECONDS[spread.unit ?? 's']) / (time.amount * SECONDS[time.unit ?? 's']);
      }),
    ].filter((cv) => cv !== undefined);
    if (given.some((cv) => Math.abs(cv - given[0]) > 0.01))
      throw rowFault(row, 0, 'its columns give different variabilities. Keep one of them.', 'ambiguous');
    if (given[0] > LARGEST_LIKELY_CV) {
      const message = `Row ${row.number}: the standard deviation is taken to be ${figure(given[0])} times the mean. If that figure is in per cent, write % in the cell or the header.`;
      this.warnings.add('large-variability', message, placeAt(row.number));
    }
    return given[0];
  }

  private column(role: ColumnRole): RoutingColumn | undefined {
    return this.table.columns.get(role)?.[0];
  }

  private cell(row: GridRow, column?: RoutingColumn): GridCell {
    return (column && row.cells[column.index]) ?? '';
  }

  private required<Value>(row: GridRow, role: ColumnRole, read: (cell: GridCell) => Value): Value {
    const value = this.optional(row, role, read);
    if (value === undefined) throw rowFault(row, this.column(role)?.index ?? 0, `the ${role} is missing.`);
    return value;
  }

  private optional<Value>(
    row: GridRow,
    role: ColumnRole,
    read: (cell: GridCell, column: RoutingColumn) => Value,
    column = this.column(role),
  ): Value | undefined {
    const cell = this.cell(row, column);
    const isName = role === 'process' || role === 'resource';
    if (!column || (isName ? NO_NAME : NOTHING).test(String(cell))) return undefined;
    try {
      if (cell === UNCALCULATED)
        throw new CellFault('is a formula without a stored result. Open the workbook in a spreadsheet, and save it.');
      if (SPREADSHEET_ERROR.test(String(cell)))
        throw new CellFault("is a formula's error. Mend it in the spreadsheet.");
      return read(isName || role === 'resource2' ? cell : plainDigits(cell), column);
    } catch (error) {
      if (!(error instanceof CellFault)) throw error;
      const fault = rowFault(row, column.index, `the ${role} ${quoted(cell)} ${error.message}`);
      if (!(error instanceof DecimalDoubt)) throw fault;
      throw new OpenQuestion('ambiguous', fault.message, WHICH_DECIMAL_MARK, placeAt(row.number, column.index + 1));
    }
  }
}

/** East Asian keyboards give digits and signs in full width. */
function plainDigits(cell: GridCell): GridCell {
  return typeof cell === 'string' ? cell.replace(/[\uff01-\uff5e]/g, (wide) => wide.normalize('NFKC')) : cell;
}

/** `20`, `020`, `2.5` or `Op 20`. */
function stepOf(cell: GridCell, numbers: NumberReader): RoutingOperation['step'] {
  const label = String(cell);
  const digits =
    /^(?:(?:op|operation|step|seq|stage|task|ag|[ost])[ ._#-]{0,2}|[#'])?(\d{1,15}(?:[.,]\d{0,15})?)$/i.exec(
      label,
    )?.[1];
  if (!digits) throw new CellFault('is not a number, so its place in the order is unknown. Number the steps.');
  return { order: numbers.number(typeof cell === 'number' ? cell : digits), label };
}

function unitIn(cell: GridCell, headed?: TableUnit): TableUnit {
  const unit = unitOf(String(cell));
  if (!unit) throw new CellFault('is not a unit of time. Use ms, s, min, h or d.');
  if (headed && unit !== headed)
    throw new CellFault(`differs from the ${headed} in the time's heading. Remove one of them.`);
  return unit;
}
