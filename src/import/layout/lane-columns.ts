import { LANE_COLUMN_ROLES, type LaneColumnRole } from '../../report/import.js';
import { badOption } from '../../runtime/settings.js';
import { MOST_STAGES } from '../limits.js';
import { OpenQuestion } from '../question.js';
import { listed, placeAt, quoted, requireAtMost, type Warnings } from '../source.js';
import { columnNamed, valuesIn, whichColumn, type RoutingColumn } from '../table/columns.js';
import { isFilled, type GridRow } from '../table/grid.js';
import { headerIndex, type NamedColumns } from '../table/header.js';
import { laneHeaderIndex, laneRoleOf } from '../table/lane-header.js';
import { plainDigits } from '../table/row-cells.js';
import { readHeading } from '../table/vocabulary.js';

export interface LaneTable {
  header: GridRow;
  body: GridRow[];
  /** There may be several `uses`. */
  columns: Map<LaneColumnRole, RoutingColumn[]>;
}

/** Finds the header of a list of lanes, and gives each column its role. */
export function laneTableIn(rows: GridRow[], named: NamedColumns, warnings: Warnings): LaneTable {
  const foreign = Object.keys(named).find((role) => !LANE_COLUMN_ROLES.some((own) => own === role));
  if (foreign)
    throw badOption(`A list of lanes has no ${foreign}. Its kinds of column are ${LANE_COLUMN_ROLES.join(', ')}.`);
  const found = laneHeaderIndex(rows, named);
  const start = found >= 0 ? found : headerIndex(rows, { time: named.time ?? named.length });
  const [header, body] = [rows[start] ?? { number: 1, cells: [] }, rows.slice(start + 1)];
  requireAtMost(MOST_STAGES, body.length, 'rows');
  const all = header.cells
    .map((cell) => String(plainDigits(cell)))
    .map((title, index) => ({ ...readHeading(title), index, title }));
  const columns: LaneTable['columns'] = new Map();
  for (const role of LANE_COLUMN_ROLES) {
    const name = named[role];
    if (name !== undefined) columns.set(role, [columnNamed(name, all, rows)]);
  }
  const unread = () => all.filter((column) => ![...columns.values()].some((own) => own.includes(column)));
  const ask = (code: string, message: string, role: LaneColumnRole, among: RoutingColumn[]) =>
    new OpenQuestion(code, `Row ${header.number}: ${message}`, whichColumn(role, among), placeAt(header.number));

  const roles = all.map(({ title }) => laneRoleOf(title));
  for (const role of LANE_COLUMN_ROLES.filter((own) => !columns.has(own))) {
    const fitting = unread().filter(({ index }) => roles[index] === role);
    if (fitting.length > 1 && role !== 'uses')
      throw ask(
        'ambiguous',
        `${listed(
          fitting.map(({ title }) => title),
          ' and ',
        )} could each be the column \`${role}\`.`,
        role,
        fitting,
      );
    if (fitting.length > 0) columns.set(role, fitting);
  }
  const hasPositions = (['x1', 'y1', 'x2', 'y2'] as const).every((role) => columns.has(role));
  const needed: LaneColumnRole[] = columns.has('length') || hasPositions ? ['from', 'to'] : ['from', 'to', 'time'];
  const missing = needed.find((role) => !columns.has(role));
  if (missing) {
    const what = missing === 'time' ? "a lane's time or length" : `the zone that a lane leads ${missing}`;
    throw ask(
      'missing-column',
      `no column is known to give ${what}, among ${listed(header.cells.filter(isFilled))}.`,
      missing,
      unread(),
    );
  }
  for (const column of unread().filter((own) => valuesIn(own, body).some(isFilled))) {
    const { title, index } = column;
    warnings.add(
      'left-out',
      `Column ${title ? quoted(title) : index + 1} is left out.`,
      placeAt(header.number, index + 1),
    );
  }
  return { header, body, columns };
}
