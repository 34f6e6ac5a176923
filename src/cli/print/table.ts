export const WIDTH = 100;

/** Aligns and indents rows. The columns listed in `numeric` are aligned to the right. */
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

/** Breaks a text at spaces. Later lines are indented as far as `start` is long. */
export function wrapped(text: string, start = '  '): string[] {
  const lines: string[] = [];
  for (const word of text.split(' ')) {
    const last = lines.length - 1;
    if (last >= 0 && lines[last].length + word.length < WIDTH) lines[last] += ` ${word}`;
    else lines.push((last < 0 ? start : ' '.repeat(start.length)) + word);
  }
  return lines;
}

export function indented(paragraphs: string[]): string[] {
  return paragraphs.flatMap((text) => wrapped(text));
}

/** Sets lines under a title. Without lines, the title is left out too. */
export function section(title: string, lines: string[]): string[] {
  return lines.length === 0 ? [] : ['', title, ...lines];
}
