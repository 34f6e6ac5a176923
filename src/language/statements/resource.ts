import { replace } from '../edits.js';
import type * as ast from '../generated/ast.js';
import { placeOf } from '../places.js';
import type { Cursor } from '../syntax/cursor.js';
import { NO_SIGN, value } from '../syntax/expressions.js';
import { comma, startAnother } from '../syntax/separators.js';
import type { Statement } from './statement.js';

/** Its meaning is the capacity of each resource in the list. */
export const resourceStatement: Statement<ast.ResourceList, number> = {
  keyword: 'resource',
  synonyms: ['machine', 'machines', 'station'],
  read,
  usage: 'resources are written `resource A, B capacity 2`, with one capacity at the end',
  evaluate(list, { values, source }) {
    const capacity = list.capacity ? values.wholeNumber(list.capacity, 'A capacity') : 1;
    return source.isIntact(list) ? capacity : undefined;
  },
  lower(list, capacity, system) {
    for (const node of list.resources) system.resources.push({ name: node.name, capacity, at: placeOf(node, 'name') });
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
  },
  snippet: () => 'resource ${1:Name}',
};

function read(cursor: Cursor): void {
  const missing = 'A resource needs a name, as in `resource Robot, Oven`.';
  cursor.skip(NO_SIGN);
  if (cursor.isLenient && cursor.peek().text === 'capacity' && cursor.peek(1).kind !== 'sign') cursor.fail(missing);
  do {
    cursor.name('resource', missing, true);
    cursor.markValid();
    if (cursor.keyword(['capacity'], /^cap$/)) {
      value(cursor, '`capacity` needs a number, as in `capacity 2`.');
      return startAnother(cursor, 'resource', 'A capacity ends its list, and holds for all of it.');
    }
    if (cursor.isLenient) otherCapacity(cursor);
  } while (comma(cursor, 'Resources are separated by `,`.'));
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
