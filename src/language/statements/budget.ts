import { costOf } from '../costs.js';
import type * as ast from '../generated/ast.js';
import { placeOf } from '../places.js';
import { value } from '../syntax/expressions.js';
import type { Statement } from './statement.js';

export const budgetStatement: Statement<ast.Spending, number> = {
  keyword: 'budget',
  synonyms: ['spend'],
  isSingle: true,
  read: (cursor) => value(cursor, '`budget` needs an amount of money, as in `budget 90000`.'),
  usage: 'write `budget 90000` for money, without a currency, or `keep 3 stages` for a count',
  evaluate: (node, { values }) => costOf(node.value, values, 'A budget'),
  lower(node, most, system) {
    system.budgets.push({ measure: 'cost', most, at: placeOf(node) });
  },
  help: {
    budget: {
      meaning: 'The most that the kept stages, resources and lanes may cost. It holds together with every `keep`.',
      example: 'budget 90000',
    },
  },
  snippet: () => 'budget ${1:10000}',
};
