import { Adjacency, cheapestPlan, edgeKey, trim } from './graph.js';
import { edgesOf, firstStages, isPlainRouting, junctionsIn, type Routing } from './routing.js';
import type { Carrier, Process, Subgraph } from './system.js';

/**
 * A plan on which neither a stage nor a carrier's pick or place takes any time, if there is one. It may depend on what
 * is drawn. Of a plan that forks, one branch is returned.
 */
export function planWithoutTime(
  process: Routing & Pick<Process, 'carried'>,
  graph: Subgraph,
  isInstant: (stage: number) => boolean,
  carrierAt: (resource: number) => Carrier | undefined,
): number[] | undefined {
  const stages = graph.stages.filter(isInstant);
  if (stages.length === 0) return undefined;
  const { carried = [] } = process;
  const timed = new Set(carried.map(({ edge }) => edgeKey(edge)));
  for (const { edge, carrier } of carried) {
    const { pick, place } = carrierAt(carrier) ?? {};
    if (pick?.kind === 'instant' && place?.kind === 'instant') timed.delete(edgeKey(edge));
  }
  const instant = { stages, edges: graph.edges.filter((edge) => !timed.has(edgeKey(edge))) };
  if (!isPlainRouting(process)) return wayThrough(process, instant, new Adjacency(graph).sinks);
  const part = trim(instant, new Adjacency(graph));
  return part.stages.length > 0 ? cheapestPlan(new Adjacency(part), () => 0) : undefined;
}

/** A way from a first stage to one of `lasts`, on which every fork and join has all of its branches in the part. */
function wayThrough(routing: Routing, part: Subgraph, lasts: number[]): number[] | undefined {
  const present = new Set(part.stages);
  const edges = part.edges.filter((edge) => edge.every((stage) => present.has(stage)));
  const joined = new Set(routing.junctions?.flatMap(edgesOf).map(edgeKey));
  const { successors } = new Adjacency({ ...part, edges: edges.filter((edge) => !joined.has(edgeKey(edge))) });
  const junctions = junctionsIn(routing, { ...part, edges });
  const parents = new Map<number, number | undefined>(firstStages(routing, part).map((first) => [first, undefined]));
  for (const stage of parents.keys()) {
    if (lasts.includes(stage)) {
      const way: number[] = [];
      for (let own: number | undefined = stage; own !== undefined; own = parents.get(own)) way.unshift(own);
      return way;
    }
    const open = junctions.filter(({ from }) => from.includes(stage) && from.every((own) => parents.has(own)));
    for (const next of [...successors[stage], ...open.flatMap(({ to }) => to)])
      if (!parents.has(next)) parents.set(next, stage);
  }
  return undefined;
}
