import { CodeActionKind, type CodeAction, type Range } from 'vscode-languageserver';
import type { OpenModel } from '../open-model.js';
import { meet, rangeAt } from '../ranges.js';
import { markOf } from './diagnostics.js';

/** A selection may hold hundreds of problems, and finding the fixes of each takes time. */
const MOST_PROBLEMS = 20;

/** The fixes of the problems in the range or, if there are none, on its first line. */
export function quickFixes(model: OpenModel, range: Range): CodeAction[] {
  const { problems } = model.examination;
  const here = problems.filter(({ diagnostic }) => meet(rangeAt(diagnostic), range));
  const near = here.length > 0 ? here : problems.filter(({ diagnostic }) => diagnostic.line - 1 === range.start.line);
  return near.slice(0, MOST_PROBLEMS).flatMap((problem) =>
    problem.fixes().map(({ title, edits }, rank) => ({
      title,
      kind: CodeActionKind.QuickFix,
      diagnostics: [markOf(problem)],
      isPreferred: rank === 0,
      edit: { changes: { [model.uri]: edits.map((edit) => ({ range: model.rangeOf(edit), newText: edit.text })) } },
    })),
  );
}
