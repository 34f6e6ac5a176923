import { edgeKey } from '../../model/graph.js';
import { trimRoutes } from '../../model/routing.js';
import { removingDrops } from '../fixes/drops.js';
import type * as ast from '../generated/ast.js';
import { groupOf } from '../links.js';
import { shown, writeName } from '../names.js';
import { placeOf, placeOfText } from '../places.js';
import type { ProcessGraph } from '../process-graph.js';
import type { Check } from './check.js';
import { closedTrips } from './no-path.js';

export const noPlan: Check = {
  code: 'no-plan',
  severity: 'error',
  explanation:
    'Nothing can be made: the model has no process, a process has no stage, or `drop` cuts all of its plans. ' +
    'A `drop` never turns a stage in the middle into a first or a last one. A fork or join is dropped whole, ' +
    'and a stage with a `chance` needs a next stage for each outcome.',
  examples: [
    'resource A, B\nprocess P {\n  stage a uses A time 1\n  stage b uses B time 2\n  route a -> b\n  drop b\n}',
  ],
  *find({ model, processes, source }) {
    if (processes.length === 0 && source.isWhole) {
      const [from, to] = model.lanes.at(0)?.zones.map(({ resource }) => writeName(resource.$refText)) ?? [];
      const first = to
        ? `process P { trip go from ${from} to ${to} }`
        : 'resource M  process P { stage a uses M time 1 }';
      yield {
        at: placeOfText(model.resourceLists[0]?.$cstNode),
        message: `The model has no process; a first one is \`${first}\`.`,
      };
    }
    for (const process of processes.filter(({ isIntact }) => isIntact)) {
      const { node, graph } = process;
      if (node.stages.length === 0) {
        const message = `Process ${shown(node.name)} has no stage. Add one, as in \`stage a uses M time 1\`.`;
        yield { at: placeOf(node, 'name'), message };
      } else if (graph.inService?.stages.length === 0 && closedTrips(process).length === 0) {
        yield {
          at: placeOf(node, 'name'),
          message: `\`drop\` leaves ${shown(node.name)} no way from a first stage to a last one.${cause(node, graph)} Remove a \`drop\` line.`,
          fixes: () => [removingDrops(node.drops, source)],
        };
      }
    }
  },
};

/** Says why the drops take more than they name, if that is what leaves nothing. */
function cause(node: ast.Process, { whole, routing, undropped }: ProcessGraph): string {
  const { chances = [], junctions, ...plain } = routing;
  const left = trimRoutes(undropped, { ...plain, starts: routing.starts ?? whole.sources, junctions }, whole);
  const keys = new Set(left.edges.map(edgeKey));
  for (const { stage, outcomes } of chances.filter(({ stage }) => left.stages.includes(stage))) {
    const lost = outcomes.find(({ stages }) => !stages.some((next) => keys.has(edgeKey([stage, next]))));
    const names = lost?.stages.map((next) => node.stages[next].name);
    if (names)
      return ` A job at ${shown(node.stages[stage].name)} would have nowhere to go if \`${groupOf(names)}\` is drawn.`;
  }
  return junctions && trimRoutes(undropped, plain, whole).stages.length > 0 ? ' A fork or join is dropped whole.' : '';
}
