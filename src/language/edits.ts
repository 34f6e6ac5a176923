/** A part of the text, from `offset` up to but not including `end`. */
export interface Span {
  offset: number;
  end: number;
}

export interface Edit extends Span {
  text: string;
}

/** One way to correct what a diagnostic reports. Its edits do not overlap. */
export interface Fix {
  title: string;
  edits: Edit[];
}

export function replace({ offset, end }: Span, text: string): Edit {
  return { offset, end, text };
}

export function insert(offset: number, text: string): Edit {
  return { offset, end: offset, text };
}

export function newlineOf(text: string): string {
  return /\r\n|\n|\r/.exec(text)?.[0] ?? '\n';
}

export function lineStart(text: string, offset: number): number {
  let start = offset;
  while (start > 0 && text[start - 1] !== '\n' && text[start - 1] !== '\r') start--;
  return start;
}

/** Returns the indentation before `offset`, or undefined if other text stands before it on its line. */
export function indentAt(text: string, offset: number): string | undefined {
  const before = text.slice(lineStart(text, offset), offset);
  return before.trim() === '' ? before.replace('\uFEFF', '') : undefined;
}

/** Returns the white space that separates the statement at `offset` from a new one beside it. */
export function separatorAt(text: string, offset: number): string {
  const indent = indentAt(text, offset);
  return indent === undefined ? ' ' : newlineOf(text) + indent;
}

export function insertBefore(text: string, { offset }: Span, statement: string): Edit {
  return insert(offset, statement + separatorAt(text, offset));
}

/** Inserts a statement after another. A comment at the end of the line stays with the old statement. */
export function insertAfter(text: string, { offset, end }: Span, statement: string): Edit {
  const separator = separatorAt(text, offset);
  const comment = separator === ' ' ? '' : (/^[ \t]*\/\/[^\r\n]*/.exec(text.slice(end))?.[0] ?? '');
  return insert(end + comment.length, separator + statement);
}

/** Removes a statement, and its line too if nothing else is on it. */
export function removeStatement(text: string, { offset, end }: Span): Edit {
  const indent = indentAt(text, offset);
  const [after, lineBreak] = /^[ \t]*(\r\n|\n|\r|$)?/.exec(text.slice(end)) ?? [''];
  if (indent !== undefined && (lineBreak !== undefined || end + after.length === text.length))
    return { offset: offset - indent.length, end: end + after.length, text: '' };
  return { offset, end: lineBreak ? end : end + after.length, text: '' };
}

/** Removes one of several items, with the separator beside it. */
export function removeItem(items: Span[], index: number): Edit {
  return index === 0
    ? { offset: items[0].offset, end: items[1].offset, text: '' }
    : { offset: items[index - 1].end, end: items[index].end, text: '' };
}

export function applyEdits(text: string, edits: Edit[]): string {
  return edits
    .toSorted((a, b) => a.offset - b.offset)
    .reduceRight((edited, edit) => edited.slice(0, edit.offset) + edit.text + edited.slice(edit.end), text);
}
