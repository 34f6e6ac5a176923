import type { Measure } from '../../model/system.js';
import { insert } from '../edits.js';
import type * as ast from '../generated/ast.js';
import { placeOf } from '../places.js';
import type { Cursor } from '../syntax/cursor.js';
import { value } from '../syntax/expressions.js';
import { rangeOver, rewrite } from '../syntax/parse-error.js';
import { isTrip } from '../trips.js';
import type { KeywordHelp, Statement } from './statement.js';

/** The measures that `keep` has. */
export type CountMeasure = Exclude<Measure, 'cost'>;

const PLURALS: Record<CountMeasure, KeywordHelp> = {
  edges: { meaning: 'The budget counts the edges that are kept.', example: 'keep 3 edges' },
  stages: {
    meaning: 'The budget counts the stages that are kept, as a plant counts qualifications.',
    example: 'keep 4 stages',
  },
  routes: {
    meaning: 'The budget counts the plans that are kept: paths from a first stage to a last one.',
    example: 'keep 2 routes',
  },
  paths: {
    meaning: 'The budget counts the paths that are kept, over all trips. Each trip that stays keeps one or more.',
    example: 'keep 3 paths',
  },
  lanes: {
    meaning: 'The budget counts the lanes that kept paths use, in either direction. It stands outside any process.',
    example: 'keep 9 lanes',
  },
};
const SINGULARS = Object.entries(PLURALS).map(([plural, help]) => [plural.slice(0, -1), help] as const);
const MEASURE_HELP = { ...PLURALS, ...Object.fromEntries(SINGULARS) };
const GRAPH_MEASURES = ['edges', 'stages', 'routes'];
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
  snippet({ declarations }) {
    const hasTrips = declarations.processes.all.some(({ stages }) => stages.some(isTrip));
    return `keep \${1:2} \${2|${[...(hasTrips ? ['paths', 'lanes'] : []), ...GRAPH_MEASURES].join(',')}|}`;
  },
};

export function measureOf({ measure }: ast.Keep): CountMeasure {
  return (measure.endsWith('s') ? measure : `${measure}s`) as CountMeasure;
}

function read(cursor: Cursor): void {
  const [measure, number] = [cursor.peek(), cursor.peek(1)];
  if (cursor.isLenient && MEASURES.includes(measure.text) && number.kind === 'number') {
    const meant = `${number.text} ${measure.text}`;
    cursor.fail(`The number comes first: \`keep ${meant}\`.`, rewrite(rangeOver(measure, number), meant));
  }
  value(cursor, 'A budget needs a number, as in `keep 3 edges`.');
  if (cursor.keyword(MEASURES)) return;
  const fixes = cursor.peek().startsLine || cursor.peek().text === '}' ? GRAPH_MEASURES : [];
  cursor.fail(
    'A budget counts `edges`, `stages`, `routes`, `paths` or `lanes`, as in `keep 3 edges`.',
    ...fixes.map((measure) => ({ title: `Count ${measure}`, edits: [insert(cursor.previous.end, ` ${measure}`)] })),
  );
}
