import type { ColumnRole, LaneColumnRole } from '../../report/import.js';
import { OpenQuestion, type Remedy } from '../question.js';
import { placeAt, quoted } from '../source.js';
import type { RoutingColumn } from './columns.js';
import { rowFault, UNCALCULATED, type GridCell, type GridRow } from './grid.js';
import { CellFault, DecimalDoubt } from './numbers.js';

const SPREADSHEET_ERROR = /^#(N\/A|NV|[A-Z/0]+[!?]|#+)$/;
export const NOTHING = /^([-–—]|n\/?a|none)?$/i;
/** `NA` and `None` can be names. */
const NO_NAME = /^([-–—]|n\/a)?$/i;

const WHICH_DECIMAL_MARK: Remedy = {
  question: {
    text: 'Which decimal mark does the table use?',
    answers: [
      { label: 'A point, as in 2.5', options: { decimal: 'point' } },
      { label: 'A comma, as in 2,5', options: { decimal: 'comma' } },
    ],
  },
  flagAdvice: 'Say which with --decimal point or --decimal comma.',
};

type CellParser<Value> = (cell: GridCell, column: RoutingColumn) => Value;

/** Reads the cells of one row by their roles, and turns a fault in one into a refusal that names its place. */
export class RowCells<Role extends ColumnRole | LaneColumnRole = ColumnRole> {
  constructor(
    readonly row: GridRow,
    private readonly columns: Map<Role, RoutingColumn[]>,
  ) {}

  text(role: Role): string {
    const index = this.columns.get(role)?.[0].index;
    return index === undefined ? '' : String(this.row.cells[index] ?? '');
  }

  required<Value>(role: Role, read: CellParser<Value>): Value {
    const value = this.optional(role, read);
    if (value !== undefined) return value;
    throw rowFault(this.row, this.columns.get(role)?.[0].index ?? 0, `the ${role} is missing.`);
  }

  optional<Value>(role: Role, read: CellParser<Value>, column = this.columns.get(role)?.[0]): Value | undefined {
    const { row } = this;
    const cell = (column && row.cells[column.index]) ?? '';
    const isName = ['process', 'resource', 'from', 'to'].includes(role);
    if (!column || (isName ? NO_NAME : NOTHING).test(String(cell))) return undefined;
    try {
      if (cell === UNCALCULATED)
        throw new CellFault('is a formula without a stored result. Open the workbook in a spreadsheet, and save it.');
      if (SPREADSHEET_ERROR.test(String(cell)))
        throw new CellFault("is a formula's error. Mend it in the spreadsheet.");
      const label = row.unreadLabels?.get(column.index);
      if (label && ['time', 'sd', 'mtbf', 'mttr'].includes(role))
        throw new CellFault(`is shown with ${quoted(label)}, which is not a unit of time. Use ms, s, min, h or d.`);
      return read(isName || role === 'resource2' || role === 'uses' ? cell : plainDigits(cell), column);
    } catch (error) {
      if (!(error instanceof CellFault)) throw error;
      const fault = rowFault(row, column.index, `the ${role} ${quoted(cell)} ${error.message}`);
      if (!(error instanceof DecimalDoubt)) throw fault;
      throw new OpenQuestion('ambiguous', fault.message, WHICH_DECIMAL_MARK, placeAt(row.number, column.index + 1));
    }
  }
}

/** East Asian keyboards give digits and signs in full width. */
export function plainDigits(cell: GridCell): GridCell {
  return typeof cell === 'string' ? cell.replace(/[\uff01-\uff5e]/g, (wide) => wide.normalize('NFKC')) : cell;
}
