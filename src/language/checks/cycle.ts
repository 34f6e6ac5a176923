import { Adjacency, edgeKey } from '../../model/graph.js';
import type { Edge, Subgraph } from '../../model/system.js';
import { writeName } from '../names.js';
import { placeOf } from '../places.js';
import type { Check } from './check.js';

export const cycle: Check = {
  code: 'cycle',
  severity: 'error',
  explanation: "A process's routes lead back to a stage. To visit a machine again, declare another stage that uses it.",
  *find({ processes }) {
    for (const { node, graph } of processes.filter((process) => !process.graph.isAcyclic)) {
      const { closing, stages } = firstCycle(graph.whole.graph);
      const names = stages.map((stage) => writeName(node.stages[stage].name)).join(' -> ');
      const message = `This route closes a cycle: \`${names}\`. Remove one of its edges, or declare a new stage for the second visit.`;
      yield { at: placeOf(graph.written.get(edgeKey(closing))?.route ?? node), message };
    }
  },
};

/** The first edge, in the order of the text, that closes a cycle, and a shortest cycle through it. */
function firstCycle({ stages, edges }: Subgraph): { closing: Edge; stages: number[] } {
  const prefix = (length: number) => new Adjacency({ stages, edges: edges.slice(0, length) });
  let [acyclic, cyclic] = [0, edges.length];
  while (cyclic - acyclic > 1) {
    const middle = (acyclic + cyclic) >> 1;
    if (prefix(middle).topologicalOrder().length === stages.length) acyclic = middle;
    else cyclic = middle;
  }
  const [from, to] = edges[acyclic];
  const { predecessors } = prefix(acyclic);
  const onward = new Map([[from, to]]);
  for (const stage of onward.keys()) {
    for (const before of predecessors[stage]) if (!onward.has(before)) onward.set(before, stage);
  }
  const path = [to];
  do path.push(onward.get(path[path.length - 1]) ?? to);
  while (path[path.length - 1] !== to);
  return { closing: edges[acyclic], stages: path };
}
