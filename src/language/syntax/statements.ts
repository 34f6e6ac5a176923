import { insert } from '../edits.js';
import { isName, isPlainName, type Cursor, type Habit } from './cursor.js';
import { close, expression, time, TIMES } from './expressions.js';
import { MEASURES, SUPERVISORS } from './keywords.js';
import { rewrite, slip, stretch } from './slip.js';
import type { Token } from './tokens.js';

// These follow ras.langium rule by rule, and say what is missing where the grammar could only list tokens.

const ARROW: Habit = { written: /^([-–—−=]+ ?>|[→⟶➔➜⇒>,]|to|then|[-–—])$/, message: 'An edge is written `a -> b`.' };
const PLUS: Habit = { written: /^(,|and|&&?)$/, message: 'Needs are joined by `+`, as in `uses Robot + Oven`.' };
const COMMA: Habit = { written: /^(and|[+&])$/, message: 'The names in this list are separated by `,`.' };
const BAR: Habit = { written: /^([,/]|or|\|\|)$/, message: 'Alternatives are separated by `|`.' };
const EQUALS: Habit = { written: /^:=?$/, message: 'A value is given with `=`.' };
const NO_SIGN: Habit = { written: /^[:=]$/, message: 'No sign is needed here: a space is enough.' };
const NO_COMMA: Habit = { written: /^[:,]$/, message: 'No sign is needed here: a space is enough.' };
const TIME_WORDS = /^(takes|duration)$/;

const isValue = (token: Token) => token.kind === 'number' || isPlainName(token);

export interface Form {
  /** Reads what follows the keyword. */
  read(cursor: Cursor): void;
  /** Shown when something is left over. */
  usage: string;
}

function value(cursor: Cursor, missing: string): void {
  cursor.skip(NO_SIGN);
  expression(cursor, missing);
}

function assignment(cursor: Cursor, missing: string): void {
  if (!cursor.sign('=', EQUALS) && !cursor.supply('=', missing, isValue)) cursor.fail(missing);
  expression(cursor, missing);
}

function param(cursor: Cursor): void {
  cursor.name('param', 'A parameter needs a name, as in `param speed = 3`.', true);
  assignment(cursor, 'A parameter needs `=` and a value, as in `param speed = 3`.');
}

function resource(cursor: Cursor): void {
  cursor.skip(NO_SIGN);
  do {
    cursor.name('resource', 'A resource needs a name, as in `resource Robot, Oven`.', true);
    cursor.markWhole();
    if (cursor.keyword(['capacity'], /^cap$/)) return value(cursor, '`capacity` needs a number, as in `capacity 2`.');
  } while (cursor.sign(',', COMMA) || cursor.supply(',', 'Resources are separated by `,`.', isPlainName));
}

function process(cursor: Cursor): void {
  cursor.name('process', 'A process needs a name, as in `process Bracket {`.', true);
  if (cursor.peek(1).text === '{') cursor.skip(NO_SIGN);
  if (cursor.sign('{', { written: /^[:([]$/, message: 'The lines of a process stand between `{` and `}`.' })) return;
  const message = 'A process needs `{` after its name.';
  if (!cursor.isLenient || cursor.peek().kind === 'sign' || cursor.peek(1).text === '{') cursor.fail(message);
  cursor.slips.push(slip(cursor.previous, message, cursor.add('{')));
}

function stage(cursor: Cursor): void {
  cursor.name('stage', 'A stage needs a name, as in `stage load uses Robot time 20 s`.', true);
  cursor.markWhole();
  cursor.skip(NO_COMMA);
  let timing = cursor.keyword(['uses'], /^(needs|requires|using)$/) ? undefined : (timeOrRate(cursor) ?? 'none');
  if (!timing) {
    cursor.skip(NO_SIGN);
    do {
      need(cursor);
      cursor.markWhole();
      if (cursor.peek(2).kind === 'number' && /^(time|rate)$/.test(cursor.peek(1).text)) cursor.skip(NO_COMMA);
      timing = timeOrRate(cursor);
    } while (!timing && (cursor.sign('+', PLUS) || cursor.supply('+', PLUS.message, isPlainName)));
  }
  if (timing === 'rate') value(cursor, '`rate` needs a value, as in `rate 12/h`.');
  else if (timing === 'time') {
    cursor.skip(NO_SIGN);
    time(cursor);
  } else if (cursor.isLenient && /^(\||or)$/.test(cursor.peek().text)) {
    cursor.fail('A stage uses all of its resources. For a choice, declare two stages and write `(a | b)` in a route.');
  }
}

function timeOrRate(cursor: Cursor): string | undefined {
  return cursor.keyword(['time', 'rate'], TIME_WORDS);
}

function need(cursor: Cursor): void {
  const missing = `A stage needs a resource after \`${cursor.previous.text}\`.`;
  const [first, second, third] = [cursor.peek(), cursor.peek(1), cursor.peek(2)];
  if (cursor.isLenient && isName(first) && second.text === '*' && third.kind === 'number') {
    const meant = `${third.text} * ${first.text}`;
    cursor.fail(`The amount comes first: \`${meant}\`.`, rewrite(stretch(first, third), meant));
  }
  if (cursor.isLenient && /^(time|rate)$/.test(first.text) && second.kind === 'number') cursor.fail(missing);
  if (first.kind === 'number' && !(cursor.isLenient && second.kind === 'word' && second.offset === first.end)) {
    const message = 'An amount is written `2 * Rack`.';
    cursor.take();
    if (!cursor.sign('*', TIMES) && !cursor.supply('*', message, isPlainName)) cursor.fail(message);
  } else if (isName(first) && second.text === '*') {
    cursor.take('param');
    cursor.take();
  }
  cursor.name('resource', cursor.previous.text === '*' ? 'A stage needs a resource after `*`.' : missing);
}

function route(cursor: Cursor): void {
  const arrow = () =>
    cursor.sign('->', ARROW) ||
    cursor.supply('->', 'The steps of a route are joined by `->`.', (next) => isPlainName(next) || next.text === '(');
  cursor.skip(NO_SIGN);
  step(cursor, 'A route needs its stages, as in `route load -> mill`.');
  if (!arrow()) cursor.fail('A route needs `->` and a second stage. A process of one stage needs no route.');
  do {
    step(cursor, 'A route needs a stage after `->`.');
    cursor.markWhole();
  } while (arrow());
}

function step(cursor: Cursor, missing: string): void {
  if (!cursor.sign('(')) {
    cursor.name('stage', missing);
    if (cursor.peek().text === '|') cursor.fail('Alternatives stand in parentheses, as in `(a | b) -> c`.');
    return;
  }
  do cursor.name('stage', `A group needs a stage after \`${cursor.previous.text}\`, as in \`(a | b)\`.`);
  while (cursor.sign('|', BAR) || cursor.supply('|', BAR.message, isPlainName));
  if (cursor.peek().text === '->' && cursor.peek(2).text !== '->' && /^[|)]$/.test(cursor.peek(2).text))
    cursor.fail('A group holds single stages. Write a longer alternative as another `route`.');
  close(cursor, 'A group is written `(a | b)`.');
}

function keep(cursor: Cursor): void {
  value(cursor, 'A budget needs a number, as in `keep 3 edges`.');
  if (cursor.keyword(MEASURES)) return;
  const fixes = cursor.peek().startsLine ? MEASURES.slice(0, 3) : [];
  cursor.fail(
    'A budget counts `edges`, `stages` or `routes`, as in `keep 3 edges`.',
    ...fixes.map((measure) => ({ title: `Count ${measure}`, edits: [insert(cursor.previous.end, ` ${measure}`)] })),
  );
}

function path(cursor: Cursor, keyword: string, mostStages: number): void {
  const arrow = { ...ARROW, written: new RegExp(`(?!,)${ARROW.written.source}`) };
  let stages = 0;
  do cursor.name('stage', `\`${keyword}\` needs a stage here, as in \`${keyword} a\` or \`${keyword} a -> b\`.`);
  while (++stages < mostStages && cursor.sign('->', arrow));
}

function mix(cursor: Cursor): void {
  const missing = 'A mix gives each process a weight, as in `mix Bracket = 2, Plate = 1`.';
  cursor.skip(NO_SIGN);
  do {
    cursor.name('process', missing);
    assignment(cursor, missing);
    cursor.markWhole();
  } while (cursor.sign(',', COMMA) || cursor.supply(',', 'The weights of a mix are separated by `,`.', isPlainName));
}

function supervisor(cursor: Cursor): void {
  cursor.skip(NO_SIGN);
  do {
    const kind = cursor.keyword(SUPERVISORS) ?? cursor.fail('A supervisor is `optimal`, `banker` or `run`.');
    if (kind !== 'run' || !cursor.sign('(')) continue;
    do cursor.name('resource', 'A ranking needs a resource here, as in `run(A, B < C)`.');
    while (cursor.sign(',') || cursor.sign('<'));
    close(cursor, 'A ranking goes from low to high, as in `run(A, B < C)`.');
  } while (cursor.sign('|', BAR));
}

const form = (read: Form['read'], usage: string): Form => ({ read, usage });

export const FORMS: Record<string, Form> = {
  param: form(param, 'a parameter is written `param speed = 3`'),
  resource: form(resource, 'resources are written `resource A, B capacity 2`, with one capacity at the end'),
  process: form(process, 'a process is written `process Name { … }`'),
  stage: form(stage, 'a stage is written `stage name uses A + B time 4 min`, in this order, with one time or rate'),
  route: form(route, 'a route is written `route a -> (b | c) -> d`'),
  limit: form((cursor) => value(cursor, '`limit` needs a number, as in `limit 5`.'), 'a limit is written `limit 5`'),
  keep: form(keep, 'a budget is written `keep 3 edges`'),
  pin: form((cursor) => path(cursor, 'pin', Infinity), 'each `pin` names one stage, or one path such as `a -> b`'),
  drop: form((cursor) => path(cursor, 'drop', 2), 'each `drop` names one stage, or one edge such as `a -> b`'),
  mix: form(mix, 'a mix is written `mix Bracket = 2, Plate = 1`'),
  supervisor: form(supervisor, 'a supervisor is `optimal`, `banker` or `run(A < B)`, or several joined by `|`'),
  phases: form((cursor) => value(cursor, '`phases` needs a number, as in `phases 8`.'), 'write `phases 8`'),
};
