export type Cell = string | number | null;

/** A spreadsheet would run text that starts with one of these as a formula. */
const FORMULA_START = /^(?:\s*[=+\-@＝＋－＠]|[\t\r\n])/;

/** Text that looks like a formula gets a leading apostrophe, so that it stays text. Null gives an empty cell. */
export function csvCell(cell: Cell): string {
  if (typeof cell !== 'string') return String(cell ?? '');
  const text = FORMULA_START.test(cell) ? `'${cell}` : cell;
  // Semicolons and tabs are quoted too, since spreadsheets in some regions split at them.
  return /[",;\t\r\n]/.test(text) || text !== text.trim() ? `"${text.replaceAll('"', '""')}"` : text;
}

/** Writes rows as RFC 4180 says, with a line break after the last row too. */
export function csvText(rows: Cell[][]): string {
  return rows.map((row) => `${row.map(csvCell).join(',')}\r\n`).join('');
}
