import type { Time } from '../../model/time.js';
import { figure } from '../../wording/numbers.js';
import { costClause, costOf } from '../costs.js';
import { replace } from '../edits.js';
import type * as ast from '../generated/ast.js';
import { writeName } from '../names.js';
import { needsOf, totalNeeds, type WrittenNeed } from '../needs.js';
import { placeOf } from '../places.js';
import { isPlainName, type CommonMistake, type Cursor } from '../syntax/cursor.js';
import { checkClauseOrder } from '../syntax/clause-order.js';
import { NO_SIGN, time, value } from '../syntax/expressions.js';
import { parseError } from '../syntax/parse-error.js';
import type { Token } from '../syntax/tokens.js';
import { isTimingAt, need, PLUS, USES_WORDS } from '../syntax/uses.js';
import { checked, type SnippetContext, type Statement, type StatementContext } from './statement.js';
import { DISTRIBUTIONS } from '../distributions.js';

const NO_COMMA: CommonMistake = { ...NO_SIGN, written: /^[:,]$/ };
const TIME_WORDS = /^(takes|duration)$/;
const WAIT_WORDS = /^(within|max_?wait|maxWait|residency)$/;
const YIELD_WORDS = /^(yields|quality|fpy)$/;
const CLAUSES = [['uses'], ['time', 'rate'], ['wait'], ['yield'], ['cost']];
/** A snippet offers at most this many resources to choose from. */
const MOST_CHOICES = 30;

export interface StageReading {
  node: ast.Stage;
  /** The needs as they are written, without those whose resource or amount is at fault. */
  needs: WrittenNeed[];
  /** This is null if no time is written, and undefined if the time is at fault or depends on a trip's path. */
  time: Time | null | undefined;
  /** This is undefined if no wait is written, or if it is at fault. */
  wait: number | undefined;
  /** This is 1 if no yield is written, and undefined if it is at fault. */
  yield: number | undefined;
  /** This is undefined if no cost is written, or if it is at fault. */
  cost: number | undefined;
}

export const stageStatement: Statement<ast.Stage, StageReading> = {
  keyword: 'stage',
  synonyms: ['step', 'operation', 'task'],
  timed: ['time', 'rate', 'wait'],
  read,
  usage:
    'a stage is written `stage name uses A + B time 4 min wait 1 min yield 98% cost 500`, in this order, with one time or rate',
  evaluate: (node, context) => ({
    node,
    needs: needsOf(node, context),
    time: context.source.isIntact(node) ? context.times.of(node) : undefined,
    wait: node.wait && context.times.duration(node.wait),
    yield: node.yield ? yieldOf(node.yield, context) : 1,
    cost: costOf(node.cost, context.values),
  }),
  lower(node, { needs, time, wait, yield: good, cost }, process) {
    process.stages[checked(node.$containerIndex)] = {
      name: node.name,
      needs: totalNeeds(needs),
      time: checked(time),
      ...(wait !== undefined && { wait }),
      ...(good !== 1 && { yield: checked(good) }),
      ...(cost !== undefined && { cost }),
      at: placeOf(node, 'name'),
    };
  },
  columns: CLAUSES,
  help: {
    stage: {
      meaning: 'One step of a process: what a job holds there, and for how long.',
      example: 'stage mill uses CNC time 4 min',
    },
    uses: {
      meaning: 'A job needs all of these together, and keeps them until it gets those of its next stage.',
      example: 'stage cure uses Oven + 2 * Rack',
    },
    time: {
      meaning:
        'A distribution, or a plain time: exponential with that mean, unless the model says `times fixed`. `time 0` is a waiting place.',
      example: 'time erlang(3, 4 min)',
    },
    rate: { meaning: 'An exponential time whose mean is one over this rate.', example: 'rate 12/h' },
    wait: {
      meaning: 'A finished job stays in this stage for at most this long. With `wait 0` it moves on at once.',
      example: 'stage etch uses Etch time 80 s wait 10 s',
    },
    yield: {
      meaning:
        'This share of the jobs is good when it finishes here. The others are scrapped, and leave at once. A last stage with `yield 0` carries scrap out.',
      example: 'stage cut uses Saw time 2 min yield 98%',
    },
    cost: {
      meaning: 'What it costs to keep this stage, as for a qualification. A `budget` limits the sum of the costs.',
      example: 'stage mill uses Mill2 time 4 min cost 3000',
    },
  },
  snippet: (model) => stageSnippet(model, 1, 'name'),
};

/** The snippet's placeholders are numbered from `first`. */
export function stageSnippet({ declarations, hasUnits }: SnippetContext, first: number, name: string): string {
  const choices = declarations.resources.all
    .slice(0, MOST_CHOICES)
    .map((resource) => writeName(resource.name).replace(/[,|\\]/g, '\\$&'));
  const resource = choices.length > 0 ? `\${${first + 1}|${choices.join(',')}|}` : `\${${first + 1}:Resource}`;
  return `stage \${${first}:${name}} uses ${resource} time \${${first + 2}:${hasUnits ? '1 min' : '1'}}`;
}

function yieldOf(expr: ast.Expr, { values }: StatementContext): number | undefined {
  const share = values.share(expr, 'A yield');
  if (share === undefined || (share >= 0 && share <= 1)) return share;
  const lacksPercent = expr.$type === 'Literal' && !expr.isPercent && share <= 100;
  return values.fault(expr, `A yield lies between 0 and 1, or 0% and 100%, but this is ${figure(share, 12)}.`, () =>
    lacksPercent ? values.rewriting(expr, [`${share}%`]) : [],
  );
}

function read(cursor: Cursor): void {
  const missing = 'A stage needs a name, as in `stage load uses Robot time 20 s`.';
  const [first, second] = [cursor.peek(), cursor.peek(1)];
  if (cursor.isLenient && first.text === 'uses' && isPlainName(second) && !second.startsLine) cursor.fail(missing);
  cursor.name('stage', missing, true);
  cursor.markValid();
  cursor.skip(NO_COMMA);
  const uses = cursor.keyword(['uses'], USES_WORDS);
  let timing = uses ? undefined : timeOrRate(cursor);
  const isNeed = () => isPlainName(cursor.peek()) && cursor.recurs(cursor.peek());
  if (uses || (!timing && cursor.supply('uses', 'The resources of a stage follow `uses`.', isNeed)))
    timing = needs(cursor);
  if (
    !timing &&
    cursor.supply(
      'time',
      'The time of a stage follows `time`.',
      ({ kind }) => kind === 'number' || isDistributionNext(cursor),
    )
  )
    timing = 'time';

  if (timing === 'rate') value(cursor, '`rate` needs a value, as in `rate 12/h`.');
  else if (timing === 'time') time(cursor);
  else if (cursor.isLenient && /^(\||or)$/.test(cursor.peek().text)) {
    cursor.fail('A stage uses all of its resources. For a choice, declare two stages and write `(a | b)` in a route.');
  }
  if (cursor.isLenient && timing && !uses && cursor.peek().text === 'uses') lateNeeds(cursor);
  cursor.markValid();
  if (cursor.keyword(['wait'], WAIT_WORDS)) value(cursor, '`wait` needs a time, as in `wait 10 s`.');
  cursor.markValid();
  if (cursor.keyword(['yield'], YIELD_WORDS)) value(cursor, '`yield` needs a share, as in `yield 98%`.');
  cursor.markValid();
  costClause(cursor);
  checkClauseOrder(cursor, CLAUSES);
}

function isDistributionNext(cursor: Cursor): boolean {
  return DISTRIBUTIONS.has(cursor.peek().text) && cursor.peek(1).text === '(';
}

function timeOrRate(cursor: Cursor): string | undefined {
  return cursor.keyword(['time', 'rate'], TIME_WORDS);
}

/** Reads the needs. If `time` or `rate` follows them, it takes that keyword too and returns it. */
function needs(cursor: Cursor): string | undefined {
  const isNext = (next: Token) =>
    isPlainName(next) && next.text !== 'or' && cursor.peek(1).text !== '/' && !isDistributionNext(cursor);
  let timing;
  cursor.skip(NO_SIGN);
  do {
    need(cursor);
    cursor.markValid();
    if (isTimingAt(cursor, 1)) cursor.skip(NO_COMMA);
    timing = timeOrRate(cursor);
  } while (!timing && (cursor.sign('+', PLUS) || cursor.supply('+', PLUS.message, isNext)));
  return timing;
}

/** Reports needs that come after the time, as in `stage a time 4 uses M`, with a fix that moves them forward. */
function lateNeeds(cursor: Cursor): void {
  const [name, last, uses] = [cursor.read[1], cursor.previous, cursor.peek()];
  const timing = cursor.read.splice(2);
  cursor.take('keyword');
  const message = '`uses` comes before the time, as in `stage load uses Robot time 20 s`.';
  if (needs(cursor)) cursor.fail(message);
  const moved = { offset: uses.offset, end: cursor.previous.end };
  const edits = [
    replace({ offset: name.end, end: name.end }, ` ${cursor.textOf(moved)}`),
    replace({ offset: last.end, end: moved.end }, ''),
  ];
  // The tokens of the tree must be in the order of the text, so the needs are left out of it.
  cursor.read.splice(2, Infinity, ...timing);
  cursor.markValid();
  cursor.abort(parseError(uses, message, { title: 'Put `uses` first', edits }));
}
