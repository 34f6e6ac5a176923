import { isName, isPlainName, type CommonMistake, type Cursor } from './cursor.js';
import { close, NO_SIGN, TIMES } from './expressions.js';
import { rangeOver, rewrite } from './parse-error.js';
import { ARROW } from './separators.js';

// These are the parts of `uses` that stages, trips and lanes share.

export const USES_WORDS = /^(needs|requires|using|on|with)$/;
export const PLUS: CommonMistake = {
  written: /^([,，、]|and|&&?)$/,
  message: 'Needs are joined by `+`, as in `uses Robot + Oven`.',
};
const AMOUNT = 'An amount is written `2 * Rack`.';

/** Reads `uses` and the needs of a trip or a lane, if they come next. */
export function usesClause(cursor: Cursor): void {
  if (!cursor.keyword(['uses'], USES_WORDS)) return;
  cursor.skip(NO_SIGN);
  do {
    need(cursor);
    cursor.markValid();
  } while (cursor.sign('+', PLUS));
}

/** Whether a time starts here, rather than a resource that is called `time` or `rate`. */
export function isTimingAt(cursor: Cursor, ahead: number): boolean {
  const after = cursor.peek(ahead + 1);
  return /^(time|rate)$/.test(cursor.peek(ahead).text) && (after.kind === 'number' || isPlainName(after));
}

export function need(cursor: Cursor): void {
  const subject = `A ${cursor.read[0].text}`;
  const missing = `${subject} needs a resource after \`${cursor.previous.text}\`.`;
  const [first, second, third] = [cursor.peek(), cursor.peek(1), cursor.peek(2)];
  if (cursor.isLenient) {
    if (isName(first) && second.text === '*' && third.kind === 'number') {
      const meant = `${third.text} * ${first.text}`;
      cursor.fail(`The amount comes first: \`${meant}\`.`, rewrite(rangeOver(first, third), meant));
    }
    if (isTimingAt(cursor, 0)) cursor.fail(missing);
    if (/^[([]$/.test(first.text)) cursor.fail('Needs stand without brackets, as in `uses Robot + Oven`.');
  }
  // If the text has `3D` elsewhere too, that is a name without its quotes. Otherwise it means three of `D`.
  const isJoined = second.kind === 'word' && second.offset === first.end;
  if (first.kind === 'number' && !(isJoined && cursor.recurs(first, second))) {
    cursor.take();
    if (!cursor.sign('*', TIMES) && !cursor.supply('*', AMOUNT, isPlainName)) cursor.fail(AMOUNT);
  } else if (isName(first) && second.text === '*') {
    cursor.take('param');
    cursor.take();
  }
  cursor.name('resource', cursor.previous.text === '*' ? `${subject} needs a resource after \`*\`.` : missing);
  if (!cursor.openArguments()) return;
  const usage = 'A setting is written `Mill(gears)`, or `Hoist(p1 -> p2)` if the stage changes it.';
  cursor.name('setting', usage);
  if (cursor.sign('->', ARROW)) cursor.name('setting', usage);
  close(cursor, usage);
}
