import { Adjacency, cheapestPlan, edgeKey, trim } from './graph.js';
import type { Carrier, Process, Subgraph } from './system.js';

/** A plan on which neither a stage nor a carrier's pick or place takes any time, if there is one. */
export function planWithoutTime(
  graph: Subgraph,
  isInstant: (stage: number) => boolean,
  carried: Process['carried'] = [],
  carrierAt: (resource: number) => Carrier | undefined,
): number[] | undefined {
  const stages = graph.stages.filter(isInstant);
  if (stages.length === 0) return undefined;
  const timed = new Set(carried.map(({ edge }) => edgeKey(edge)));
  for (const { edge, carrier } of carried) {
    const { pick, place } = carrierAt(carrier) ?? {};
    if (pick?.kind === 'instant' && place?.kind === 'instant') timed.delete(edgeKey(edge));
  }
  const part = trim({ stages, edges: graph.edges.filter((edge) => !timed.has(edgeKey(edge))) }, new Adjacency(graph));
  return part.stages.length > 0 ? cheapestPlan(new Adjacency(part), () => 0) : undefined;
}
