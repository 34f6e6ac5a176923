import { replace } from '../edits.js';
import type * as ast from '../generated/ast.js';
import { isName, isPlainName, type CommonMistake, type Cursor } from '../syntax/cursor.js';
import { close, NO_SIGN } from '../syntax/expressions.js';
import { ARROW, BAR } from '../syntax/separators.js';
import type { Token } from '../syntax/tokens.js';
import type { Statement } from './statement.js';

const ARROW_OR_COMMA: CommonMistake = { ...ARROW, written: new RegExp(`^,$|${ARROW.written.source}`) };
const BY_WORDS = /^(with|using|via|uses)$/;

/** A `route` takes effect in the graph of its process, which process-graph.ts builds. */
export const routeStatement: Statement<ast.Route> = {
  keyword: 'route',
  synonyms: ['path', 'edge'],
  read,
  usage: 'a route is written `route a -> (b | c) -> d`, and may end with `by Carrier`',
  help: {
    route: {
      meaning: 'Joins stages by edges. Every path from a first stage to a last one is a plan.',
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
  if (!cursor.keyword(['by'], BY_WORDS)) return;
  cursor.name('resource', '`by` needs a carrier, as in `route load -> mill by Robot`.');
  cursor.markValid();
  if (cursor.isLenient && cursor.peek().text === '->')
    cursor.fail('`by` ends its route, and holds for every edge of it. Start another `route` for the rest.');
}

function step(cursor: Cursor, missing: string): void {
  if (!cursor.sign('(')) {
    if (cursor.isLenient && cursor.peek().text === '[') cursor.fail('A group is written `(a | b)`.');
    cursor.name('stage', missing);
    if (cursor.isLenient && /^(\||or)$/.test(cursor.peek().text)) bareAlternatives(cursor);
    return;
  }
  do cursor.name('stage', `A group needs a stage after \`${cursor.previous.text}\`, as in \`(a | b)\`.`);
  while (cursor.sign('|', BAR) || cursor.supply('|', BAR.message, isPlainName));
  if (cursor.peek().text === '->' && /^[|)]$/.test(cursor.peek(2).text))
    cursor.fail('A group holds single stages. Write a longer alternative as another `route`.');
  close(cursor, 'A group is written `(a | b)`.');
}

function bareAlternatives(cursor: Cursor): never {
  const names = [cursor.read[cursor.read.length - 1]];
  let ahead = 0;
  for (; /^(\||or)$/.test(cursor.peek(ahead).text) && isName(cursor.peek(ahead + 1)); ahead += 2)
    names.push(cursor.peek(ahead + 1));
  const span = {
    offset: names[0].offset,
    end: cursor.peek(ahead).text === ')' ? cursor.peek(ahead).end : names[names.length - 1].end,
  };
  const group = `(${names.map((name) => cursor.textOf(name)).join(' | ')})`;
  const fixes = names.length > 1 ? [{ title: 'Put them in parentheses', edits: [replace(span, group)] }] : [];
  return cursor.fail('Alternatives stand in parentheses, as in `(a | b) -> c`.', ...fixes);
}
