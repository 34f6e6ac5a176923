import { figure } from '../../wording/numbers.js';
import { placeAt, quoted, type Warnings } from '../source.js';
import type { RoutingColumn, Table } from './columns.js';
import { rowFault, type GridCell, type GridRow } from './grid.js';
import { CellFault, type NumberReader } from './numbers.js';
import { isAmountUnit, UNITS } from './units.js';
import { wordsFor, wordsOf } from './words.js';

const LONG_PERIODS = wordsFor({
  h: 'hourly',
  d: 'daily tagesbedarf',
  week: 'week weeks wk weekly woche wochenbedarf semaine semana',
  month: 'month months mo monthly monat monatsbedarf mois mes',
  quarter: 'quarter quarterly quartal',
  year: 'year years yr annum annual yearly jahr jahresbedarf an annee ano',
  shift: 'shift shifts schicht turno',
});

/** The language has no unit for these. */
const DAYS: Partial<Record<string, number>> = { month: 30, quarter: 91, year: 365 };
/** A plant may stand still for a part of these. */
const CALENDAR_HOURS: Partial<Record<string, number>> = { d: 24, week: 168, month: 720, quarter: 2184, year: 8760 };

/** The time for which a demand is stated, such as 80 `h` or 1 `week`. */
interface Period {
  count: number;
  unit: string;
}

export interface StatedDemand {
  amount: number;
  /** Without it, the amount is only a weight in the mix. */
  period?: Period;
}

/** Reads `60`, `60%`, `12/h` or `60 pcs per week`. Only proportions matter in a mix, so 60% stays 60. */
export function demandIn(
  cell: GridCell,
  { title, isPercent }: RoutingColumn,
  numbers: NumberReader,
  shown = '',
): StatedDemand {
  const [, digits = cell, rest = shown] =
    (typeof cell === 'string' && /^(.{0,100}?\d) ?([%/].*|(?!e[\d+-])\p{L}.*)$/iu.exec(cell)) || [];
  const amount = numbers.number(digits);
  if (rest === '%' || isPercent) return { amount };
  const own = periodIn(rest);
  if (!own && digits !== cell && !isAmountUnit(rest))
    throw new CellFault('is not a number or a rate. Write it as 12, 12/h or 60/week.');
  return { amount, period: own ?? periodIn(title) };
}

/** `Demand (h)` is a load in hours, and `Demand week 12` is that of one week, so neither names a period. */
function periodIn(text: string): Period | undefined {
  const plain = text
    .slice(0, 200)
    .replaceAll('_', ' ')
    .replace(/(?<=\p{Ll}{2})(?=\p{Lu})/gu, ' ');
  const [, count = '1', after = ''] =
    /(?:\/|\b(?:per|pro|par|por|je|a)\b) ?\(?(\d+(?:\.\d+)?)?[ -]?(\p{L}+)/iu.exec(plain) ?? [];
  const [word] = wordsOf(after);
  const unit = word === 'm' ? undefined : word === 'std' ? 'h' : (UNITS.get(word) ?? LONG_PERIODS.get(word));
  if (unit && Number(count) > 0) return { count: Number(count), unit };
  const named = /\d/.test(plain) ? undefined : wordsOf(plain).find((own) => LONG_PERIODS.has(own));
  return named === undefined ? undefined : { count: 1, unit: LONG_PERIODS.get(named) ?? named };
}

export function demandText({ amount, period }: StatedDemand): string {
  if (!period) return figure(amount, 15);
  const days = DAYS[period.unit];
  const [count, unit] = days ? [period.count * days, 'd'] : [period.count, period.unit];
  return count === 1 ? `${figure(amount, 15)}/${unit}` : `${figure(amount, 15)} / (${figure(count, 15)} ${unit})`;
}

/** Says whether the parts' demands are rates that the model can state. Otherwise they give only a mix. */
export function areRates(
  demands: (StatedDemand & { row: GridRow })[],
  timesHaveUnits: boolean,
  { header, columns }: Table,
  warnings: Warnings,
): boolean {
  const made = demands.filter(({ amount }) => amount > 0);
  const [rate, plain] = [made.find(({ period }) => period), made.find(({ period }) => !period)];
  const [column] = columns.get('demand') ?? [];
  if (!rate?.period) return false;
  if (plain) {
    const message = `the demand has no unit of time, but that in row ${rate.row.number} has one. Put a unit in the header, or in every cell.`;
    throw rowFault(plain.row, column.index, message, 'ambiguous');
  }
  const at = placeAt(header.number, column.index + 1);
  const obstacle = made.some(({ period }) => period?.unit === 'shift')
    ? 'a shift has no known length. Give its hours, as in `Demand per 8 h`'
    : !timesHaveUnits && 'the times have no unit. Put one in their heading, as in `Time (min)`';
  if (obstacle) {
    const other = made.find(({ period }) => period?.unit !== rate.period?.unit || period?.count !== rate.period?.count);
    if (other)
      throw rowFault(other.row, column.index, `the demands cannot be compared, because ${obstacle}.`, 'ambiguous');
    warnings.add('assumed', `Column ${quoted(column.title)} gives only the mix, because ${obstacle}.`, at);
    return false;
  }
  for (const unit of new Set(made.map(({ period }) => period?.unit ?? ''))) {
    const hours = CALENDAR_HOURS[unit];
    const message = `The demand for a ${unit === 'd' ? 'day' : unit} is spread over all its ${hours} hours. If the plant works fewer, give those in the heading, as in \`Demand per 80 h\`.`;
    if (hours) warnings.add('assumed', message, at);
  }
  return true;
}
