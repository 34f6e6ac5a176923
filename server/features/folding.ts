import type { FoldingRangeProvider } from 'langium/lsp';
import { FoldingRangeKind, type FoldingRange } from 'vscode-languageserver';
import type { Token } from '../../src/language/syntax/tokens.js';
import { OpenModel } from '../open-model.js';

export const folding: FoldingRangeProvider = {
  getFoldingRanges(document) {
    const { statements, comments } = OpenModel.of(document).scan;
    return [...statementFolds(statements), ...layoutFolds(statements), ...commentFolds(comments)].filter(
      (fold) => fold.endLine > fold.startLine,
    );
  },
};

/**
 * Folds processes, leaving their `}` in view, and statements of several lines. Tokens count lines from 1, but folds
 * count them from 0.
 */
function* statementFolds(statements: Token[][]): Iterable<FoldingRange> {
  let headerLine = 0;
  for (const statement of statements) {
    const [first, last] = [statement[0], statement[statement.length - 1]];
    const isBraceAlone = first.startsLine && first.end > first.offset;
    if (first.text === 'process') headerLine = first.line;
    else if (first.text === '}') yield { startLine: headerLine - 1, endLine: first.line - (isBraceAlone ? 2 : 1) };
    else if (first.line !== headerLine && !LAYOUT_PARTS.has(first.text))
      yield { startLine: first.line - 1, endLine: last.endLine - 1 };
  }
}

const LAYOUT_PARTS = new Map([
  ['zone', 'zones'],
  ['lane', 'lanes'],
  ['oneway', 'lanes'],
]);

/** Zones, or lanes, that follow one another without a blank line fold together. */
function layoutFolds(statements: Token[][]): FoldingRange[] {
  const folds: FoldingRange[] = [];
  statements.forEach((statement, index) => {
    const [part, before] = [statement, statements[index - 1]].map((own) => LAYOUT_PARTS.get(own?.[0].text));
    const [startLine, endLine] = [statement[0].line - 1, statement[statement.length - 1].endLine - 1];
    const last = folds.at(-1);
    if (part && last && part === before && last.endLine >= startLine - 1) last.endLine = endLine;
    else if (part) folds.push({ startLine, endLine });
  });
  return folds;
}

/** Comments on lines of their own that follow one another fold together. */
function commentFolds(comments: Token[]): FoldingRange[] {
  const folds: FoldingRange[] = [];
  for (const { line, endLine, startsLine } of comments) {
    if (!startsLine) continue;
    const last = folds.at(-1);
    if (last && last.endLine >= line - 2) last.endLine = endLine - 1;
    else folds.push({ startLine: line - 1, endLine: endLine - 1, kind: FoldingRangeKind.Comment });
  }
  return folds;
}
