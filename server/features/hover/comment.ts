import type { Declaration } from '../../../src/language/declarations.js';
import { placeOf } from '../../../src/language/places.js';
import type { Token } from '../../../src/language/syntax/tokens.js';
import type { OpenModel } from '../../open-model.js';

/** Finds the comment at the end of a declaration's line, or else the one right above its statement. */
export function commentOn(node: Declaration, { scan: { comments } }: OpenModel): string {
  const { line } = placeOf(node, 'name');
  const beside = comments.findLast((comment) => comment.line === line && !comment.startsLine);
  if (beside) return wordsOf(beside);
  const above: Token[] = [];
  let top = placeOf(node.$type === 'Resource' ? node.$container : node).line;
  for (const comment of comments.toReversed()) {
    if (!comment.startsLine || comment.endLine !== top - 1) continue;
    above.push(comment);
    top = comment.line;
  }
  return above.reverse().map(wordsOf).join(' ');
}

function wordsOf({ text }: Token): string {
  return (text.startsWith('/*') ? text.slice(2, -2).replace(/^[ \t]*\*/gm, '') : text.replace(/^(\/+|#)/, '')).trim();
}
