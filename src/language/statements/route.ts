import { replace } from '../edits.js';
import type * as ast from '../generated/ast.js';
import { isName, isPlainName, type CommonMistake, type Cursor } from '../syntax/cursor.js';
import { NO_SIGN } from '../syntax/expressions.js';
import { ARROW } from '../syntax/separators.js';
import { BY_WORDS, byCarrier, step } from '../syntax/steps.js';
import type { Token } from '../syntax/tokens.js';
import type { Statement } from './statement.js';

const ARROW_OR_COMMA: CommonMistake = { ...ARROW, written: new RegExp(`^,$|${ARROW.written.source}`) };

/** A `route` takes effect in the graph of its process, which process-graph.ts builds. */
export const routeStatement: Statement<ast.Route> = {
  keyword: 'route',
  synonyms: ['path', 'edge'],
  read,
  usage: 'a route is written `route a -> (b | c) -> d`, and may end with `by Carrier`',
  help: {
    route: {
      meaning:
        'Joins stages by edges. Every path from a first stage to a last one is a plan. `(b | c)` is a choice, and `(b & c)` is a fork or a join.',
      example: 'route load -> (mill | turn) -> cure',
    },
    by: {
      meaning: 'The carrier moves the job over each edge of this route: it picks the job up, holds it, and places it.',
      example: 'route enter -> etch -> leave by Robot',
    },
  },
  snippet: () => 'route $1 -> $2',
};

function read(cursor: Cursor): void {
  const isStep = (next: Token) => (isPlainName(next) && !isBy()) || next.text === '(';
  const isBy = () => BY_WORDS.test(cursor.peek().text) && isName(cursor.peek(1)) && cursor.peek(2).text !== '->';
  const arrow = () =>
    cursor.sign('->', ARROW_OR_COMMA) || cursor.supply('->', 'The steps of a route are joined by `->`.', isStep);
  cursor.skip(NO_SIGN);
  const [label, colon, first] = [cursor.peek(), cursor.peek(1), cursor.peek(2)];
  if (cursor.isLenient && /^[:=]$/.test(colon.text) && !first.startsLine) {
    const edits = [replace({ offset: label.offset, end: first.offset }, '')];
    cursor.fail('A route has no name: it only lists stages.', { title: 'Remove the name', edits });
  }
  step(cursor, 'A route needs its stages, as in `route load -> mill`.');
  if (!arrow()) cursor.fail('A route needs `->` and a second stage. A process of one stage needs no route.');
  do {
    step(cursor, 'A route needs a stage after `->`.');
    cursor.markValid();
  } while (arrow());
  byCarrier(cursor, 'route load -> mill');
}
