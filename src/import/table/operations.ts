import type { ColumnRole, ImportOptions } from '../../report/import.js';
import { figure } from '../../wording/numbers.js';
import { MOST_NEEDS } from '../limits.js';
import { listed, placeAt, quoted, requireAtMost, type Warnings } from '../source.js';
import type { RoutingColumn, Table } from './columns.js';
import { demandIn, type StatedDemand } from './demand.js';
import { isFilled, rowFault, type GridCell, type GridRow } from './grid.js';
import { LossReader, type FailureTimes } from './losses.js';
import { MoneyReader } from './money.js';
import { CellFault, NumberReader, secondsIn, type Duration } from './numbers.js';
import { NOTHING, plainDigits, RowCells } from './row-cells.js';
import { writtenOut } from './shorthand.js';
import { isAmountUnit, unitOf, type TableUnit } from './units.js';
import { readHeading, STEP_NUMBER } from './vocabulary.js';

const NUMERIC: ColumnRole[] = [
  'time',
  'capacity',
  'capacity2',
  'cv',
  'scv',
  'sd',
  'demand',
  'quantity',
  'efficiency',
  'yield',
  'scrap',
  'mtbf',
  'mttr',
  'cost',
  'price',
];
const TOTAL = /\b(total|totals|subtotal|sum|summe|gesamt)\b/i;
const ONLY_TOTAL = /^(grand |sub-?)?(totals?|sum|summe|gesamt(summe)?):?$/i;
/** People and programs write these words for an empty cell, but they can be names too. */
const PERHAPS_EMPTY = /^(none|null|nan|false)$/i;
/** Real operations stay far below these, so a greater figure is probably in per cent. */
const [LARGEST_LIKELY_CV, LARGEST_LIKELY_EFFICIENCY] = [5, 2];

/** An operation is one row of the table. */
export interface RoutingOperation {
  row: GridRow;
  process: string;
  /** The part's name stands in this row, or on a row of its own just above. */
  namesProcess: boolean;
  /** A table need not number its steps. */
  step?: { order: number; label: string };
  name?: string;
  /** A delay has none. */
  resources: { name: string; capacity?: number; failures?: FailureTimes; price?: number }[];
  /** This is the time for one part. */
  time: Duration;
  /** `cv` is the coefficient of variation. */
  cv?: number;
  demand?: StatedDemand;
  /** This is paid once if the operation is kept. */
  cost?: number;
  /** This is the share of the parts that are good, if some are not. */
  yield?: number;
  /** These cells name the steps that come before. */
  predecessors: string[];
}

export function readOperations(
  table: Table,
  { delimiter, decimal }: Pick<ImportOptions, 'decimal'> & { delimiter?: string },
  warnings: Warnings,
): RoutingOperation[] {
  requireAtMost(MOST_NEEDS, table.body.length * (table.columns.get('resource2')?.length ?? 0), 'cells with resources');
  const numeric = NUMERIC.flatMap((role) => table.columns.get(role) ?? []);
  const cells = table.body.flatMap((row) => numeric.map(({ index }) => plainDigits(row.cells[index] ?? '')));
  const reader = new OperationReader(table, new NumberReader(cells, delimiter, decimal), warnings);
  const operations = writtenOut(table).flatMap((row) => reader.read(row, delimiter) ?? []);
  reader.leaveOutHeading();
  if (operations.length === 0) throw rowFault(table.header, 0, 'no operations follow the header.');
  // A table of nothing but delays has lost its machines somewhere.
  if (operations.every(({ resources }) => resources.length === 0))
    throw rowFault(
      operations[0].row,
      table.columns.get('resource')?.[0].index ?? 0,
      'the resource is missing, as it is in every row.',
    );
  return operations;
}

class OperationReader {
  private process?: string;
  /** A heading is a row with only a part's name, and perhaps its demand, whose operations have not come yet. */
  private heading?: RowCells;
  private unit?: TableUnit;
  /** This is the last operation, if its part was named beside an operation and not on a row of its own. */
  private previous?: RoutingOperation;
  /** This is the base quantity that stands in the row which names the present part. */
  private quantityOfPart?: number;
  private last?: RoutingOperation;
  private readonly losses: LossReader;
  private readonly money: MoneyReader;

  constructor(
    private readonly table: Table,
    private readonly numbers: NumberReader,
    private readonly warnings: Warnings,
  ) {
    this.losses = new LossReader(table, numbers, warnings);
    this.money = new MoneyReader(numbers);
    const { unit, impliedUnit, remark, isRate, title = '', index = 0 } = this.column('time') ?? {};
    this.unit = unit ?? impliedUnit;
    const fault = (cause: string) => rowFault(table.header, index, `the heading ${quoted(title)} ${cause}`);
    if (isRate) throw fault('gives a rate. Add a column with the time for one part.');
    if (remark !== undefined)
      throw fault(`has ${quoted(remark)}, which is not a unit of time. Use ms, s, min, h or d, or none.`);
  }

  read(row: GridRow, delimiter?: string): RoutingOperation | undefined {
    const { header, columns } = this.table;
    const cells = new RowCells(row, columns);
    if (row.cells.join('\n') === header.cells.join('\n') || this.readFurtherPredecessor(cells) || this.readAside(cells))
      return undefined;
    const beyond = row.cells.findLastIndex(isFilled);
    if (delimiter && header.cells.length > 0 && beyond >= header.cells.length) {
      const advice = `Put quotation marks around a name or number that contains ${delimiter === '\t' ? 'a tab' : quoted(delimiter)}.`;
      throw rowFault(row, beyond, `it has more cells than the header. ${advice}`);
    }
    const named = cells.optional('process', String);
    if (named !== undefined && named !== this.process) this.beginPart();
    const process = (this.process = named ?? this.process ?? cells.required('process', String));
    const step = columns.has('step') ? cells.required('step', (cell) => stepOf(cell, this.numbers)) : undefined;
    if (named === undefined) this.requireNoNote(step);
    const resources = this.resources(cells);
    const unit = cells.optional('unit', (cell) => unitIn(cell, this.column('time')?.unit)) ?? this.unit;
    const stated = cells.required('time', (cell) => this.numbers.duration(cell, unit));
    const namingRow = this.heading ?? (named === undefined ? undefined : cells);
    const amount = stated.amount / this.baseQuantity(cells, namingRow) / this.efficiency(cells);
    if (!Number.isFinite(amount))
      throw rowFault(row, this.column('time')?.index ?? 0, 'the time for one part is too large.');
    const operation = {
      row,
      process,
      namesProcess: namingRow !== undefined,
      step,
      name: NOTHING.test(cells.text('operation')) ? undefined : cells.text('operation'),
      resources,
      time: { ...stated, amount },
      cv: this.variability(cells, stated, unit),
      demand: this.demand(cells) ?? (this.heading && this.demand(this.heading)),
      cost: this.sum(cells, 'cost'),
      yield: this.losses.yieldOf(cells),
      predecessors: [cells.optional('predecessors', String) ?? []].flat(),
    };
    this.last = operation;
    if (this.heading) this.losses.warnOfPartsLosses(this.heading);
    this.previous = !this.heading && (named !== undefined || this.previous) ? operation : undefined;
    this.heading = undefined;
    return operation;
  }

  leaveOutHeading(): void {
    if (this.heading) this.leaveOut(this.heading.row);
    this.heading = undefined;
  }

  private beginPart(): void {
    this.leaveOutHeading();
    this.quantityOfPart = this.last = undefined;
  }

  /** Odoo gives each further predecessor a row of its own. */
  private readFurtherPredecessor(cells: RowCells): boolean {
    const cell = cells.row.cells.filter(isFilled).length === 1 ? cells.optional('predecessors', String) : undefined;
    if (cell === undefined || !this.last) return false;
    this.last.predecessors.push(cell);
    return true;
  }

  /** A note in the parts' column would cut a part in two. It shows in steps that go on counting. */
  private requireNoNote(step: RoutingOperation['step']): void {
    const { heading, previous, process = '' } = this;
    if (!heading || !previous || process === previous.process) return;
    if (step && previous.step && step.order <= previous.step.order) return;
    const message = `${quoted(process)} could be a new part, or a note within ${quoted(previous.process)}. Name the part in the next row too.`;
    throw rowFault(heading.row, this.column('process')?.index ?? 0, message, 'ambiguous');
  }

  /** Deals with a row that is no operation: a part's name, a line of units, a total or a note. */
  private readAside(cells: RowCells): boolean {
    const { row } = cells;
    const hasSteps = this.table.columns.has('step');
    const [process, resource, time] = [cells.text('process'), cells.text('resource'), cells.text('time')];
    const step = cells.text(hasSteps ? 'step' : 'operation');
    const isNumbered = hasSteps && /\d/.test(step);
    const looksLikeOperation = /\d/.test(time) && (hasSteps ? isNumbered : isFilled(resource));
    const isComment = /^(#|\/\/)/.test(String(row.cells.find(isFilled))) && !looksLikeOperation;
    const labels = [process, step, resource].filter(isFilled);
    // A row of totals may add up the steps' numbers too.
    const isTotal = isNumbered
      ? !resource && TOTAL.test(process) && process !== this.process
      : (labels.length === 1 && TOTAL.test(labels[0])) || [step, resource].some((label) => ONLY_TOTAL.test(label));
    if (!isComment && !isTotal && !(NOTHING.test(step) && NOTHING.test(resource))) return false;
    const { unit, stem } = readHeading(time.replace(/[()[\]]/g, ''));
    if (isComment || isTotal || !(process || time)) this.leaveOut(row);
    else if (unit && stem === '' && this.process === undefined) this.unit = unit;
    else if (time && process) return false;
    else if (time) this.leaveOut(row);
    else {
      this.beginPart();
      [this.process, this.heading] = [process, cells];
    }
    return true;
  }

  private leaveOut(row: GridRow): void {
    const message = `Row ${row.number} (${listed(row.cells.filter(isFilled))}) is no operation, and is left out.`;
    this.warnings.add('left-out', message, placeAt(row.number));
  }

  private resources(cells: RowCells): RoutingOperation['resources'] {
    const capacity = (role: ColumnRole) =>
      cells.optional(role, (cell) => {
        const value = this.numbers.number(cell);
        if (!Number.isInteger(value) || value < 1) throw new CellFault('is not a whole number of 1 or more.');
        return value;
      });
    const names = (role: ColumnRole) =>
      (this.table.columns.get(role) ?? []).map((column) => cells.optional(role, String, column));
    const main = names('resource').find((name) => name !== undefined);
    if (main !== undefined && PERHAPS_EMPTY.test(main)) {
      const message = `Row ${cells.row.number}: ${quoted(main)} is taken to be the name of a resource. If the step needs none, leave the cell empty.`;
      this.warnings.add('doubtful-row', message, placeAt(cells.row.number));
    }
    const further = names('resource2').flatMap((name, position) =>
      name === undefined ? [] : { name, capacity: position === 0 ? capacity('capacity2') : undefined },
    );
    const failures = this.losses.failuresOf(cells, main !== undefined);
    const price = this.sum(cells, 'price');
    if (main === undefined && price)
      throw rowFault(cells.row, this.column('price')?.index ?? 0, 'it has a price, but no resource.');
    return main === undefined ? further : [{ name: main, capacity: capacity('capacity'), failures, price }, ...further];
  }

  /** Gives the number of parts that the row's time is for. */
  private baseQuantity(cells: RowCells, namingRow?: RowCells): number {
    const read = (from: RowCells) =>
      from.optional('quantity', (cell) => this.numbers.quantity(withoutAmountUnit(cell)));
    if (namingRow) this.quantityOfPart = read(namingRow) ?? this.quantityOfPart;
    const own = read(cells) ?? this.column('time')?.baseQuantity;
    if (own !== undefined) return own;
    const { quantityOfPart = 1 } = this;
    if (this.column('quantity')?.isOfPart) return quantityOfPart;
    if (quantityOfPart !== 1) {
      const message = `Row ${cells.row.number} has no base quantity, so its time is taken to be for one part, and not for ${quantityOfPart} as above.`;
      this.warnings.add('doubtful-row', message, placeAt(cells.row.number));
    }
    return 1;
  }

  /** `80%`, `80` and `0.8` all mean the same. */
  private efficiency(cells: RowCells): number {
    const read = (cell: GridCell) => {
      const value = this.numbers.positive(withoutPercent(cell));
      return value > LARGEST_LIKELY_EFFICIENCY || cell !== withoutPercent(cell) ? value / 100 : value;
    };
    return cells.optional('efficiency', read) ?? 1;
  }

  private demand(cells: RowCells): StatedDemand | undefined {
    return cells.optional('demand', (cell, column) =>
      demandIn(cell, column, this.numbers, cells.row.unreadLabels?.get(column.index)),
    );
  }

  private sum(cells: RowCells, role: 'cost' | 'price'): number | undefined {
    return cells.optional(role, (cell, { title }) => this.money.sum(cell, title));
  }

  private variability(cells: RowCells, time: Duration, unit?: TableUnit): number | undefined {
    const { row } = cells;
    const given = [
      cells.optional('cv', (cell, { isPercent }) => {
        if (/^(fixed|constant|deterministic)$/i.test(String(cell))) return 0;
        return /^exp(onential)?$/i.test(String(cell)) ? 1 : this.numbers.share(cell, isPercent);
      }),
      cells.optional('scv', (cell) => Math.sqrt(this.numbers.number(cell))),
      cells.optional('sd', (cell, column) => {
        const spread = this.numbers.duration(cell, column.unit ?? unit);
        if (spread.amount === 0 || time.amount === 0) return 0;
        if (!spread.unit !== !time.unit) throw new CellFault('and the time must both have a unit, or neither.');
        return secondsIn(spread) / secondsIn(time);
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
}

function withoutPercent(cell: GridCell): GridCell {
  return typeof cell === 'string' ? cell.replace(/ ?%$/, '') : cell;
}

function withoutAmountUnit(cell: GridCell): GridCell {
  return typeof cell === 'string'
    ? cell.replace(/ ?(\p{L}{1,6}\.?)$/u, (all, unit: string) => (isAmountUnit(unit) ? '' : all))
    : cell;
}

function stepOf(cell: GridCell, numbers: NumberReader): NonNullable<RoutingOperation['step']> {
  const label = String(cell);
  const digits = STEP_NUMBER.exec(label)?.[1];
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
