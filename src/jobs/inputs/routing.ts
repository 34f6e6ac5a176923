import { Adjacency, edgeKey } from '../../model/graph.js';
import { edgesOf } from '../../model/routing.js';
import type { Process } from '../../model/system.js';

/** What is wrong with the starts, chances, forks, joins and yields of a process whose edges exist. */
export function routingFault(own: Process): string | undefined {
  const { stages, edges, starts = [], chances = [], junctions = [], carried = [] } = own;
  const areDistinct = (some: number[]) => new Set(some).size === some.length;
  if (!areDistinct(starts) || starts.some((stage) => stage >= stages.length))
    return 'First stages must exist, and be listed once';
  const drawing = new Set(chances.map(({ stage }) => stage));
  const drawn = new Set(
    chances
      .flatMap(({ stage, outcomes }) => outcomes.flatMap(({ stages: next }) => edgesOf({ from: [stage], to: next })))
      .map(edgeKey),
  );
  const leaving = edges.filter(([from]) => drawing.has(from));
  if (
    drawing.size < chances.length ||
    leaving.length !== drawn.size ||
    !leaving.every((edge) => drawn.has(edgeKey(edge)))
  )
    return 'A stage may have one chance, whose outcomes are its edges';
  if (chances.some(({ outcomes }) => Math.abs(outcomes.reduce((sum, { odds }) => sum + odds, 0) - 1) > 1e-9))
    return 'The odds of a chance must add up to 1';

  const routed = edges.filter(([from]) => !drawing.has(from));
  const free = new Adjacency({ stages: [...stages.keys()], edges: routed });
  if (free.topologicalOrder().length < stages.length) return 'Routes must not form a cycle';
  const open = new Set(routed.map(edgeKey));
  for (const { edge } of carried) open.delete(edgeKey(edge));
  const isJunction = ({ from, to }: (typeof junctions)[number]) =>
    from.length + to.length > 2 &&
    areDistinct(from) &&
    areDistinct(to) &&
    from.every((tail) => to.every((head) => open.has(edgeKey([tail, head]))));
  if (!junctions.every(isJunction)) return 'A fork or join must have several edges, without a chance or a carrier';
  return edges.some(([from]) => stages[from].yield === 0) ? 'Only a last stage may have a yield of 0' : undefined;
}
