import type * as ast from '../generated/ast.js';
import { stagePath } from '../syntax/separators.js';
import type { Statement } from './statement.js';

/** A `pin` takes effect in the graph of its process, which process-graph.ts builds. */
export const pinStatement: Statement<ast.Pin> = {
  keyword: 'pin',
  read: (cursor) => stagePath(cursor, 'pin', Infinity),
  usage: 'each `pin` names one stage, or one path such as `a -> b`',
  help: {
    pin: { meaning: 'These stages and edges survive thinning.', example: 'pin load -> mill' },
  },
};
