import { figure } from '../../wording/numbers.js';
import type { DraftResource } from '../draft.js';
import { placeAt, quoted, type Warnings } from '../source.js';
import { valuesIn, type Table } from './columns.js';
import { rowFault, type GridCell, type GridRow } from './grid.js';
import { CellFault, durationText, secondsIn, type Duration, type NumberReader } from './numbers.js';
import type { RowCells } from './row-cells.js';

const FAILURE_ROLES = ['mtbf', 'mttr'] as const;
const NOT_A_COUNT = 'The column must give a share of the parts, and not their number.';

export type FailureTimes = Partial<Record<(typeof FAILURE_ROLES)[number], Duration>>;

/** Reads what a row says of scrap and breakdowns. */
export class LossReader {
  private readonly isScrapInPercent: boolean;
  private isScrapDoubtful: boolean;

  constructor(
    private readonly table: Table,
    private readonly numbers: NumberReader,
    private readonly warnings: Warnings,
  ) {
    const scrap = table.columns.get('scrap')?.[0];
    const isOneOrMore = (value: string) => /^0*[1-9][\d.,]*$/.test(value);
    this.isScrapDoubtful = !scrap?.isPercent;
    this.isScrapInPercent = scrap !== undefined && (scrap.isPercent || valuesIn(scrap, table.body).some(isOneOrMore));
    for (const { remark, title, index } of FAILURE_ROLES.flatMap((role) => table.columns.get(role) ?? [])) {
      if (remark === undefined) continue;
      const cause = `has ${quoted(remark)}, which is not a unit of time. Use ms, s, min, h or d.`;
      throw rowFault(table.header, index, `the heading ${quoted(title)} ${cause}`);
    }
  }

  /** Gives the share of the parts that are good, or undefined if all are. */
  yieldOf(cells: RowCells): number | undefined {
    const good = cells.optional('yield', (cell) => {
      // No operation has a yield of 1% or less, so `98%`, `98` and `0.98` all mean the same.
      const plain = this.numbers.share(cell, false);
      const share = plain > 1 && !hasPercentSign(cell) ? plain / 100 : plain;
      if (share > 1) throw new CellFault(`is above 100%. ${NOT_A_COUNT}`);
      if (share === 0) throw new CellFault('leaves no good part. If none is scrapped, leave the cell empty.');
      return share;
    });
    const unscrapped = cells.optional('scrap', (cell, { index }) => {
      const share = this.numbers.share(cell, this.isScrapInPercent);
      if (share >= 1) throw new CellFault(`leaves no good part. ${NOT_A_COUNT}`);
      if (share > 0 && !hasPercentSign(cell)) this.warnOfScale(cell, share, cells.row, index);
      return 1 - share;
    });
    if (good !== undefined && unscrapped !== undefined && Math.abs(good - unscrapped) > 1e-3) {
      const message = `the yield ${quoted(cells.text('yield'))} and the scrap ${quoted(cells.text('scrap'))} do not add up to 100%. Keep one of them.`;
      throw rowFault(cells.row, this.table.columns.get('scrap')?.[0].index ?? 0, message, 'ambiguous');
    }
    const share = Number(figure(good ?? unscrapped ?? 1, 12));
    return share < 1 ? share : undefined;
  }

  /** Business software writes 0 for a machine that has not failed yet. */
  failuresOf(cells: RowCells, hasResource: boolean): FailureTimes {
    const [mtbf, mttr] = FAILURE_ROLES.map((role) =>
      cells.optional(role, (cell, { unit }) => {
        const time = this.numbers.duration(cell, unit);
        if (time.amount > 0 && !hasResource) throw new CellFault('belongs to no resource, since the row names none.');
        return time.amount > 0 ? time : undefined;
      }),
    );
    return { mtbf, mttr };
  }

  /** A figure beside only a part's name does not say where the parts are lost. */
  warnOfPartsLosses(heading: RowCells): void {
    for (const role of ['yield', 'scrap', ...FAILURE_ROLES] as const) {
      const [text, { number }] = [heading.text(role), heading.row];
      if (!/[1-9]/.test(text)) continue;
      const message = `Row ${number}: the ${role} ${quoted(text)} is left out, because the row is no operation. Put it in the row of the operation that it belongs to.`;
      this.warnings.add('left-out', message, placeAt(number, (this.table.columns.get(role)?.[0].index ?? 0) + 1));
    }
  }

  private warnOfScale(cell: GridCell, share: number, row: GridRow, column: number): void {
    if (!this.isScrapDoubtful) return;
    this.isScrapDoubtful = false;
    const message = `Row ${row.number}: the scrap ${quoted(cell)} is taken to be ${figure(100 * share)}%, and the other rows alike. To be sure, write % in the cells or the header.`;
    this.warnings.add('doubtful-row', message, placeAt(row.number, column + 1));
  }
}

function hasPercentSign(cell: GridCell): boolean {
  return String(cell).endsWith('%');
}

/**
 * Gives the breakdowns of a resource. Any of its rows may give either time, as long as they agree.
 * @param timed This is an operation that takes time. It shows whether the table's times have units.
 */
export function breakdownsOf(
  name: string,
  uses: { row: GridRow; failures?: FailureTimes }[],
  timed: { row: GridRow; time: Duration } | undefined,
  { columns }: Table,
): DraftResource['breakdowns'] {
  const fault = (row: GridRow, role: keyof FailureTimes, message: string, code?: string) =>
    rowFault(row, columns.get(role)?.[0].index ?? 0, `the ${role} of ${quoted(name)} ${message}`, code);
  const [mtbf, mttr] = FAILURE_ROLES.map((role) => {
    const given = uses.flatMap(({ row, failures }) => (failures?.[role] ? { row, time: failures[role] } : []));
    for (const { row, time } of given) {
      if (timed && !time.unit !== !timed.time.unit) {
        const difference = time.unit
          ? 'has a unit, but the time in row # has none'
          : 'has no unit, but the time in row # has one';
        const advice = 'Put a unit in each header, as in `MTBF (h)`, or in every cell.';
        throw fault(row, role, `${difference.replace('#', String(timed.row.number))}. ${advice}`, 'ambiguous');
      }
      const [first] = given;
      if (Math.abs(secondsIn(time) / secondsIn(first.time) - 1) > 1e-9)
        throw fault(
          row,
          role,
          `is ${durationText(time)} here, but ${durationText(first.time)} in row ${first.row.number}.`,
          'ambiguous',
        );
    }
    return given.at(0);
  });
  if (mtbf && mttr) return { mtbf: durationText(mtbf.time), mttr: durationText(mttr.time) };
  const lone = mtbf ?? mttr;
  if (!lone) return undefined;
  throw fault(lone.row, mtbf ? 'mttr' : 'mtbf', 'is missing. Give both times above 0, or neither if it never fails.');
}
