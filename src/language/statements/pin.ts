import type * as ast from '../generated/ast.js';
import { stagePath } from '../syntax/steps.js';
import type { Statement } from './statement.js';

/** A `pin` takes effect in the graph of its process, which process-graph.ts builds. */
export const pinStatement: Statement<ast.Pin> = {
  keyword: 'pin',
  read: (cursor) => stagePath(cursor, 'pin', Infinity),
  usage: 'each `pin` names one stage, stages in a row such as `a -> b`, or a path of a trip such as `out(A -> C -> B)`',
  help: {
    pin: {
      meaning: 'These stages and edges survive thinning. `pin out(A -> C -> B)` keeps one path of a trip.',
      example: 'pin load -> mill',
    },
  },
};
