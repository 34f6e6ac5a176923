import type { Resource } from '../../model/system.js';
import { costClause, costOf } from '../costs.js';
import { Declarations } from '../declarations.js';
import { insert, replace, type Fix } from '../edits.js';
import type * as ast from '../generated/ast.js';
import { placeOf } from '../places.js';
import { checkClauseOrder } from '../syntax/clause-order.js';
import type { Cursor } from '../syntax/cursor.js';
import { NO_SIGN, value } from '../syntax/expressions.js';
import { parseError } from '../syntax/parse-error.js';
import { comma, startAnother } from '../syntax/separators.js';
import { checked, type Statement, type StatementContext } from './statement.js';

const CLAUSES = [['capacity'], ['mtbf'], ['mttr'], ['cost']];
const BOTH = 'as in `mtbf 40 h mttr 2 h`';

/** Its meaning holds for each resource in the list. */
export const resourceStatement: Statement<ast.ResourceList, Pick<Resource, 'capacity' | 'breakdowns' | 'cost'>> = {
  keyword: 'resource',
  synonyms: ['machine', 'machines', 'station'],
  timed: ['mtbf', 'mttr'],
  read: (cursor) => readList(cursor, 'resource', 'resource Robot, Oven'),
  usage:
    'resources are written `resource A, B capacity 2 mtbf 40 h mttr 2 h cost 500`, with one capacity after the names',
  evaluate(list, context) {
    const { values, source } = context;
    const capacity = list.capacity ? values.wholeNumber(list.capacity, 'A capacity') : 1;
    const breakdowns = breakdownsOf(list, context);
    const cost = costOf(list.cost, values);
    if (!capacity || !source.isIntact(list)) return undefined;
    return { capacity, ...(breakdowns && { breakdowns }), ...(cost !== undefined && { cost }) };
  },
  lower(list, shared, system) {
    const { resources } = Declarations.around(list);
    for (const node of list.resources)
      system.resources[checked(resources.indexOf(node.name))] = {
        name: node.name,
        ...shared,
        at: placeOf(node, 'name'),
      };
  },
  help: {
    resource: {
      meaning: 'Declares what jobs hold and give back: machines, robots, zones, buffers.',
      example: 'resource Robot, Oven',
    },
    capacity: {
      meaning: 'How many identical units each of these resources has. The default is 1.',
      example: 'resource Rack capacity 4',
    },
    mtbf: {
      meaning:
        'The mean working time between failures of each unit. A unit fails only while a job in process holds it, and that job then stands still.',
      example: 'resource Mill mtbf 40 h mttr 2 h',
    },
    mttr: {
      meaning: 'The mean time to repair a unit. The job then goes on where it stopped. Both times are exponential.',
      example: 'resource Mill mtbf 40 h mttr 2 h',
    },
    cost: {
      meaning: 'What each of these costs, with all its units. It is paid once if any kept stage or path uses it.',
      example: 'resource Mill2 cost 80000',
    },
  },
  snippet: () => 'resource ${1:Name}',
};

/** A repair that takes no time changes nothing, so `mttr 0` gives no breakdowns. */
function breakdownsOf(list: ast.ResourceList, { times, values }: StatementContext): Resource['breakdowns'] {
  const [mtbf, mttr] = [list.mtbf, list.mttr].map((expr) => expr && times.duration(expr));
  if (list.mtbf && mtbf === 0)
    values.fault(list.mtbf, 'With `mtbf 0` no work would ever get done. Use a time above zero.');
  return mtbf && mttr ? { mtbf, mttr } : undefined;
}

/** Reads the names and their clauses. `position` reads what may follow a name, or the capacity. */
export function readList(cursor: Cursor, keyword: string, example: string, position?: (cursor: Cursor) => void): void {
  const missing = `A ${keyword} needs a name, as in \`${example}\`.`;
  cursor.skip(NO_SIGN);
  if (cursor.isLenient && cursor.peek().text === 'capacity' && cursor.peek(1).kind !== 'sign') cursor.fail(missing);
  do {
    if (cursor.isLenient && position && cursor.peek().text === 'at' && cursor.peek(1).text === '(') {
      cursor.lacksName = true;
      cursor.fail(missing);
    }
    cursor.name('resource', missing, true);
    cursor.markValid();
    position?.(cursor);
    const hasCapacity = cursor.keyword(['capacity'], /^cap$/);
    if (hasCapacity) value(cursor, '`capacity` needs a number, as in `capacity 2`.');
    cursor.markValid();
    if (hasCapacity) position?.(cursor);
    const hasBreakdowns = breakdowns(cursor);
    cursor.markValid();
    const hasCost = costClause(cursor);
    checkClauseOrder(cursor, position ? [['at'], ...CLAUSES] : CLAUSES);
    if (hasCost) return startAnother(cursor, keyword, 'A cost ends its list, and holds for each name in it.');
    if (hasBreakdowns) return startAnother(cursor, keyword, 'Breakdowns end their list, and hold for all of it.');
    if (hasCapacity) return startAnother(cursor, keyword, 'A capacity ends its list, and holds for all of it.');
    if (cursor.isLenient) otherCapacity(cursor);
  } while (comma(cursor, `${position ? 'Zones' : 'Resources'} are separated by \`,\`.`));
}

/** Reads `mtbf` and `mttr`, and returns whether they are there. */
function breakdowns(cursor: Cursor): boolean {
  if (!cursor.keyword(['mtbf'], /^(mttf|MTTF)$/)) {
    if (cursor.isLenient && cursor.peek().text === 'mttr' && !cursor.peek().startsLine) earlyRepair(cursor);
    return false;
  }
  const keyword = cursor.previous;
  value(cursor, `\`mtbf\` needs a time, ${BOTH}.`);
  if (cursor.peek(1).text === 'mttr') cursor.skip({ ...NO_SIGN, written: /^,$/ });
  if (!cursor.keyword(['mttr'], /^repair$/)) {
    checkClauseOrder(cursor, CLAUSES, false);
    const fix = adding(cursor, 'mttr', 1, cursor.previous.end);
    const fixes = cursor.peek().startsLine ? [fix] : [];
    cursor.abort(parseError(keyword, `\`mtbf\` needs the mean time to repair after it, ${BOTH}.`, ...fixes));
  }
  value(cursor, `\`mttr\` needs a time, ${BOTH}.`);
  return true;
}

function earlyRepair(cursor: Cursor): never {
  const [before, keyword] = [cursor.previous, cursor.take('keyword')];
  value(cursor, `\`mttr\` needs a time, ${BOTH}.`);
  checkClauseOrder(cursor, CLAUSES, false);
  const fix = adding(cursor, 'mtbf', 100, before.end);
  return cursor.abort(parseError(keyword, `\`mttr\` needs the mean time between failures before it, ${BOTH}.`, fix));
}

/** Adds a clause with a time to be edited, in the unit of the time that was just read. */
function adding({ previous }: Cursor, keyword: string, amount: number, offset: number): Fix {
  const clause = `${keyword} ${amount}${previous.role === 'unit' ? ` ${previous.text}` : ''}`;
  return { title: `Add \`${clause}\``, edits: [insert(offset, ` ${clause}`)] };
}

/** Reports a capacity that is written as in `Rack(4)`, `Rack: 4` or `Rack = 4`. */
function otherCapacity(cursor: Cursor): void {
  const [sign, number, after] = [cursor.peek(), cursor.peek(1), cursor.peek(2)];
  const isBracketed = /^[([]$/.test(sign.text) && /^[)\]]$/.test(after.text);
  if (number.kind !== 'number' || !(isBracketed || /^[:=*]$/.test(sign.text))) return;
  const span = { offset: cursor.previous.end, end: (isBracketed ? after : number).end };
  const meant = `capacity ${number.text}`;
  const fixes = cursor.read.length === 2 ? [{ title: `Write \`${meant}\``, edits: [replace(span, ` ${meant}`)] }] : [];
  cursor.fail(`The number of units is written \`${meant}\`, and holds for the whole list.`, ...fixes);
}
