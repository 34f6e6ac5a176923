import { costClause, costOf } from '../costs.js';
import type * as ast from '../generated/ast.js';
import type { LaneReading } from '../layout.js';
import { needsOf } from '../needs.js';
import { checkClauseOrder } from '../syntax/clause-order.js';
import type { Cursor } from '../syntax/cursor.js';
import { NO_SIGN, time } from '../syntax/expressions.js';
import { usesClause } from '../syntax/uses.js';
import { zoneChain } from '../syntax/zones.js';
import type { KeywordHelp, Statement } from './statement.js';

const CLAUSES = [['time'], ['uses'], ['cost']];

export const laneStatement = statementFor('lane', ['track', 'aisle', 'road', 'link'], {
  meaning: 'Joins zones for trips, one way with `->` or both ways with `<->`. Each step of a chain is a lane.',
  example: 'lane Dock <-> North <-> Line time 20 s',
});

export const onewayStatement = statementFor('oneway', [], {
  meaning: 'Lanes of which thinning may keep only one direction, for all trips together. It chooses which.',
  example: 'oneway Dock <-> South <-> Line time 25 s',
});

/** layout.ts puts the lanes of a model together. */
function statementFor(keyword: string, synonyms: string[], help: KeywordHelp): Statement<ast.Lane, LaneReading> {
  const example = `${keyword} A <-> B time 20 s`;
  return {
    keyword,
    synonyms,
    timed: ['time'],
    read: (cursor) => read(cursor, example),
    usage: `a lane is written \`${example} uses Crossing cost 500\`, in this order`,
    evaluate: (node, context) => ({
      time: context.source.isIntact(node) ? context.times.orInstant(node.time) : undefined,
      needs: needsOf(node, context),
      cost: costOf(node.cost, context.values),
    }),
    columns: CLAUSES,
    alignsWith: 'lane',
    help: {
      [keyword]: help,
      time: { meaning: 'How long each step takes. Meanwhile the job holds the zone at its far end.', example },
      uses: { meaning: 'What a job also holds while it is on the lane.', example: `${example} uses Crossing` },
      cost: {
        meaning: 'What each step costs. It is paid once if any kept path uses it.',
        example: `${example} cost 500`,
      },
    },
    snippet: ({ hasUnits }) => `${keyword} $1 <-> $2 time \${3:${hasUnits ? '20 s' : '1'}}`,
  };
}

function read(cursor: Cursor, example: string): void {
  cursor.skip(NO_SIGN);
  zoneChain(cursor, example);
  const missing = `A lane needs its time, as in \`${example}\`.`;
  if (
    !cursor.keyword(['time'], /^(takes|duration)$/) &&
    !cursor.supply('time', missing, ({ kind }) => kind === 'number')
  ) {
    if (cursor.isLenient && !cursor.peek().startsLine) earlyClauses(cursor);
    cursor.fail(missing);
  }
  time(cursor);
  cursor.markValid();
  usesClause(cursor);
  costClause(cursor);
  checkClauseOrder(cursor, CLAUSES);
}

/** Reports `uses` or `cost` before the time, where a stage has its `uses`. */
function earlyClauses(cursor: Cursor): void {
  usesClause(cursor);
  costClause(cursor);
  cursor.validLength = 0;
  checkClauseOrder(cursor, CLAUSES, false);
}
