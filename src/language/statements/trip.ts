import { costClause, costOf } from '../costs.js';
import type * as ast from '../generated/ast.js';
import { MOST_PATHS } from '../limits.js';
import { needsOf, totalNeeds } from '../needs.js';
import { placeOf } from '../places.js';
import { checkClauseOrder } from '../syntax/clause-order.js';
import { isPlainName, type Cursor } from '../syntax/cursor.js';
import { NO_SIGN, value } from '../syntax/expressions.js';
import { parseError, rewrite } from '../syntax/parse-error.js';
import { usesClause } from '../syntax/uses.js';
import { DEFAULT_PATHS, type TripReading } from '../trips.js';
import type { StageReading } from './stage.js';
import { checked, type Statement } from './statement.js';

const EXAMPLE = 'trip out from Dock to Line uses AGV';
const CLAUSES = [['from'], ['to'], ['uses'], ['paths'], ['cost']];

export const tripStatement: Statement<ast.Stage, StageReading & { trip: TripReading | undefined }> = {
  keyword: 'trip',
  synonyms: ['mission', 'drive', 'journey'],
  read,
  usage: `a trip is written \`${EXAMPLE} paths 6\`, in this order, and its lanes give it its time`,
  evaluate: (node, context) => ({
    node,
    needs: needsOf(node, context),
    time: undefined,
    wait: undefined,
    yield: 1,
    cost: costOf(node.cost, context.values),
    trip: context.tripsOf(node.$container).get(checked(node.$containerIndex)),
  }),
  lower(node, { needs, cost, trip }, process) {
    const { from, paths, hasMore } = checked(trip);
    process.stages[checked(node.$containerIndex)] = {
      name: node.name,
      needs: totalNeeds([{ resource: from, amount: 1 }, ...needs]),
      time: { kind: 'instant' },
      ...(cost !== undefined && { cost }),
      trip: { uses: totalNeeds(needs), paths, ...(hasMore && { hasMore }) },
      at: placeOf(node, 'name'),
    };
  },
  columns: CLAUSES,
  alignsWith: 'stage',
  help: {
    trip: {
      meaning:
        'A drive over the lanes from one zone to another. It stands in routes as a stage does, and thinning chooses its paths.',
      example: EXAMPLE,
    },
    from: { meaning: 'The trip begins by holding this zone, for no time.', example: EXAMPLE },
    to: { meaning: 'The trip ends holding this zone, until the job gets what its next stage needs.', example: EXAMPLE },
    uses: { meaning: 'What the job holds throughout the trip, such as its vehicle.', example: EXAMPLE },
    paths: {
      meaning: `How many of the quickest paths are the trip's candidates. The default is ${DEFAULT_PATHS}, and the limit is ${MOST_PATHS}.`,
      example: `${EXAMPLE} paths 6`,
    },
    cost: { meaning: 'What it costs to keep this trip, whichever paths it takes.', example: `${EXAMPLE} cost 200` },
  },
  snippet: () => 'trip ${1:name} from $2 to $3',
};

function read(cursor: Cursor): void {
  const missing = `A trip needs a name, as in \`${EXAMPLE}\`.`;
  if (cursor.isLenient && cursor.peek().text === 'from' && cursor.peek(1).text !== 'from') cursor.fail(missing);
  cursor.name('stage', missing, true);
  cursor.skip(NO_SIGN);
  end(cursor, 'from', `A trip names its first zone after \`from\`, as in \`${EXAMPLE}\`.`);
  const noEnd = `A trip names its last zone after \`to\`, as in \`${EXAMPLE}\`.`;
  if (cursor.isLenient && cursor.peek().text === '->') {
    cursor.errors.push(parseError(cursor.peek(), noEnd, spacedTo(cursor)));
    cursor.take('keyword', { kind: 'word', text: 'to' });
    cursor.name('resource', noEnd);
  } else end(cursor, 'to', noEnd);
  cursor.markValid();
  usesClause(cursor);
  if (cursor.keyword(['paths'], /^(candidates|alternatives)$/))
    value(cursor, '`paths` needs a number, as in `paths 6`.');
  cursor.markValid();
  costClause(cursor);
  checkClauseOrder(cursor, CLAUSES);
}

function end(cursor: Cursor, keyword: string, missing: string): void {
  if (!cursor.keyword([keyword]) && !cursor.supply(keyword, missing, isPlainName)) cursor.fail(missing);
  const isClause = /^(to|uses)$/.test(cursor.peek().text) && isPlainName(cursor.peek(1)) && !cursor.peek(1).startsLine;
  if (cursor.isLenient && isClause) cursor.fail(missing);
  cursor.name('resource', missing);
}

/** Writes `to` in place of the next token, which may touch the names beside it. */
function spacedTo(cursor: Cursor) {
  const [arrow, next] = [cursor.peek(), cursor.peek(1)];
  const span = { offset: cursor.previous.end, end: next.offset === arrow.end ? next.offset : arrow.end };
  return { ...rewrite(span, next.offset === arrow.end ? ' to ' : ' to'), title: 'Write `to`' };
}
