import { CsvError, parse } from 'csv-parse/sync';
import type { ImportOptions } from '../../report/import.js';
import { Refusal } from '../../runtime/refusal.js';
import { MOST_COLUMNS, MOST_LINES, MOST_STAGES } from '../limits.js';
import { placeAt, requireAtMost, tidy } from '../source.js';
import { isFilled, withoutEscapes, type Grid, type GridRow } from './grid.js';
import { ENOUGH_HEADINGS, ROWS_SEARCHED } from './header.js';
import { headingsIn } from './lane-header.js';

const DELIMITERS = [',', ';', '\t', '|'];
const CHARACTERS_SEARCHED = 2 ** 16;
/** The parser is slow on rows of uneven length, which a wrong delimiter gives. */
const LINES_SEARCHED = 500;

export function hasTableHeader(text: string): boolean {
  return likeliestDelimiter(text, {}).headings >= ENOUGH_HEADINGS;
}

/** Reads CSV or TSV. The text's lines must end in line feeds. */
export function readDelimited(text: string, options: ImportOptions): Grid {
  // Excel can state the delimiter in a first line of its own.
  const [hint = '', stated] = /^"?sep=([,;\t|])"?(?=\n)/i.exec(text) ?? [];
  const body = withoutEmptyEnd(text.slice(hint.length));
  const delimiter = options.from === 'tsv' ? '\t' : (stated ?? likeliestDelimiter(body, options).delimiter);
  const lines = body.split('\n', MOST_LINES + 1);
  requireAtMost(MOST_LINES, lines.length, 'lines');
  lines.forEach((line, index) =>
    requireAtMost(MOST_COLUMNS, line.split(delimiter, MOST_COLUMNS + 1).length, 'columns', placeAt(index + 1)),
  );
  const { rows, fault } = split(body, delimiter);
  if (fault) throw fault;
  return { rows, delimiter };
}

/** Excel saves a row of delimiters for each row that was ever formatted, up to a million of them. */
function withoutEmptyEnd(text: string): string {
  let last = text.length - 1;
  while (last >= 0 && ',;\t \n'.includes(text[last])) last--;
  const end = text.indexOf('\n', last);
  return end < 0 ? text : text.slice(0, end + 1);
}

/** Picks the delimiter under which the header makes most sense, or else the one that gives the most cells. */
function likeliestDelimiter(text: string, { columns }: ImportOptions): { delimiter: string; headings: number } {
  const start = text.slice(0, CHARACTERS_SEARCHED).trimStart().split('\n', LINES_SEARCHED).join('\n');
  const trials = DELIMITERS.map((delimiter) => {
    const rows = split(start, delimiter).rows.slice(0, ROWS_SEARCHED);
    const cells = rows.reduce((sum, row) => sum + row.cells.length, 0);
    return { delimiter, cells, headings: headingsIn(rows, columns) };
  });
  return trials.sort((a, b) => b.headings - a.headings || b.cells - a.cells)[0];
}

function split(text: string, delimiter: string): { rows: GridRow[]; fault?: Refusal } {
  const rows: GridRow[] = [];
  let number = 1;
  try {
    parse(text, {
      delimiter,
      record_delimiter: '\n',
      relax_column_count: true,
      // A name may contain a quotation mark, as `3" pipe` does.
      relax_quotes: true,
      ltrim: true,
      on_record(record: string[], { lines }) {
        const cells = record.map(unquoted);
        if (cells.some(isFilled)) rows.push({ number, cells });
        requireAtMost(MOST_STAGES, rows.length - ROWS_SEARCHED, 'rows');
        number = lines + 1;
        return null;
      },
    });
    return { rows };
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
    const message = `Row ${number}: a quotation mark opens a cell, and none closes it.`;
    return { rows, fault: Refusal.because('bad-table', message, placeAt(number)) };
  }
}

/** The parser leaves the quotes on a cell that has spaces after them. Exports write `="010"` to keep digits as text. */
function unquoted(cell: string): string {
  return tidy(withoutEscapes(/^"([^]*)"\s+$/.exec(cell)?.[1] ?? /^="([^"]*)"$/.exec(cell)?.[1] ?? cell));
}
