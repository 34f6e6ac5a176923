import { columnsOf, labelPlaces, routeOf, spreadEnds, type GraphColumn } from './edges.js';
import type { Box, BoxSize, GraphLayout, LayoutLink, Point } from './layout.js';

/** This much room is left at either end of a row for the letters that join it to the next. */
const CONNECTOR_ROOM = 34;
const ROW_GAP = 26;
const MARGIN = 6;

export interface Piece {
  points: Point[];
  /** These letters mark where the edge comes from the row above, and where it goes on in the row below. */
  comesFrom?: string;
  goesTo?: string;
}

export interface Wrapped extends BoxSize {
  boxes: Box[];
  paths: { pieces: Piece[]; label: Point }[];
}

interface Row {
  /** The row shows the long drawing from `left` to `right`. */
  left: number;
  right: number;
  /** The shift is added to every point in that stretch. */
  shift: Point;
}

/** Breaks a drawing that runs from left to right into rows no wider than `room`, as text is broken into lines. */
export function wrap({ boxes, paths }: GraphLayout, links: LayoutLink[], room: number): Wrapped {
  const columns = columnsOf(boxes);
  const rows = breakRows(columns, room - 2 * MARGIN);
  const rowOf = ({ x }: Point) =>
    Math.max(
      0,
      rows.findLastIndex(({ left }) => left <= x),
    );
  const rowEnds = rows.map(({ right }) => right);
  const routes = links.map(({ from, to }, index) =>
    routeOf(boxes[from], boxes[to], paths[index].through, columns, rowEnds),
  );
  spreadEnds(routes, links, boxes);
  const labels = labelPlaces(
    routes,
    links.map(({ label }) => label),
    rowOf,
  );

  const heights = rows.map((): number[] => []);
  for (const box of boxes) heights[rowOf(box)].push(box.y - box.height / 2, box.y + box.height / 2);
  for (const point of routes.flat()) heights[rowOf(point)].push(point.y - 14, point.y + 14);
  const crossings = routes.map((points) => points.filter((point, i) => rowOf(points[i + 1] ?? point) > rowOf(point)));
  for (const point of crossings.flat()) heights[rowOf(point) + 1].push(point.y - 8, point.y + 8);
  let top = MARGIN;
  rows.forEach((row, index) => {
    row.shift = { x: MARGIN + (index > 0 ? CONNECTOR_ROOM : 0) - row.left, y: top - Math.min(...heights[index]) };
    top = Math.max(...heights[index]) + row.shift.y + ROW_GAP;
  });

  const moved = <Placed extends Point>(point: Placed, { shift } = rows[rowOf(point)]): Placed => ({
    ...point,
    x: point.x + shift.x,
    y: point.y + shift.y,
  });
  const inReadingOrder = crossings.flat().sort((a, b) => rowOf(a) - rowOf(b) || a.y - b.y);
  const ends = [...rowEnds];
  for (const point of inReadingOrder) ends[rowOf(point)] = Math.max(ends[rowOf(point)], point.x + CONNECTOR_ROOM);

  function piecesOf(points: Point[]): Piece[] {
    let piece: Piece = { points: [] };
    const pieces = [piece];
    for (const point of points) {
      piece.points.push(moved(point));
      const crossing = inReadingOrder.indexOf(point);
      if (crossing < 0) continue;
      const row = rowOf(point);
      piece.points.push(moved({ x: ends[row], y: point.y }, rows[row]));
      piece.goesTo = letters(crossing);
      piece = { comesFrom: piece.goesTo, points: [{ x: MARGIN + 6, y: point.y + rows[row + 1].shift.y }] };
      pieces.push(piece);
    }
    return pieces;
  }

  return {
    width: Math.max(...rows.map(({ shift }, index) => ends[index] + shift.x)) + MARGIN + (rows.length > 1 ? 6 : 0),
    height: top - ROW_GAP + MARGIN,
    boxes: boxes.map((box) => moved(box)),
    paths: routes.map((points, index) => ({ pieces: piecesOf(points), label: moved(labels[index]) })),
  };
}

function breakRows(columns: GraphColumn[], room: number): Row[] {
  const rows: Row[] = [];
  columns.forEach((column, index) => {
    const row = rows.at(-1);
    const next = columns[index + 1];
    const tail = next ? (next.left - column.right) / 2 + CONNECTOR_ROOM + 6 : 0;
    const used = row ? column.right - row.left + (rows.length > 1 ? CONNECTOR_ROOM : 0) : Infinity;
    const isRestFitting = used + (columns[columns.length - 1].right - column.right) <= room;
    if (row && (isRestFitting || used + tail <= room)) row.right = column.right;
    else rows.push({ left: column.left - 0.5, right: column.right, shift: { x: 0, y: 0 } });
  });
  return rows;
}

/** Counts in letters: A to Z, then AA, AB and so on. */
export function letters(index: number): string {
  return (index >= 26 ? letters(Math.floor(index / 26) - 1) : '') + String.fromCharCode(65 + (index % 26));
}
