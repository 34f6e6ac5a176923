import type { FoldingRangeProvider } from 'langium/lsp';
import { FoldingRangeKind, type FoldingRange } from 'vscode-languageserver';
import type { Token } from '../../src/language/syntax/tokens.js';
import { OpenModel } from '../open-model.js';

export const folding: FoldingRangeProvider = {
  getFoldingRanges(document) {
    const { statements, comments } = OpenModel.of(document).scan;
    return [...statementFolds(statements), ...commentFolds(comments)].filter((fold) => fold.endLine > fold.startLine);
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
    else if (first.line !== headerLine) yield { startLine: first.line - 1, endLine: last.endLine - 1 };
  }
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
