import type * as ast from '../generated/ast.js';
import { stagePath } from '../syntax/separators.js';
import type { Statement } from './statement.js';

/** A `drop` takes effect in the graph of its process, which process-graph.ts builds. */
export const dropStatement: Statement<ast.Drop> = {
  keyword: 'drop',
  read: (cursor) => stagePath(cursor, 'drop', 2),
  usage: 'each `drop` names one stage, or one edge such as `a -> b`',
  help: {
    drop: { meaning: 'Takes a stage or an edge out of service, for every analysis.', example: 'drop load -> turn' },
  },
};
