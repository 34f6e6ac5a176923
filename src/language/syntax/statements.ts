import { insert, replace } from '../edits.js';
import { isName, isPlainName, type Cursor, type Habit } from './cursor.js';
import { close, expression, NO_SIGN, value } from './expressions.js';
import { MEASURES, SUPERVISORS } from './keywords.js';
import { BAR, path, route, startAnother } from './route.js';
import { rewrite, slip, stretch } from './slip.js';
import { stage } from './stage.js';
import type { Token } from './tokens.js';

// These follow ras.langium rule by rule, and say what is missing where the grammar could only list tokens.

const COMMA: Habit = { written: /^(and|[+&，、])$/, message: 'The names in this list are separated by `,`.' };
const COMMA_OR_SEMICOLON: Habit = { ...COMMA, written: new RegExp(`^;$|${COMMA.written.source}`) };
const PERCENT: Habit = { written: /^%$/, message: 'Weights are proportions, and need no `%`.' };
const EQUALS: Habit = { written: /^:=?$/, message: 'A value is given with `=`.' };

const isValue = (token: Token) => token.kind === 'number' || isPlainName(token);

export interface Form {
  /** Reads what follows the keyword. */
  read(cursor: Cursor): void;
  /** Shown when something is left over. */
  usage: string;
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
  const missing = 'A resource needs a name, as in `resource Robot, Oven`.';
  cursor.skip(NO_SIGN);
  if (cursor.isLenient && cursor.peek().text === 'capacity' && cursor.peek(1).kind !== 'sign') cursor.fail(missing);
  do {
    cursor.name('resource', missing, true);
    cursor.markWhole();
    if (cursor.keyword(['capacity'], /^cap$/)) {
      value(cursor, '`capacity` needs a number, as in `capacity 2`.');
      return startAnother(cursor, 'resource', 'A capacity ends its list, and holds for all of it.');
    }
    if (cursor.isLenient) otherCapacity(cursor);
  } while (comma(cursor, 'Resources are separated by `,`.'));
}

/** As in `Rack(4)`, `Rack: 4` and `Rack = 4`. */
function otherCapacity(cursor: Cursor): void {
  const [sign, number, after] = [cursor.peek(), cursor.peek(1), cursor.peek(2)];
  const isBracketed = /^[([]$/.test(sign.text) && /^[)\]]$/.test(after.text);
  if (number.kind !== 'number' || !(isBracketed || /^[:=*]$/.test(sign.text))) return;
  const span = { offset: cursor.previous.end, end: (isBracketed ? after : number).end };
  const meant = `capacity ${number.text}`;
  const fixes = cursor.read.length === 2 ? [{ title: `Write \`${meant}\``, edits: [replace(span, ` ${meant}`)] }] : [];
  cursor.fail(`The number of units is written \`${meant}\`, and holds for the whole list.`, ...fixes);
}

/** Whether the list goes on. */
function comma(cursor: Cursor, missing: string): boolean {
  const next = cursor.peek(1);
  if (cursor.isLenient && cursor.peek().text === ',' && next.kind === 'end' && !cursor.isAtLastTyped) return false;
  const habit = isPlainName(next) && !next.startsLine ? COMMA_OR_SEMICOLON : COMMA;
  return cursor.sign(',', habit) || cursor.supply(',', missing, isPlainName);
}

function process(cursor: Cursor): void {
  cursor.name('process', 'A process needs a name, as in `process Bracket {`.', true);
  if (cursor.peek(1).text === '{') cursor.skip(NO_SIGN);
  if (
    cursor.sign('{', {
      written: cursor.peek(1).text === ')' ? /^:$/ : /^[:([]$/,
      message: 'The lines of a process stand between `{` and `}`.',
    })
  )
    return;
  const message = 'A process needs `{` after its name.';
  if (!cursor.isLenient || cursor.peek().kind === 'sign' || cursor.peek(1).text === '{') cursor.fail(message);
  cursor.slips.push(slip(cursor.previous, message, cursor.add('{')));
}

function keep(cursor: Cursor): void {
  const [measure, number] = [cursor.peek(), cursor.peek(1)];
  if (cursor.isLenient && MEASURES.includes(measure.text) && number.kind === 'number') {
    const meant = `${number.text} ${measure.text}`;
    cursor.fail(`The number comes first: \`keep ${meant}\`.`, rewrite(stretch(measure, number), meant));
  }
  value(cursor, 'A budget needs a number, as in `keep 3 edges`.');
  if (cursor.keyword(MEASURES)) return;
  const fixes = cursor.peek().startsLine || cursor.peek().text === '}' ? MEASURES.slice(0, 3) : [];
  cursor.fail(
    'A budget counts `edges`, `stages` or `routes`, as in `keep 3 edges`.',
    ...fixes.map((measure) => ({ title: `Count ${measure}`, edits: [insert(cursor.previous.end, ` ${measure}`)] })),
  );
}

function mix(cursor: Cursor): void {
  const missing = 'A mix gives each process a weight, as in `mix Bracket = 2, Plate = 1`.';
  if (isName(cursor.peek(1))) cursor.skip(NO_SIGN);
  do {
    cursor.name('process', missing);
    assignment(cursor, missing);
    cursor.skip(PERCENT);
    cursor.markWhole();
  } while (comma(cursor, 'The weights of a mix are separated by `,`.'));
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
  pin: form((cursor) => path(cursor, 'pin'), 'each `pin` names one stage, or one path such as `a -> b`'),
  drop: form((cursor) => path(cursor, 'drop'), 'each `drop` names one stage, or one edge such as `a -> b`'),
  mix: form(mix, 'a mix is written `mix Bracket = 2, Plate = 1`'),
  supervisor: form(supervisor, 'a supervisor is `optimal`, `banker` or `run(A < B)`, or several joined by `|`'),
  phases: form((cursor) => value(cursor, '`phases` needs a number, as in `phases 8`.'), 'write `phases 8`'),
};
