import type { AstNode } from 'langium';
import type * as ast from '../generated/ast.js';
import { STATEMENT_RULES } from '../syntax/keywords.js';
import { budgetStatement } from './budget.js';
import { carrierStatement } from './carrier.js';
import { chanceStatement } from './chance.js';
import { changeoverStatement } from './changeover.js';
import { demandStatement } from './demand.js';
import { dropStatement } from './drop.js';
import { keepStatement } from './keep.js';
import { laneStatement, onewayStatement } from './lane.js';
import { limitStatement } from './limit.js';
import { mixStatement } from './mix.js';
import { paramStatement } from './param.js';
import { phasesStatement } from './phases.js';
import { pinStatement } from './pin.js';
import { processStatement } from './process.js';
import { requireStatement } from './require.js';
import { resourceStatement } from './resource.js';
import { roundStatement } from './round.js';
import { routeStatement } from './route.js';
import { stageStatement } from './stage.js';
import { startStatement } from './start.js';
import { supervisorStatement } from './supervisor.js';
import { timesStatement } from './times.js';
import { tripStatement } from './trip.js';
import { zoneStatement } from './zone.js';
import type { Statement } from './statement.js';

export const STATEMENTS: Statement[] = [
  budgetStatement,
  carrierStatement,
  chanceStatement,
  changeoverStatement,
  demandStatement,
  dropStatement,
  keepStatement,
  laneStatement,
  limitStatement,
  mixStatement,
  onewayStatement,
  paramStatement,
  phasesStatement,
  pinStatement,
  processStatement,
  requireStatement,
  resourceStatement,
  roundStatement,
  routeStatement,
  stageStatement,
  startStatement,
  supervisorStatement,
  timesStatement,
  tripStatement,
  zoneStatement,
];

const BY_KEYWORD = new Map(STATEMENTS.map((statement) => [statement.keyword, statement]));

/** The keyword that is meant, by the word that people write in its place. */
export const SYNONYMS = new Map(
  STATEMENTS.flatMap(({ keyword, synonyms = [] }) => synonyms.map((word) => [word, keyword] as const)),
);

export function statementOf(keyword: string): Statement {
  const statement = BY_KEYWORD.get(keyword);
  if (!statement) throw new Error(`The statement \`${keyword}\` is missing from statements/all.ts.`);
  return statement;
}

/** Each kind of statement that a model or process can hold, in the grammar's order, with its nodes in this one. */
export function statementsIn(block: ast.Model | ast.Process): [Statement, AstNode[]][] {
  return STATEMENT_RULES[block.$type].map(({ keyword, type, property }) => {
    const nodes: AstNode[] = Reflect.get(block, property);
    const isOwn = (node: AstNode) => node.$type === type && (Reflect.get(node, 'keyword') ?? keyword) === keyword;
    return [statementOf(keyword), nodes.filter(isOwn)];
  });
}
