import { Adjacency, edgeKey, reachedFrom, trim } from './graph.js';
import type { Edge, Junction, Process, Subgraph } from './system.js';

/** What says how jobs can go through a process. */
export type Routing = Pick<Process, 'edges' | 'starts' | 'chances' | 'junctions'>;

/** A load or an advance. It takes a part from each stage of `from`, which is empty for a load, and starts one in each of `to`. */
export interface Way {
  from: number[];
  to: number[];
  /** It is possible only while this stage is empty. */
  unless?: number;
}

/** Whether every job stays whole, and takes a path that the controller alone chooses. */
export function isPlainRouting({ starts, chances, junctions }: Routing): boolean {
  return !starts && !chances && !junctions;
}

/** The first stages that are in the part. */
export function firstStages({ starts, edges }: Routing, part: Subgraph): number[] {
  const entered = new Set(starts ? [] : edges.map(([, to]) => to));
  return part.stages.filter((stage) => starts?.includes(stage) ?? !entered.has(stage));
}

export function edgesOf({ from, to }: Pick<Junction, 'from' | 'to'>): Edge[] {
  return from.flatMap((tail) => to.map((head): Edge => [tail, head]));
}

/** The forks and joins whose edges are all in the part. */
export function junctionsIn({ junctions = [] }: Routing, part: Subgraph): Junction[] {
  const keys = new Set(junctions.length > 0 ? part.edges.map(edgeKey) : []);
  return junctions.filter((junction) => edgesOf(junction).every((edge) => keys.has(edgeKey(edge))));
}

/**
 * The largest subgraph of `part` in which everything lies on a way from a first stage to a last one, each fork and join
 * is whole, and each stage with a `chance` has a next stage for every outcome.
 * @param whole The graph of all the process's stages and edges.
 * @param trips The stages that are trips. One of which `part` has no path is left out.
 */
export function trimRoutes(part: Subgraph, routing: Routing, whole: Adjacency, trips: number[] = []): Subgraph {
  const { paths } = part;
  if (!paths) return trimStages(part, routing, whole);
  const served = new Set(paths.map(([stage]) => stage));
  const stages = part.stages.filter((stage) => served.has(stage) || !trips.includes(stage));
  const trimmed = trimStages({ stages, edges: part.edges }, routing, whole);
  return { ...trimmed, paths: paths.filter(([stage]) => trimmed.stages.includes(stage)) };
}

function trimStages(part: Subgraph, routing: Routing, whole: Adjacency): Subgraph {
  if (isPlainRouting(routing)) return trim(part, whole);
  const joined = new Set(routing.junctions?.flatMap(edgesOf).map(edgeKey));
  for (let present = new Set(part.stages), { edges } = part; ;) {
    const sizeBefore = present.size + edges.length;
    edges = edges.filter((edge) => edge.every((stage) => present.has(stage)));
    const complete = new Set(junctionsIn(routing, { stages: [], edges }).flatMap(edgesOf).map(edgeKey));
    edges = edges.filter((edge) => !joined.has(edgeKey(edge)) || complete.has(edgeKey(edge)));
    const graph = { stages: part.stages.filter((stage) => present.has(stage)), edges };
    const { successors, predecessors } = new Adjacency(graph);
    const entered = reachedFrom(firstStages(routing, graph), successors);
    const leaving = reachedFrom(
      whole.sinks.filter((stage) => present.has(stage)),
      predecessors,
    );
    const lacking = routing.chances?.filter(({ stage, outcomes }) =>
      outcomes.some(({ stages }) => !stages.some((next) => successors[stage]?.includes(next))),
    );
    present = new Set(graph.stages.filter((stage) => entered.has(stage) && leaving.has(stage)));
    for (const { stage } of lacking ?? []) present.delete(stage);
    if (present.size + edges.length === sizeBefore) return graph;
  }
}
