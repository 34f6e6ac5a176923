import { replace } from '../edits.js';
import { isName, isPlainName, type CommonMistake, type Cursor } from './cursor.js';
import { close } from './expressions.js';
import { ARROW, BAR, startAnother } from './separators.js';
import { pathOfTrip } from './zones.js';

// These are the parts that the statements about a process's graph share.

export const BY_WORDS = /^(with|using|via|uses)$/;
const AND: CommonMistake = {
  written: /^(\+|and|&&)$/,
  message: 'The branches of a fork or join are separated by `&`.',
};
const AND_OR_COMMA: CommonMistake = { ...AND, written: new RegExp(`^,$|${AND.written.source}`) };
const BARE = [
  { written: /^(\||or)$/, sign: '|', message: 'Alternatives stand in parentheses, as in `(a | b) -> c`.' },
  {
    written: /^(&&?|and)$/,
    sign: '&',
    message: 'The branches of a fork or join stand in parentheses, as in `a -> (b & c)`.',
  },
];

/**
 * Reads a stage, or a group of them, and returns whether they are joined by `&`.
 * @param noFork The message for such a group, where none may stand.
 */
export function step(cursor: Cursor, missing: string, noFork?: string): boolean {
  if (!cursor.sign('(')) {
    if (cursor.isLenient && cursor.peek().text === '[') cursor.fail('A group is written `(a | b)`.');
    cursor.name('stage', missing);
    const bare = cursor.isLenient && BARE.find(({ written }) => written.test(cursor.peek().text));
    if (bare && bare.sign === '&' && noFork) cursor.fail(noFork);
    if (bare) bareGroup(cursor, bare);
    return false;
  }
  const member = (example: string) => {
    if (cursor.isLenient && cursor.peek().text === '(')
      cursor.fail('A group cannot hold another group. Write each alternative as a `route` of its own.');
    cursor.name('stage', `A group needs a stage after \`${cursor.previous.text}\`, as in \`${example}\`.`);
  };
  member('(a | b)');
  if (noFork && cursor.peek().text === '&') cursor.fail(noFork);
  const isTogether = !noFork && cursor.sign('&', AND);
  const example = isTogether ? '(a & b)' : '(a | b)';
  const goesOn = (sign: string, mistake: CommonMistake) =>
    cursor.sign(sign, mistake) || cursor.supply(sign, mistake.message, isPlainName);
  if (isTogether) member(example);
  while (isTogether ? goesOn('&', AND_OR_COMMA) : goesOn('|', BAR)) member(example);
  if (/^[&|]$/.test(cursor.peek().text))
    cursor.fail('A group has either `|` or `&`. Write each alternative as a `route` of its own.');
  if (cursor.peek().text === '->' && /^[|&)]$/.test(cursor.peek(2).text))
    cursor.fail(
      `A group holds single stages. Write a longer ${isTogether ? 'branch' : 'alternative'} as another \`route\`.`,
    );
  close(cursor, `A group is written \`${example}\`.`);
  return isTogether;
}

/** Reads `by` and a carrier, if they come next. `example` is a statement without them. */
export function byCarrier(cursor: Cursor, example: string): void {
  if (!cursor.keyword(['by'], BY_WORDS)) return;
  cursor.name('resource', `\`by\` needs a carrier, as in \`${example} by Robot\`.`);
  cursor.markValid();
  const [keyword] = example.split(' ');
  if (cursor.isLenient && cursor.peek().text === (keyword === 'route' ? '->' : ','))
    cursor.fail(
      `\`by\` ends its ${keyword}, and holds for every edge of it.${keyword === 'route' ? ' Start another `route` for the rest.' : ''}`,
    );
}

/** Reads what a `pin` or `drop` names: at most `most` stages that are joined by arrows, or one path of a trip. */
export function stagePath(cursor: Cursor, keyword: string, most: number): void {
  const missing = `\`${keyword}\` needs a stage here, as in \`${keyword} a\` or \`${keyword} a -> b\`.`;
  cursor.name('stage', missing);
  if (pathOfTrip(cursor, keyword))
    return startAnother(cursor, keyword, `Each \`${keyword}\` names one path of a trip.`);
  for (let stages = 1; stages < most && cursor.sign('->', ARROW); stages++) cursor.name('stage', missing);
  startAnother(cursor, keyword, `Each \`${keyword}\` names one stage or ${most > 2 ? 'path' : 'edge'}.`);
}

function bareGroup(cursor: Cursor, { written, sign, message }: (typeof BARE)[number]): never {
  const names = [cursor.read[cursor.read.length - 1]];
  let ahead = 0;
  for (; written.test(cursor.peek(ahead).text) && isName(cursor.peek(ahead + 1)); ahead += 2)
    names.push(cursor.peek(ahead + 1));
  const span = {
    offset: names[0].offset,
    end: cursor.peek(ahead).text === ')' ? cursor.peek(ahead).end : names[names.length - 1].end,
  };
  const group = `(${names.map((name) => cursor.textOf(name)).join(` ${sign} `)})`;
  const fixes = names.length > 1 ? [{ title: 'Put them in parentheses', edits: [replace(span, group)] }] : [];
  return cursor.fail(message, ...fixes);
}
