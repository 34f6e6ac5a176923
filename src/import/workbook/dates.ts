import { tidy } from '../source.js';

const SECONDS_A_DAY = 86_400;
/** A spreadsheet stores a duration as a date shortly after the start of its calendar. */
export const LONGEST_DURATION_IN_DAYS = 366;
/** ECMA-376 has two calendars, which count from these days. */
const [START_1900, START_1904] = ['1899-12-30', '1904-01-01'];

const TIME = String.raw`(\d\d):(\d\d)(?::(\d\d(?:[.,]\d+)?))?(?:Z|[+-]\d\d:?\d\d)?`;
const DATE_AND_TIME = new RegExp(String.raw`^(\d{4}-\d\d-\d\d)?(?:[T ]?${TIME})?$`);
const PERIOD = /^P(?=.*\d)(?:([\d.]+)D)?(?:T(?:([\d.]+)H)?(?:([\d.]+)M)?(?:([\d.]+)S)?)?$/;

/** Writes a duration as `h:mm:ss`, which is how a table in text would have it. */
export function clockText(days: number): string {
  const milliseconds = Math.round(Math.abs(days) * SECONDS_A_DAY * 1000);
  const [hours, minutes] = [Math.floor(milliseconds / 3_600_000), Math.floor(milliseconds / 60_000) % 60];
  const twoDigits = (value: number) => `${value < 10 ? '0' : ''}${value}`;
  return `${days < 0 ? '-' : ''}${hours}:${twoDigits(minutes)}:${twoDigits((milliseconds % 60_000) / 1000)}`;
}

/** A date has no meaning in a routing table. It is written out so that a refusal shows what the cell has become. */
export function dateText(serial: number): string {
  const date = new Date(Date.parse(START_1900) + serial * SECONDS_A_DAY * 1000);
  return Number.isNaN(date.getTime()) ? '#VALUE!' : date.toISOString().slice(0, 10);
}

/**
 * Reads a cell in ISO 8601, as Strict files have them. A sheet shows the time as it is written, so no time zone counts.
 * @param showsDays Says whether the cell's format shows more than the time of day.
 */
export function readIsoDate(text: string, showsDays: boolean): { value: string; doubt?: string } {
  const period = PERIOD.exec(text);
  if (period) return { value: clockText(Number(period[1] ?? 0) + daysIn(period.slice(2))) };
  const match = DATE_AND_TIME.exec(text);
  if (!match) return { value: tidy(text) };
  const [, date = START_1900, ...clock] = match;
  const start = date < START_1904 ? START_1900 : START_1904;
  const days = (Date.parse(date) - Date.parse(start)) / (SECONDS_A_DAY * 1000);
  if (!(days >= 0 && days < LONGEST_DURATION_IN_DAYS)) return { value: date };
  // Some programs start the calendar of 1900 a day later than the standard does.
  const isDoubtful = start === START_1900 && days > 0;
  if (isDoubtful && days === 1 && !showsDays) return { value: clockText(daysIn(clock)) };
  const value = clockText(days + daysIn(clock));
  const doubt = `has a duration that is stored as a date, and is read as ${value}. Some programs mean a day less by it.`;
  return isDoubtful ? { value, doubt } : { value };
}

function daysIn(clock: (string | undefined)[]): number {
  const [hours, minutes, seconds] = clock.map((field = '0') => Number(field.replace(',', '.')));
  return (hours * 3600 + minutes * 60 + seconds) / SECONDS_A_DAY;
}
