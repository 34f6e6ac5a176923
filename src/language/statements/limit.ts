import type * as ast from '../generated/ast.js';
import { value } from '../syntax/expressions.js';
import type { Statement } from './statement.js';

export const limitStatement: Statement<ast.Limit, number> = {
  keyword: 'limit',
  isSingle: true,
  read: (cursor) => value(cursor, '`limit` needs a number, as in `limit 5`.'),
  usage: 'a limit is written `limit 5`',
  evaluate: (node, { values }) => values.wholeNumber(node.value, 'A limit'),
  lower(_, limit, process) {
    process.limit = limit;
  },
  help: {
    limit: { meaning: 'At most this many jobs of the process are in the system.', example: 'limit 5' },
  },
  snippet: () => 'limit ${1:5}',
};
