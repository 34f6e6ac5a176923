import type * as ast from '../generated/ast.js';
import { value } from '../syntax/expressions.js';
import type { Statement } from './statement.js';

/** Its meaning is the orders per unit of time. `lower.ts` makes the mix from those of all processes. */
export const demandStatement: Statement<ast.Demand, number> = {
  keyword: 'demand',
  synonyms: ['orders', 'arrivals'],
  isSingle: true,
  timed: ['demand'],
  read: (cursor) => value(cursor, '`demand` needs a rate of orders, as in `demand 12/h` or `demand 500/week`.'),
  usage: 'a demand is written `demand 12/h`',
  evaluate: (node, { times }) => times.demand(node.value),
  lower(_, demand, process) {
    process.demand = demand;
  },
  help: {
    demand: {
      meaning:
        'The orders for good jobs of this process, per unit of time. A `week` has 168 hours. Give every process a demand, or none. The demands set the mix, and `simulate` reports the lead time.',
      example: 'demand 12/h',
    },
  },
  snippet: ({ hasUnits }) => `demand \${1:${hasUnits ? '12/h' : '1'}}`,
};
