import type * as ast from '../generated/ast.js';
import { placeOf } from '../places.js';
import { value } from '../syntax/expressions.js';
import type { Statement } from './statement.js';

export const roundStatement: Statement<ast.Round, number> = {
  keyword: 'round',
  isSingle: true,
  read: (cursor) => value(cursor, '`round` needs a number of jobs, as in `round 6`.'),
  usage: 'a round is written `round 6`',
  evaluate: (node, { values }) => values.wholeNumber(node.value, 'A round'),
  lower(node, round, system) {
    system.round = round;
    system.roundAt = placeOf(node);
  },
  help: {
    round: {
      meaning:
        'Jobs are loaded in rounds of this many, each in exactly the proportions of the `mix`, and in any order.',
      example: 'round 6',
    },
  },
  snippet: () => 'round ${1:6}',
};
