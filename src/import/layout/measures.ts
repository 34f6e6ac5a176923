import { placeAt, quoted, type Warnings } from '../source.js';
import type { RoutingColumn } from '../table/columns.js';
import type { GridCell, GridRow } from '../table/grid.js';
import { CellFault, type NumberReader } from '../table/numbers.js';

/** Each unit with its size in the first of them. */
type UnitSizes = Map<string, number>;

const FOOT = 0.3048;

export const LENGTHS: UnitSizes = new Map(
  Object.entries({ m: 1, mm: 0.001, cm: 0.01, km: 1000, ft: FOOT, metres: 1, meters: 1, feet: FOOT }),
);

export const SPEEDS: UnitSizes = new Map(
  Object.entries({
    'm/s': 1,
    'mm/s': 0.001,
    'm/min': 1 / 60,
    'km/h': 1 / 3.6,
    'ft/s': FOOT,
    'ft/min': FOOT / 60,
    mph: 0.44704,
    mps: 1,
    kmh: 1 / 3.6,
    kph: 1 / 3.6,
  }),
);

/** Reads a table's lengths and speeds, with the unit in the cell or in the heading, and gives them in m and m/s. */
export class MeasureReader {
  private readonly warned = new Set<RoutingColumn>();

  constructor(
    private readonly numbers: NumberReader,
    private readonly header: GridRow,
    private readonly warnings: Warnings,
  ) {}

  read(cell: GridCell, column: RoutingColumn, units: UnitSizes): number {
    const [digits, own] = split(cell);
    if (own === undefined) this.warnIfPlain(column, units);
    return this.numbers.number(digits) * sizeOf(own ?? unitInHeading(column, units), units);
  }

  /** A coordinate may be negative, and needs no unit while it only serves the drawing. */
  coordinate(cell: GridCell, column: RoutingColumn): number {
    const [digits, own] = split(cell);
    const size = sizeOf(own ?? unitInHeading(column, LENGTHS), LENGTHS);
    if (typeof digits === 'number') return digits * size;
    return (/^[-−]/.test(digits) ? -1 : 1) * this.numbers.number(digits.replace(/^[-−]\s*/, '')) * size;
  }

  warnIfPlain(column: RoutingColumn | undefined, units: UnitSizes): void {
    if (!column || this.warned.has(column) || unitInHeading(column, units) !== undefined) return;
    this.warned.add(column);
    const [usual] = units.keys();
    const message = `Column ${column.title ? quoted(column.title) : column.index + 1} has no unit, and is taken to be in ${usual}.`;
    this.warnings.add('assumed', message, placeAt(this.header.number, column.index + 1));
  }
}

function split(cell: GridCell): [digits: GridCell, unit?: string] {
  const [, digits, unit] = (typeof cell === 'string' && /^(.{0,100}\d) ?(\p{L}[\p{L}/]*)$/u.exec(cell)) || [];
  return unit ? [digits, unit] : [cell];
}

/** Whatever stands in brackets must be a unit. Without brackets, the last word may be one. */
function unitInHeading({ title }: RoutingColumn, units: UnitSizes): string | undefined {
  const text = title
    .slice(0, 200)
    .toLowerCase()
    .replace(/[ _]per[ _]/, '/');
  const last = text.split(/[ _]/).at(-1) ?? '';
  return /[([{](?:in )?([^)\]}]+)/.exec(text)?.[1] ?? (units.has(last) || last.includes('/') ? last : undefined);
}

function sizeOf(unit: string | undefined, units: UnitSizes): number {
  const size = unit === undefined ? 1 : units.get(unit.toLowerCase().replaceAll(' ', ''));
  if (size !== undefined) return size;
  throw new CellFault(
    `is in ${quoted(unit ?? '')}, which is not known. Use ${[...units.keys()].slice(0, 5).join(', ')}.`,
  );
}
