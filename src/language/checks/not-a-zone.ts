import type { Fix } from '../edits.js';
import { ownStatement } from '../fixes/own-statement.js';
import type * as ast from '../generated/ast.js';
import { isZone } from '../layout.js';
import { allShown, shown } from '../names.js';
import { placeOf } from '../places.js';
import type { Source } from '../source.js';
import type { Check } from './check.js';

export const notAZone: Check = {
  code: 'not-a-zone',
  severity: 'error',
  explanation: 'Lanes and trips begin and end in zones. A zone is a resource too, so stages can go on using it.',
  examples: [
    'zone Dock\nresource Mill, AGV\nlane Dock -> Mill time 20\nprocess P { trip go from Dock to Mill uses AGV }',
  ],
  *find({ model, declarations, source }) {
    const ends = [
      ...model.lanes.flatMap(({ zones }) => zones),
      ...model.processes.flatMap(({ stages }) => stages).flatMap(({ from, to }) => (from && to ? [from, to] : [])),
    ];
    const firstMentions = new Map<ast.Resource, ast.ZoneRef>();
    for (const end of ends) {
      const resource = declarations.resources.get(end.resource.$refText);
      if (resource && !isZone(resource) && !firstMentions.has(resource)) firstMentions.set(resource, end);
    }
    for (const [resource, end] of firstMentions) {
      const list = resource.$container;
      const fact = `${shown(resource.name)} is a ${list.$type === 'Carrier' ? 'carrier' : 'resource'}, but a ${end.$container.$type === 'Lane' ? 'lane' : 'trip'} needs a zone here.`;
      yield {
        at: placeOf(end),
        message: `${fact} ${list.$type === 'Carrier' ? 'Name a zone' : 'Declare it with `zone`; stages can still use it'}.`,
        fixes: () => (list.$type === 'Carrier' ? [] : [makingZone(resource, list, firstMentions, source)]),
      };
    }
  },
};

/** If the whole list stands where zones are needed, all of it changes. */
function makingZone(
  resource: ast.Resource,
  list: ast.ResourceList,
  wanted: Map<ast.Resource, unknown>,
  source: Source,
): Fix {
  if (list.resources.length > 1 && list.resources.every((other) => wanted.has(other))) {
    const title = `Make ${allShown(list.resources.map(({ name }) => name))} zones`;
    return { title, edits: [source.replace(placeOf(list, 'keyword'), 'zone')] };
  }
  const edits = ownStatement(resource, 'zone', list.capacity && source.textOf(list.capacity), source);
  return { title: `Make ${shown(resource.name)} a zone`, edits };
}
