import { LANE_COLUMN_ROLES, type ImportOptions, type LaneColumnRole } from '../../report/import.js';
import { isFilled, type GridRow } from './grid.js';
import { bestHeader, ENOUGH_HEADINGS, isTitled, ROWS_SEARCHED, type NamedColumns } from './header.js';
import { isRunningCost } from './money.js';
import { readHeading } from './vocabulary.js';
import { wordsFor, wordsOf } from './words.js';

const COLUMNS_SEARCHED = 1000;

const ROLES = wordsFor<LaneColumnRole>({
  from: 'from source src start origin begin a 1 von quelle de depart desde origen',
  to: 'to target destination dest dst end b 2 nach bis ziel ende vers arrivee hasta destino',
  time: 'traveltime drivetime drivingtime runningtime transittime fahrzeit',
  length: 'length distance dist len lange laenge entfernung distanz longueur longitud distancia',
  speed: 'speed maxspeed topspeed speedlimit velocity maxvelocity geschwindigkeit vitesse velocidad',
  direction: `direction directions dir twoway bidirectional isbidirectional bothways bothdirections oneway isoneway directed
    unidirectional richtung sens sentido`,
  uses: 'uses block mutex crossing resource sharedresource',
  cost: 'cost costs price kosten preis cout coste costo',
  x1: 'x1 fromx xfrom startx xstart sourcex',
  y1: 'y1 fromy yfrom starty ystart sourcey',
  x2: 'x2 tox xto endx xend targetx destinationx',
  y2: 'y2 toy yto endy yend targety destinationy',
});

/** These words say nothing of a column's role, as in `From zone` and `Length in m`. */
const PADDING =
  /^(zone|node|point|station|vertex|location|knoten|lane|id|name|in|per|[mck]?m|ft|s|min|h|kmh|kph|mph|mps|met(re|er)s?|feet|eur|usd|gbp)$/;

export function laneRoleOf(title: string): LaneColumnRole | undefined {
  const words = wordsOf(
    title
      .slice(0, 200)
      .normalize('NFKC')
      .replace(/(?<=.)[([{].*/, ''),
  ).map((word) => word.replace(/^(node|zone)(?=[12])/, ''));
  const stem = words.filter((word) => !PADDING.test(word)).join('');
  // `Zone A` and `Node 1` are ends, but `A` and `1` alone are anything.
  if (stem.length === 1 && !/zone|node|point|station/i.test(title)) return undefined;
  const role = ROLES.get(stem) ?? ROLES.get(readHeading(title).stem);
  if (role === 'cost' && isRunningCost(title)) return undefined;
  return role ?? (readHeading(title).role === 'time' ? 'time' : undefined);
}

/** The index of the first row that heads the columns of both ends of a lane, or −1. */
export function laneHeaderIndex(rows: GridRow[], named: NamedColumns = {}): number {
  return rows.slice(0, ROWS_SEARCHED).findIndex(({ cells }) => {
    const titles = cells.slice(0, COLUMNS_SEARCHED).filter(isFilled).map(String);
    return (['from', 'to'] as const).every((role) =>
      titles.some((title) => laneRoleOf(title) === role || isTitled(title, named[role])),
    );
  });
}

/** A routing table may have the columns `From` and `To` as well, for the dates between which it holds. */
export function isLaneList(rows: GridRow[], { from, columns = {} }: ImportOptions): boolean {
  if (from === 'lanes' || columns.from !== undefined || columns.to !== undefined) return true;
  const namesRouting = Object.keys(columns).some((role) => !LANE_COLUMN_ROLES.some((own) => own === role));
  const headings = bestHeader(rows)?.headings ?? 0;
  if (namesRouting || headings >= ENOUGH_HEADINGS) return false;
  // With only one end, it is still the list of lanes that can say what is missing.
  const roles =
    rows
      .at(0)
      ?.cells.slice(0, COLUMNS_SEARCHED)
      .map((cell) => laneRoleOf(String(cell))) ?? [];
  return laneHeaderIndex(rows) >= 0 || (headings < 2 && roles.some((role) => role === 'from' || role === 'to'));
}

/** How well the rows are headed as either kind of table. `ENOUGH_HEADINGS` leave no doubt. */
export function headingsIn(rows: GridRow[], named?: NamedColumns): number {
  return Math.max(bestHeader(rows, named)?.headings ?? 0, laneHeaderIndex(rows, named) >= 0 ? ENOUGH_HEADINGS : 0);
}
