import type { Fix } from '../edits.js';
import { ownStatement } from '../fixes/own-statement.js';
import { withoutCarrier } from '../fixes/routes.js';
import type * as ast from '../generated/ast.js';
import { shown } from '../names.js';
import { placeOf } from '../places.js';
import type { ProcessReading, Reading } from '../reading.js';
import { isTrip } from '../trips.js';
import type { Check, CheckFinding } from './check.js';

export const badCarrier: Check = {
  code: 'bad-carrier',
  severity: 'error',
  explanation:
    'The name after `by` must be a `carrier`. Each stage that it serves must use a resource, since the first one is its ' +
    'position, and must not use that carrier itself. It cannot serve a trip, which has no single position.',
  examples: [
    'resource A, B, Robot\nprocess P {\n  stage a uses A time 4\n  stage b uses B time 6\n  route a -> b by Robot\n}',
    'resource A, B\ncarrier Robot\nprocess P {\n  stage a uses A + Robot time 4\n  stage b uses B time 6\n  route a -> b by Robot\n}',
    'zone A, B\nlane A -> B time 20\ncarrier Robot\nprocess P {\n  stage a uses A time 4\n  trip go from A to B\n  route a -> go by Robot\n}',
  ],
  *find(reading) {
    for (const process of reading.processes) {
      for (const route of [...process.node.routes, ...process.node.chances]) {
        const declaration = route.carrier && reading.declarations.resources.get(route.carrier.$refText);
        if (declaration?.$container.$type !== 'ResourceList') continue;
        yield {
          at: placeOf(route, 'carrier'),
          message: `${shown(declaration.name)} is not a carrier. Declare it with \`carrier\` instead of \`${declaration.$container.keyword}\`.`,
          fixes: () => declaring(declaration, reading),
        };
      }
      yield* badEnds(process, reading);
    }
  },
};

function declaring(resource: ast.Resource, { source, capacities, declarations }: Reading): Fix[] {
  const list = resource.$container;
  const isPlain = list.$type === 'ResourceList' && list.keyword === 'resource' && !list.mtbf && !list.cost;
  if (!isPlain || capacities[declarations.resources.all.indexOf(resource)] !== 1) return [];
  const edits = ownStatement(resource, 'carrier', undefined, source);
  return [{ title: `Make ${shown(resource.name)} a carrier`, edits }];
}

function* badEnds({ node, graph, stages }: ProcessReading, { declarations, source }: Reading): Iterable<CheckFinding> {
  const seen = new Set<string>();
  for (const { edge, carrier, route, ends } of graph.carried) {
    const { name, $container } = declarations.resources.all[carrier];
    for (const [end, index] of $container.$type === 'Carrier' ? edge.entries() : []) {
      const stage = node.stages[index];
      if (seen.has(`${index} ${carrier}`) || !source.isIntact(stage)) continue;
      seen.add(`${index} ${carrier}`);
      const own = stages[index].needs.find(({ resource }) => resource === carrier)?.node;
      if (isTrip(stage)) {
        const where =
          end === 0 ? 'after the trip, at which it picks the job up' : 'before the trip, at which it puts the job down';
        yield {
          at: placeOf(ends[end]),
          message: `${shown(name)} cannot carry a job ${end === 0 ? 'out of' : 'into'} the trip ${shown(stage.name)}. Put a stage ${where}; it may have \`time 0\`.`,
          fixes: () => [withoutCarrier(route, source)],
        };
      } else if (stage.needs.length === 0) {
        const message = `Stage ${shown(stage.name)} uses nothing, so ${shown(name)} has no position to go to. Say what the stage \`uses\`.`;
        yield { at: placeOf(ends[end]), message };
      } else if (own) {
        const fix = {
          title: `Remove ${shown(name)} from the stage`,
          edits: [source.removeFrom(stage, stage.needs, own)],
        };
        yield {
          at: placeOf(own),
          message: `${shown(name)} carries jobs ${end === 0 ? 'from' : 'to'} ${shown(stage.name)}, so that stage cannot use it as well. \`by\` already holds it while it picks and places.`,
          fixes: () => (stage.needs.length > 1 ? [fix] : []),
        };
      }
    }
  }
}
