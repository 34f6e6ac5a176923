import { count } from '../../wording/numbers.js';
import { DISTRIBUTIONS, signatureOf } from '../distributions.js';
import { replace } from '../edits.js';
import { MOST_NESTING, MOST_OPERANDS } from '../limits.js';
import { misspelt } from '../nearest.js';
import { HOURS_PER_UNIT, namedUnitMeant, unitMeant } from '../units.js';
import { isName, type CommonMistake, type Cursor } from './cursor.js';
import { KEYWORDS } from './keywords.js';
import { parseError, quoted, rangeOver, rewrite } from './parse-error.js';
import { writtenPrice } from './prices.js';
import type { Token } from './tokens.js';

export const TIMES: CommonMistake = { written: /^[×·x]$/, message: 'Multiplication is written `*`.' };
export const NO_SIGN: CommonMistake = { written: /^[:=]$/, message: 'No sign is needed here: a space is enough.' };
const MINUS: CommonMistake = { written: /^[–—−]$/, message: 'A minus is written with the plain `-`.' };
const PER: CommonMistake = { written: /^(per|÷)$/, message: 'Division is written `/`, as in `12/h`.' };
const LENGTH: CommonMistake = {
  written: /^([mck]?m|ft)$/,
  message: 'A coordinate is a plain number. Remove the unit.',
};
const BETWEEN_ARGUMENTS: CommonMistake = {
  written: /^;$/,
  message: 'The values of a distribution are separated by `,`.',
};

/** Reads the expression that follows a keyword. */
export function value(cursor: Cursor, missing: string): void {
  cursor.skip(NO_SIGN);
  expression(cursor, missing);
}

/** Reads an expression, or fails with the message `missing` if none starts here. */
export function expression(cursor: Cursor, missing: string, depth = 0, isInList = false): void {
  factor(cursor, missing, depth, isInList);
  while (operator(cursor)) factor(cursor, 'A number or a parameter must follow this sign.', depth, isInList);
}

function operator(cursor: Cursor): boolean {
  const [per, word] = [cursor.peek(), cursor.peek(1)];
  const unit = cursor.isLenient && per.text === 'per' && namedUnitMeant(word.text);
  if (unit) {
    const edits = [replace({ offset: cursor.previous.end, end: word.end }, `/${unit}`)];
    cursor.fail(`A rate is written with \`/${unit}\`.`, { title: `Write \`/${unit}\``, edits });
  }
  if (cursor.sign('+') || cursor.sign('-', MINUS) || cursor.sign('*', TIMES) || cursor.sign('/', PER)) return true;
  const isUnit = ({ text }: Token) => HOURS_PER_UNIT.has(text) && cursor.previous.role !== 'unit';
  return cursor.supply('*', 'Only a number takes a unit directly. Multiply by it, as in `t * min`.', isUnit);
}

/** Reads a value or a distribution, after the keyword that takes it. */
export function time(cursor: Cursor, keyword = 'time'): void {
  cursor.skip(NO_SIGN);
  cursor.expect('<distribution>');
  const form = cursor.isLenient && cursor.peek(1).kind === 'number' && DISTRIBUTIONS.get(cursor.peek().text);
  if (form)
    cursor.fail(`The values of a distribution stand in parentheses: \`${signatureOf(cursor.peek().text, form)}\`.`);
  if (!isName(cursor.peek()) || cursor.peek(1).text !== '(')
    return expression(
      cursor,
      `\`${keyword}\` needs a value, as in \`${keyword} 4 min\` or \`${keyword} erlang(3, 4 min)\`.`,
    );
  cursor.name('distribution', '');
  cursor.openArguments();
  do expression(cursor, 'A distribution needs a value here, as in `erlang(3, 4 min)`.', 1, true);
  while (cursor.sign(',', BETWEEN_ARGUMENTS));
  close(cursor, 'The values of a distribution are separated by `,` and end with `)`.');
  if (cursor.isLenient && !cursor.peek().startsLine && unitMeant(cursor.peek().text))
    cursor.fail('The unit stands inside the parentheses, after each time, as in `erlang(3, 4 min)`.');
}

/** Takes a `)`. When lenient, it supplies one that is missing at the end of a line or before an arrow. */
export function close(cursor: Cursor, message: string): void {
  if (cursor.sign(')')) return;
  if (!cursor.isLenient || cursor.isAtCursor || !(cursor.peek().startsLine || cursor.peek().text === '->'))
    cursor.fail(message);
  cursor.errors.push(parseError(cursor.previous, 'A `)` is missing after this.', cursor.add(')')));
}

function factor(cursor: Cursor, missing: string, depth: number, isInList: boolean): void {
  if (depth > MOST_NESTING) refuse(cursor, 'too-deep', `Expressions may be nested at most ${MOST_NESTING} deep.`);
  if (++cursor.operands > MOST_OPERANDS)
    refuse(cursor, 'too-long', `An expression may have at most ${count(MOST_OPERANDS)} parts.`);
  if (writtenPrice(cursor)) return;
  if (cursor.peek().kind === 'number') return literal(cursor, isInList);
  if (cursor.sign('-', MINUS)) {
    cursor.read[cursor.read.length - 1].role = 'negation';
    return factor(cursor, 'A number or a parameter must follow `-`.', depth + 1, isInList);
  }
  if (cursor.sign('(')) {
    expression(cursor, 'A number or a parameter must follow `(`.', depth + 1);
    return close(cursor, 'An operator or `)` must come here.');
  }
  if (cursor.previous.text === '/') cursor.expect('<unit>');
  cursor.name('param', missing);
  const name = cursor.read[cursor.read.length - 1];
  if (HOURS_PER_UNIT.has(name.text)) name.role = 'unit';
}

function literal(cursor: Cursor, isInList: boolean): void {
  const [number, comma, decimals] = [cursor.peek(), cursor.peek(1), cursor.peek(2)];
  const isJoined = comma.text === ',' && comma.offset === number.end && decimals.offset === comma.end;
  if (cursor.isLenient && !isInList && isJoined && decimals.kind === 'number' && /^\d+$/.test(number.text)) {
    const at = rangeOver(number, decimals);
    const readings = [`${number.text}.${decimals.text}`];
    if (/^[1-9]\d{0,2},\d{3}$/.test(`${number.text},${decimals.text}`)) readings.push(number.text + decimals.text);
    if (cursor.clause === 'demand') readings.reverse();
    const message = `A number has no comma: write \`${readings.join('` or `')}\`.`;
    cursor.errors.push(parseError(at, message, ...readings.map((text) => rewrite(at, text))));
    cursor.take(undefined, { ...at, text: readings[0] });
    cursor.index += 2;
  } else cursor.take();

  if (cursor.peek().text === '%') return void cursor.take();
  if (cursor.clause === 'at') cursor.skip(LENGTH);
  cursor.expect('<unit>');
  const unit = cursor.peek();
  const meant = unit.kind === 'word' && (HOURS_PER_UNIT.has(unit.text) ? unit.text : misspeltUnit(cursor));
  if (!meant) return;
  if (meant !== unit.text)
    cursor.errors.push(
      parseError(unit, `This unit is written \`${meant}\`, not ${quoted(unit.text)}.`, rewrite(unit, meant)),
    );
  cursor.take('unit', meant === unit.text ? undefined : { text: meant });
  const isSum = () => !isInList && cursor.peek().kind === 'number' && unitMeant(cursor.peek(1).text) !== undefined;
  if (cursor.supply('+', 'The parts of a time are added, as in `1 h + 30 min`.', isSum)) literal(cursor, isInList);
}

function misspeltUnit(cursor: Cursor): string | undefined {
  const { text, startsLine } = cursor.peek();
  if (!cursor.isLenient || startsLine || KEYWORDS.has(text)) return undefined;
  return unitMeant(text) ?? unitMeant(misspelt(text, ['min', 'seconds', 'minutes', 'hours']) ?? '');
}

function refuse(cursor: Cursor, code: 'too-deep' | 'too-long', limit: string): never {
  return cursor.abort({ ...parseError(cursor.previous, `${limit} Name a part of this one with \`param\`.`), code });
}
