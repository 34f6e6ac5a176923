import { insert, replace } from '../edits.js';
import { isName, isPlainName, type Cursor, type Habit } from './cursor.js';
import { close, NO_SIGN } from './expressions.js';

export const BAR: Habit = { written: /^([,/]|or|\|\|)$/, message: 'Alternatives are separated by `|`.' };
const ARROW: Habit = { written: /^([-–—−=]+ ?>|[→⟶➔➜⇒>]|to|then|[-–—])$/, message: 'An edge is written `a -> b`.' };
const ARROW_OR_COMMA: Habit = { ...ARROW, written: new RegExp(`^,$|${ARROW.written.source}`) };

/** Reads what follows `route`. */
export function route(cursor: Cursor): void {
  const arrow = () =>
    cursor.sign('->', ARROW_OR_COMMA) ||
    cursor.supply('->', 'The steps of a route are joined by `->`.', (next) => isPlainName(next) || next.text === '(');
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
    cursor.markWhole();
  } while (arrow());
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

/** Reads what follows `pin` or `drop`. */
export function path(cursor: Cursor, keyword: 'pin' | 'drop'): void {
  let stages = 0;
  do cursor.name('stage', `\`${keyword}\` needs a stage here, as in \`${keyword} a\` or \`${keyword} a -> b\`.`);
  while ((++stages < 2 || keyword === 'pin') && cursor.sign('->', ARROW));
  startAnother(cursor, keyword, `Each \`${keyword}\` names one stage or ${keyword === 'pin' ? 'path' : 'edge'}.`);
}

/** Where a list goes on that the statement does not have. */
export function startAnother(cursor: Cursor, keyword: string, message: string): void {
  const [comma, next] = [cursor.peek(), cursor.peek(1)];
  if (!cursor.isLenient || comma.text !== ',' || !isName(next) || next.startsLine) return;
  cursor.markWhole();
  const edit = insert(cursor.previous.end, `${cursor.separator}${keyword} `);
  cursor.fail(`${message} Start another \`${keyword}\` here.`, {
    title: `Start another \`${keyword}\``,
    edits: [{ ...edit, end: next.offset }],
  });
}
