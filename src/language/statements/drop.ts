import type * as ast from '../generated/ast.js';
import type { Cursor } from '../syntax/cursor.js';
import { startAnother } from '../syntax/separators.js';
import { stagePath } from '../syntax/steps.js';
import { namesLane, zoneChain } from '../syntax/zones.js';
import type { Statement } from './statement.js';

const LANE = 'drop lane A -> C';

/** A `drop` takes effect in the graph of its process, which process-graph.ts builds, or in layout.ts. */
export const dropStatement: Statement<ast.Drop | ast.LaneDrop> = {
  keyword: 'drop',
  read,
  usage: 'each `drop` names one stage, one edge such as `a -> b`, one path such as `out(A -> C -> B)`, or lanes',
  help: {
    drop: {
      meaning: 'Takes a stage, an edge, a path of a trip or a lane out of service, for every analysis.',
      example: 'drop load -> turn',
    },
    lane: {
      meaning:
        'Closes this direction of a lane for all trips, or both with `<->`. The candidates that use it are dropped.',
      example: LANE,
    },
  },
};

function read(cursor: Cursor): void {
  if (cursor.isInProcess && !namesLane([cursor.peek(), cursor.peek(1), cursor.peek(2)]))
    return stagePath(cursor, 'drop', 2);
  if (!cursor.keyword(['lane'])) cursor.fail(`Outside a process, \`drop\` names a lane, as in \`${LANE}\`.`);
  zoneChain(cursor, LANE);
  startAnother(cursor, 'drop lane', 'Each `drop lane` names lanes in a row.');
}
