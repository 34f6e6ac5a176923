import { Adjacency, edgeKey, sizeOf } from '../model/graph.js';
import type { Process, Selection, Subgraph, System } from '../model/system.js';
import { Refusal } from '../runtime/refusal.js';

/** The unions of plans that fit each process's own budgets, and to which no plan can be added. */
export function maximalSelections(system: System): Selection[] {
  if (system.budgets.length > 0 || system.processes.some(({ pins }) => pins.stages.length > 0)) {
    throw Refusal.because('unsupported', 'Thinning does not read `pin` or a top-level `keep`.');
  }
  return system.processes
    .map(maximalUnions)
    .reduce(
      (selections: Selection[], graphs) => selections.flatMap((start) => graphs.map((graph) => [...start, graph])),
      [[]],
    );
}

function maximalUnions({ inService, budgets }: Process): Subgraph[] {
  const { sources, successors } = new Adjacency(inService);
  const pathsFrom = (stage: number): number[][] =>
    successors[stage].length === 0 ? [[stage]] : successors[stage].flatMap(pathsFrom).map((rest) => [stage, ...rest]);
  const plans = sources.flatMap(pathsFrom);
  const unions = new Map<string, Subgraph>([['', { stages: [], edges: [] }]]);
  return grow({ stages: [], edges: [] });

  function grow(union: Subgraph): Subgraph[] {
    const larger = plans
      .map((plan) => {
        const edges = new Set([...union.edges.map(edgeKey), ...plan.slice(1).map((to, i) => edgeKey([plan[i], to]))]);
        return {
          stages: inService.stages.filter((stage) => union.stages.includes(stage) || plan.includes(stage)),
          edges: inService.edges.filter((edge) => edges.has(edgeKey(edge))),
        };
      })
      .filter(
        (graph) =>
          JSON.stringify(graph) !== JSON.stringify(union) &&
          budgets.every(({ measure, most }) => sizeOf(graph)[measure] <= most),
      );
    if (larger.length === 0) return [union];
    return larger.flatMap((graph) =>
      unions.has(JSON.stringify(graph)) ? [] : (unions.set(JSON.stringify(graph), graph), grow(graph)),
    );
  }
}
