import type { Resource, Zone } from '../../model/system.js';
import { Declarations } from '../declarations.js';
import type * as ast from '../generated/ast.js';
import type { Cursor } from '../syntax/cursor.js';
import { close, expression } from '../syntax/expressions.js';
import { readList, resourceStatement } from './resource.js';
import { checked, type Statement, type StatementContext } from './statement.js';

const POSITION = 'A position is written `at (3, -2)`.';

export interface ZoneListReading extends Pick<Resource, 'capacity' | 'breakdowns' | 'cost'> {
  positions: Zone['position'][];
}

export const zoneStatement: Statement<ast.ResourceList, ZoneListReading> = {
  keyword: 'zone',
  synonyms: ['node', 'point', 'location'],
  timed: resourceStatement.timed,
  read: (cursor) => readList(cursor, 'zone', 'zone Dock, Line', position),
  usage: 'zones are written `zone A at (0, 0), B at (4, 0) capacity 2`, with one capacity after the names',
  evaluate(list, context) {
    const shared = resourceStatement.evaluate?.(list, context);
    if (list.position && (list.resources.length > 1 || list.resources[0].position))
      context.values.fault(list.position, 'Each zone has one position. Write it right after the name of its zone.');
    const positions = list.resources.map((zone) => positionOf(zone.position ?? list.position, context));
    return shared && { ...shared, positions };
  },
  lower(list, { positions, ...shared }, system) {
    resourceStatement.lower?.(list, shared, system);
    const { resources } = Declarations.around(list);
    const { zones } = (system.layout ??= { zones: [], lanes: [] });
    list.resources.forEach(({ name }, index) => {
      const position = positions[index];
      zones.push({ resource: checked(resources.indexOf(name)), ...(position && { position }) });
    });
  },
  help: {
    zone: {
      meaning: 'Declares resources that are places on the map. Lanes join them, and stages may use them too.',
      example: 'zone Dock at (0, 0)',
    },
    at: {
      meaning: 'Where the zone is drawn: to the right, and up. It changes no result.',
      example: 'zone Dock at (0, 0), Line at (12, -3)',
    },
    capacity: {
      meaning: 'How many jobs each of these zones holds. The default is 1.',
      example: 'zone Yard capacity 4',
    },
    mtbf: resourceStatement.help.mtbf,
    mttr: resourceStatement.help.mttr,
    cost: resourceStatement.help.cost,
  },
  snippet: () => 'zone ${1:Name}',
};

function positionOf(node: ast.Position | undefined, { values }: StatementContext): Zone['position'] {
  const [x, y] = [node?.x, node?.y].map((expr) => expr && values.plainNumber(expr, 'A coordinate'));
  // Adding 0 turns −0 into 0, as JSON does.
  return x === undefined || y === undefined ? undefined : [x + 0, y + 0];
}

function position(cursor: Cursor): void {
  const isPair = () => cursor.peek().text === '(' && [2, 3, 4].some((ahead) => cursor.peek(ahead).text === ',');
  if (!cursor.keyword(['at'], /^(position|pos)$/) && !cursor.supply('at', POSITION, isPair)) return;
  if (!cursor.sign('(')) cursor.fail(POSITION);
  expression(cursor, POSITION, 1, true);
  if (!cursor.sign(',', { written: /^;$/, message: POSITION })) cursor.fail(POSITION);
  expression(cursor, POSITION, 1, true);
  close(cursor, POSITION);
  cursor.markValid();
}
