import type { GraphMeasure as Measure } from '../../model/system.js';
import { insert } from '../edits.js';
import type * as ast from '../generated/ast.js';
import { placeOf } from '../places.js';
import type { Cursor } from '../syntax/cursor.js';
import { value } from '../syntax/expressions.js';
import { rangeOver, rewrite } from '../syntax/parse-error.js';
import type { KeywordHelp, Statement } from './statement.js';

const PLURALS: Record<Measure, KeywordHelp> = {
  edges: { meaning: 'The budget counts the edges that are kept.', example: 'keep 3 edges' },
  stages: {
    meaning: 'The budget counts the stages that are kept, as a plant counts qualifications.',
    example: 'keep 4 stages',
  },
  routes: {
    meaning: 'The budget counts the plans that are kept: paths from a first stage to a last one.',
    example: 'keep 2 routes',
  },
};
const MEASURE_HELP = { ...PLURALS, edge: PLURALS.edges, stage: PLURALS.stages, route: PLURALS.routes };
const MEASURES = Object.keys(MEASURE_HELP);

export const keepStatement: Statement<ast.Keep, number> = {
  keyword: 'keep',
  read,
  usage: 'a budget is written `keep 3 edges`',
  evaluate: (node, { values }) => values.wholeNumber(node.value, 'A budget', 0, Number.MAX_SAFE_INTEGER),
  lower(node, most, owner) {
    owner.budgets.push({ measure: measureOf(node), most, at: placeOf(node) });
  },
  help: {
    keep: {
      meaning: 'The budget for thinning: of this process or, outside any process, of all together.',
      example: 'keep 3 edges',
    },
    ...MEASURE_HELP,
  },
  snippet: () => `keep \${1:2} \${2|${Object.keys(PLURALS).join(',')}|}`,
};

export function measureOf({ measure }: ast.Keep): Measure {
  return (measure.endsWith('s') ? measure : `${measure}s`) as Measure;
}

function read(cursor: Cursor): void {
  const [measure, number] = [cursor.peek(), cursor.peek(1)];
  if (cursor.isLenient && MEASURES.includes(measure.text) && number.kind === 'number') {
    const meant = `${number.text} ${measure.text}`;
    cursor.fail(`The number comes first: \`keep ${meant}\`.`, rewrite(rangeOver(measure, number), meant));
  }
  value(cursor, 'A budget needs a number, as in `keep 3 edges`.');
  if (cursor.keyword(MEASURES)) return;
  const fixes = cursor.peek().startsLine || cursor.peek().text === '}' ? Object.keys(PLURALS) : [];
  cursor.fail(
    'A budget counts `edges`, `stages` or `routes`, as in `keep 3 edges`.',
    ...fixes.map((measure) => ({ title: `Count ${measure}`, edits: [insert(cursor.previous.end, ` ${measure}`)] })),
  );
}
