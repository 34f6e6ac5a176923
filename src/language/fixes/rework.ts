import { Adjacency, edgeKey } from '../../model/graph.js';
import type { Fix } from '../edits.js';
import { groupOf } from '../links.js';
import { shown, writeName } from '../names.js';
import type { ProcessReading } from '../reading.js';
import type { Source } from '../source.js';
import { addStart } from './additions.js';
import { withoutEdges } from './routes.js';

/**
 * Makes a cycle a rework loop: a `chance` takes the place of the routes out of the last stage that has a way off it.
 * @param cycle Its stages, which end with the first one again.
 */
export function rework({ node, graph }: ProcessReading, cycle: number[], source: Source): Fix[] {
  const { successors } = graph.whole;
  const onCycle = new Set(cycle);
  const at = cycle.slice(0, -1).findLastIndex((stage) => successors[stage].some((next) => !onCycle.has(next)));
  if (at < 0) return [];
  const [stage, back] = [cycle[at], cycle[at + 1]];
  const { chances = [], junctions = [] } = graph.routing;
  if (chances.some((own) => own.stage === stage) || junctions.some(({ from }) => from.includes(stage))) return [];
  // A `by` holds for all outcomes, so the edges must agree in their carrier.
  const carriers = new Set(
    successors[stage].map((next) => graph.written.get(edgeKey([stage, next]))?.route.carrier?.$refText),
  );
  if (carriers.size > 1) return [];
  const [carrier] = carriers;

  const nameOf = (own: number) => node.stages[own].name;
  const onward = groupOf(successors[stage].filter((next) => next !== back).map(nameOf));
  const by = carrier === undefined ? '' : ` by ${writeName(carrier)}`;
  const chance = `chance ${writeName(nameOf(stage))} -> ${onward} = 90%, ${writeName(nameOf(back))} = 10%${by}`;
  const edits = withoutEdges(node.routes, (from) => from === nameOf(stage), source, chance);
  const closing = edgeKey([cycle[cycle.length - 2], cycle[0]]);
  const { sources } = new Adjacency({
    ...graph.whole.graph,
    edges: graph.whole.graph.edges.filter((edge) => edgeKey(edge) !== closing),
  });
  if (node.starts.length === 0 && sources.includes(cycle[0]))
    edits.unshift(addStart(source, node, `start ${sources.map((own) => writeName(nameOf(own))).join(', ')}`));
  return [{ title: `Make it rework, with a \`chance\` after ${shown(nameOf(stage))}`, edits }];
}
