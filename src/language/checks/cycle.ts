import { Adjacency, edgeKey } from '../../model/graph.js';
import { edgesOf } from '../../model/routing.js';
import type { Edge, Subgraph } from '../../model/system.js';
import { rework } from '../fixes/rework.js';
import { withoutEdges } from '../fixes/routes.js';
import { secondVisit } from '../fixes/second-visit.js';
import { pathShown } from '../names.js';
import { placeOf } from '../places.js';
import type { ProcessReading, Reading } from '../reading.js';
import type { Check, CheckFinding } from './check.js';

export const cycle: Check = {
  code: 'cycle',
  severity: 'error',
  explanation:
    'The routes of a process lead back to a stage. A stage is one step of the work, not a place: ' +
    'to visit a machine again, declare another stage that uses it. A cycle is allowed only if it passes through an outcome ' +
    'of a `chance`, and a job can always go on to finish.',
  examples: [
    'resource Robot, Mill\nprocess P {\n  stage carry uses Robot time 1\n  stage cut uses Mill time 4\n  route carry -> cut -> carry\n}',
    'resource A, B, C\nprocess P {\n  stage cut uses A time 4\n  stage test uses B time 1\n  stage pack uses C time 1\n  route cut -> test -> (pack | cut)\n}',
    'resource A, B\nprocess P {\n  stage cut uses A time 4\n  stage test uses B time 1\n  route cut -> test\n  chance test -> test = 100%\n}',
  ],
  *find(reading) {
    for (const process of reading.processes) {
      if (process.graph.hasFreeCycle) yield* freeCycle(process, reading);
      else if (process.isIntact && process.graph.trapped.length > 0) yield endlessLoop(process);
    }
  },
};

function* freeCycle(process: ProcessReading, reading: Reading): Iterable<CheckFinding> {
  const { node, graph } = process;
  const { closing, stages } = firstCycle(graph.routed);
  const written = graph.written.get(edgeKey(closing));
  if (!written) return;
  const [from, to] = closing.map((stage) => node.stages[stage].name);
  const path = pathShown(stages.map((stage) => node.stages[stage].name));
  yield {
    at: placeOf(written.route),
    message: `This route closes a cycle: ${path}. Remove one of its edges, or declare a new stage for the second visit. For rework, let a \`chance\` lead back.`,
    fixes() {
      const edits = withoutEdges(node.routes, (tail, head) => tail === from && head === to, reading.source);
      const isJoined = graph.routing.junctions?.flatMap(edgesOf).some((edge) => edgeKey(edge) === edgeKey(closing));
      const isWhole = !graph.routing.chances && !graph.routing.junctions;
      return [
        ...(edits.length > 0 && !isJoined ? [{ title: `Remove the edge ${pathShown([from, to])}`, edits }] : []),
        ...(isWhole ? secondVisit(process, ...closing, reading) : []),
        ...rework(process, stages, reading.source),
      ];
    },
  };
}

/** Finds the first edge in the text that closes a cycle, and a shortest cycle through that edge. */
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

/** Following any edges from a trapped stage ends in a loop, and each loop has a chance. */
function endlessLoop({ node, graph }: ProcessReading): CheckFinding {
  const visited = new Set<number>();
  let stage = graph.trapped[0];
  for (; !visited.has(stage); stage = graph.whole.successors[stage][0]) visited.add(stage);
  const way = [...visited];
  const names = [...way.slice(way.indexOf(stage)), stage].map((own) => node.stages[own].name);
  return {
    at: placeOf(node.chances.find(({ from }) => names.includes(from.stage.$refText)) ?? node),
    message: `A job can never leave the loop ${pathShown(names)}, because no way leads from there to a last stage. Add an outcome that does.`,
  };
}
