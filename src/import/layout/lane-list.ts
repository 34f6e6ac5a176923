import type { ImportOptions, LaneColumnRole } from '../../report/import.js';
import type { Remedy } from '../question.js';
import { listed, placeAt, quoted, type Warnings } from '../source.js';
import type { RoutingColumn } from '../table/columns.js';
import { isFilled, rowFault, type Grid, type GridCell, type GridRow } from '../table/grid.js';
import { warnOfLookalikes } from '../table/lookalikes.js';
import { MoneyReader } from '../table/money.js';
import { CellFault, NumberReader } from '../table/numbers.js';
import { plainDigits, RowCells } from '../table/row-cells.js';
import { wordsFor, wordsOf } from '../table/words.js';
import { laneTableIn, type LaneTable } from './lane-columns.js';
import { LENGTHS, MeasureReader, SPEEDS } from './measures.js';
import {
  distance,
  SharedParts,
  type Coordinates,
  type DraftNetwork,
  type NetworkWay,
  type NetworkZone,
} from './network.js';

type Cells = RowCells<LaneColumnRole>;
type Sense = 'forward' | 'backward' | 'both' | 'either';

const NUMERIC: LaneColumnRole[] = ['time', 'length', 'speed', 'cost', 'x1', 'y1', 'x2', 'y2'];

const SENSES = wordsFor<Sense | 'yes' | 'no'>({
  forward: '-> --> => > → oneway one forward forwards single uni unidirectional directed',
  backward: '<- <-- < ← backward backwards reverse',
  both: '<-> <--> <=> <> ↔ ⇄ both bothways twoway two bi bidirectional undirected beide',
  either: 'either',
  yes: 'yes y true x ✓ ja wahr oui vrai si sí',
  no: 'no n false nein falsch non faux',
});

const WHICH_WAYS: Remedy = {
  question: {
    text: 'Which ways do the lanes lead?',
    answers: [
      { label: 'One way: from the first zone to the second', options: { direction: 'one-way' } },
      { label: 'Both ways', options: { direction: 'two-way' } },
    ],
  },
  flagAdvice: 'Say which with --direction one-way or --direction two-way.',
};

/** Reads a table with a row for each lane. */
export function readLaneList({ rows, delimiter }: Grid, options: ImportOptions, warnings: Warnings): DraftNetwork {
  const table = laneTableIn(rows, options.columns ?? {}, warnings);
  const { header, body, columns } = table;
  const numeric = NUMERIC.flatMap((role) => columns.get(role) ?? []);
  const cells = body.flatMap((row) => numeric.map(({ index }) => plainDigits(row.cells[index] ?? '')));
  const reader = new LaneReader(table, new NumberReader(cells, delimiter, options.decimal), options, warnings);
  const ways = body.flatMap((row) => reader.read(row, delimiter));
  if (ways.length === 0) throw rowFault(header, 0, 'no lanes follow the header.');
  requireUnitsThroughout(ways);
  const pairs = new Set(ways.map(({ from, to }) => `${from.name}\n${to.name}`));
  const hasOpposites = ways.some(({ from, to }) => from !== to && pairs.has(`${to.name}\n${from.name}`));
  if (!columns.has('direction') && !options.direction && !hasOpposites) {
    const message = 'No column gives the direction, so each lane is taken to lead only one way.';
    warnings.add('assumed', message, placeAt(header.number), WHICH_WAYS);
  }
  const zones = [...reader.zones.values()];
  warnOfLookalikes(zones, warnings);
  return { zones, ways, stations: [], comments: [] };
}

function requireUnitsThroughout(ways: NetworkWay[]): void {
  const isPlain = ({ travel }: NetworkWay) => travel && 'amount' in travel && !travel.unit;
  const timed = ways.filter(({ travel }) => travel && ('amount' in travel ? travel.amount : travel.length) > 0);
  const [without, withUnit] = [timed.find(isPlain), timed.find((way) => !isPlain(way))];
  if (!without || !withUnit) return;
  const message = `the time has no unit, but that in row ${withUnit.at.line} has one. Put a unit in the header, or in every cell.`;
  throw rowFault({ number: without.at.line, cells: [] }, 0, message, 'ambiguous');
}

class LaneReader {
  readonly zones = new Map<string, NetworkZone>();
  private readonly parts = new SharedParts();
  private readonly money: MoneyReader;
  private readonly measures: MeasureReader;

  constructor(
    private readonly table: LaneTable,
    private readonly numbers: NumberReader,
    private readonly options: ImportOptions,
    private readonly warnings: Warnings,
  ) {
    this.money = new MoneyReader(numbers);
    this.measures = new MeasureReader(numbers, table.header, warnings);
    const [time] = table.columns.get('time') ?? [];
    if (time?.remark !== undefined) {
      const message = `the heading ${quoted(time.title)} has ${quoted(time.remark)}, which is not a unit of time. Use ms, s, min, h or d, or none.`;
      throw rowFault(table.header, time.index, message);
    }
  }

  read(row: GridRow, delimiter?: string): NetworkWay[] {
    const { header, columns } = this.table;
    if (row.cells.join('\n') === header.cells.join('\n')) return [];
    const [cells, at] = [new RowCells(row, columns), placeAt(row.number)];
    if (isAside(cells)) {
      this.warnings.add(
        'left-out',
        `Row ${row.number} (${listed(row.cells.filter(isFilled))}) is no lane, and is left out.`,
        at,
      );
      return [];
    }
    const beyond = row.cells.findLastIndex(isFilled);
    if (delimiter && header.cells.length > 0 && beyond >= header.cells.length)
      throw rowFault(
        row,
        beyond,
        'it has more cells than the header. Put quotation marks around a name or number that contains the separator.',
      );
    const [from, to] = [this.zoneIn(cells, 'from', 'x1', 'y1'), this.zoneIn(cells, 'to', 'x2', 'y2')];
    const sense = cells.optional('direction', senseIn) ?? this.usualSense();
    const way: NetworkWay = {
      from,
      to,
      travel: this.travelIn(cells, from, to),
      holds: (columns.get('uses') ?? []).flatMap((column) =>
        this.parts.called(cells.optional('uses', String, column), at),
      ),
      cost: cells.optional('cost', (cell, { title }) => this.money.sum(cell, title)),
      isEither: sense === 'either',
      at,
    };
    const back = { ...way, from: to, to: from };
    return sense === 'forward' ? [way] : sense === 'backward' ? [back] : [way, back];
  }

  /** An empty cell under `One way` says no, as one under `Two-way` does. */
  private usualSense(): Sense {
    const [column] = this.table.columns.get('direction') ?? [];
    const { direction = column && asksOneWay(column) ? 'two-way' : 'one-way' } = this.options;
    return direction === 'two-way' ? 'both' : 'forward';
  }

  private zoneIn(cells: Cells, end: 'from' | 'to', ...axes: LaneColumnRole[]): NetworkZone {
    const { row } = cells;
    const index = this.table.columns.get(end)?.[0].index ?? 0;
    const name = cells.optional(end, String);
    if (name === undefined) throw rowFault(row, index, `the zone that the lane leads ${end} is missing.`);
    const zone = this.zones.get(name) ?? { name, holds: [], at: placeAt(row.number, index + 1) };
    this.zones.set(name, zone);
    const [x, y] = axes.map((axis) => cells.optional(axis, (cell, column) => this.measures.coordinate(cell, column)));
    if (x === undefined && y === undefined) return zone;
    if (x === undefined || y === undefined)
      throw rowFault(row, index, `${quoted(name)} has only one of its two coordinates.`);
    const position: Coordinates = [x, y];
    if (distance((zone.position ??= position), position) > 0)
      throw rowFault(
        row,
        index,
        `${quoted(name)} is at (${x}, ${y}) here, but at (${zone.position.join(', ')}) above.`,
        'ambiguous',
      );
    return zone;
  }

  private travelIn(cells: Cells, from: NetworkZone, to: NetworkZone): NetworkWay['travel'] {
    const time = cells.optional('time', (cell, { unit }) => this.numbers.duration(cell, unit));
    if (time) return time;
    const speed = cells.optional('speed', (cell, column) => this.measures.read(cell, column, SPEEDS));
    if (speed === 0)
      throw rowFault(cells.row, this.table.columns.get('speed')?.[0].index ?? 0, 'the speed must be above 0.');
    const length = cells.optional('length', (cell, column) => this.measures.read(cell, column, LENGTHS));
    if (length !== undefined) return { length, speed };
    const { columns } = this.table;
    if (columns.has('time') || columns.has('length') || !from.position || !to.position)
      return cells.required(columns.has('time') ? 'time' : 'length', () => undefined);
    for (const axis of ['x1', 'x2'] as const) this.measures.warnIfPlain(columns.get(axis)?.[0], LENGTHS);
    return { length: distance(from.position, to.position), speed };
  }
}

/** A total, a comment or a note names fewer than two zones, and no single one with a figure. */
function isAside(cells: Cells): boolean {
  const filled = cells.row.cells.filter(isFilled);
  const ends = [cells.text('from'), cells.text('to')].filter(isFilled);
  if (/^(#\s|\/\/)/.test(String(filled[0])) || ends.length === 0) return true;
  return ends.length === 1 && (filled.length === 1 || /^(grand |sub-?)?(totals?|sum|summe|gesamt)\b/i.test(ends[0]));
}

function asksOneWay({ title }: RoutingColumn): boolean {
  return /oneway|^directed|unidirectional/.test(wordsOf(title).join(''));
}

function senseIn(cell: GridCell, column: RoutingColumn): Sense {
  const text = String(cell).toLowerCase();
  const isQuestion = asksOneWay(column) || /two|both|bidir/i.test(column.title);
  const digits: Partial<Record<string, Sense | 'yes' | 'no'>> = isQuestion
    ? { 1: 'yes', 0: 'no' }
    : { 1: 'forward', 2: 'both' };
  const sense = /^\d$/.test(text) ? digits[text] : (SENSES.get(text) ?? SENSES.get(wordsOf(text).join('')));
  if (sense === 'yes' || sense === 'no') {
    if (isQuestion) return (sense === 'yes') === asksOneWay(column) ? 'forward' : 'both';
  } else if (sense) return sense;
  throw new CellFault('is not known. Write `one-way`, `two-way`, or `either` to let thinning choose one way.');
}
