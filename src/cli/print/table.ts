/** Aligned columns, indented. Columns in `numeric` stand to the right. */
export function table(rows: string[][], numeric: number[] = []): string[] {
  const widths = (rows[0] ?? []).map((_, column) =>
    rows.reduce((most, row) => Math.max(most, widthOf(row[column])), 0),
  );
  const pad = (cell: string, column: number) => {
    const gap = ' '.repeat(widths[column] - widthOf(cell));
    return numeric.includes(column) ? gap + cell : cell + gap;
  };
  return rows.map((row) => `  ${row.map(pad).join('  ')}`);
}

/** East Asian characters take two cells of a terminal, and combining marks none. */
function widthOf(text: string): number {
  const wide = text.match(/[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Hangul}]/gu)?.length ?? 0;
  return [...text.replace(/\p{Mn}/gu, '')].length + wide;
}

/** A paragraph, or nothing if it has no lines. */
export function section(title: string, lines: string[]): string[] {
  return lines.length === 0 ? [] : ['', title, ...lines];
}
