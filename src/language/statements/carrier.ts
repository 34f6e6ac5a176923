import type { Carrier } from '../../model/system.js';
import type { Time } from '../../model/time.js';
import type * as ast from '../generated/ast.js';
import { placeOf } from '../places.js';
import { checkClauseOrder } from '../syntax/clause-order.js';
import type { Cursor } from '../syntax/cursor.js';
import { NO_SIGN, time, value } from '../syntax/expressions.js';
import { comma } from '../syntax/separators.js';
import type { Statement } from './statement.js';

const TIMES = { pick: /^(pickup|grab|load)$/, place: /^(put|unload)$/, travel: /^(move|moves|drive)$/ };
const CLAUSES = ['hands', ...Object.keys(TIMES)].map((keyword) => [keyword]);

export const carrierStatement: Statement<ast.Carrier, Carrier & { travel: Time }> = {
  keyword: 'carrier',
  synonyms: ['robot', 'hoist', 'crane'],
  timed: Object.keys(TIMES),
  read,
  usage: 'a carrier is written `carrier Robot hands 2 pick 3 s place 3 s travel 2 s`, in this order',
  evaluate(node, { values, times, source }) {
    const hands = node.hands ? values.wholeNumber(node.hands, 'The number of hands') : 1;
    const [pick, place, travel] = [node.pick, node.place, node.travel].map((written) => times.orInstant(written));
    return hands && pick && place && travel && source.isIntact(node) ? { hands, pick, place, travel } : undefined;
  },
  // Its travel becomes changeovers, which changeovers.ts works out.
  lower(list, { hands, pick, place }, system) {
    for (const node of list.resources)
      system.resources.push({
        name: node.name,
        capacity: 1,
        carrier: { hands, pick, place },
        at: placeOf(node, 'name'),
      });
  },
  help: {
    carrier: {
      meaning:
        'A robot or hoist that moves jobs over the routes that name it after `by`. It is in one position at a time.',
      example: 'carrier Robot hands 2 pick 3 s place 3 s travel 2 s',
    },
    hands: {
      meaning: 'How many jobs the carrier can hold at once. The default is 1.',
      example: 'carrier Robot hands 2',
    },
    pick: {
      meaning: 'How long the carrier takes to pick a job up. The default is 0.',
      example: 'carrier Robot pick 3 s',
    },
    place: {
      meaning: 'How long the carrier takes to put a job down. The default is 0.',
      example: 'carrier Robot place 3 s',
    },
    travel: {
      meaning:
        'The time between any two positions, loaded or empty. The default is 0, and a `changeover` sets it for one pair.',
      example: 'carrier Robot travel 2 s',
    },
  },
  snippet({ hasUnits }) {
    const time = hasUnits ? '1 s' : '1';
    return `carrier \${1:Name} hands \${2:1} pick \${3:${time}} place \${4:${time}} travel \${5:${time}}`;
  },
};

function read(cursor: Cursor): void {
  cursor.skip(NO_SIGN);
  let hasHands;
  let hasTime = false;
  const times = () => {
    for (const [keyword, synonyms] of Object.entries(TIMES)) {
      if (!cursor.keyword([keyword], synonyms)) continue;
      time(cursor, keyword);
      cursor.markValid();
      hasTime = true;
    }
  };
  do {
    cursor.name('resource', 'A carrier needs a name, as in `carrier Robot pick 3 s place 3 s`.', true);
    cursor.markValid();
    hasHands = cursor.keyword(['hands'], /^(arms?|grippers?|blades?)$/);
    if (hasHands) value(cursor, '`hands` needs a number, as in `hands 2`.');
    cursor.markValid();
    times();
  } while (!hasHands && !hasTime && comma(cursor, 'Carriers are separated by `,`.'));
  checkClauseOrder(cursor, CLAUSES);
}
