import type { Schedule } from '../report/schedule.js';
import { timetableRows } from '../wording/timetable.js';
import { spreadsheetText } from './spreadsheet.js';

export function timetableCsv({ schedule, unit }: { schedule: Schedule; unit: 'h' | null }): string {
  return spreadsheetText(timetableRows(schedule, unit));
}
