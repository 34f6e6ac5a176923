import type { Formatter } from 'langium/lsp';
import type { TextEdit } from 'vscode-languageserver';
import type { Edit } from '../../src/language/edits.js';
import { formatModel } from '../../src/language/format.js';
import { OpenModel } from '../open-model.js';
import { holds } from '../ranges.js';

export const formatter: Formatter = {
  formatOnTypeOptions: undefined,
  formatDocument: (document) => editsOf(OpenModel.of(document)),
  formatDocumentOnType: () => [],
  formatDocumentRange(document, { range: { start, end } }) {
    const lines = { start: { line: start.line, character: 0 }, end };
    return editsOf(OpenModel.of(document)).filter(({ range }) => holds(lines, range.end));
  },
};

/** A text with syntax errors is left as it is. */
function editsOf(model: OpenModel): TextEdit[] {
  if (model.scan.errors.length > 0) return [];
  const edits = spacingChanges(model.text, formatModel(model.text));
  return edits.map((edit) => ({ range: model.rangeOf(edit), newText: edit.text }));
}

/**
 * Formatting changes only white space, so each gap gets an edit of its own. That keeps cursors in place, and lets a
 * selection be formatted alone.
 */
function spacingChanges(before: string, after: string): Edit[] {
  const edits: Edit[] = [];
  for (let [old, next] = [0, 0]; old <= before.length; old++, next++) {
    const [offset, gapStart] = [old, next];
    while (/\s/.test(before.charAt(old))) old++;
    while (/\s/.test(after.charAt(next))) next++;
    if (before[old] !== after[next]) return [{ offset: 0, end: before.length, text: after }];
    const text = after.slice(gapStart, next);
    if (text !== before.slice(offset, old)) edits.push({ offset, end: old, text });
  }
  return edits;
}
