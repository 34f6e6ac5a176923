import { Adjacency, edgeKey } from '../../model/graph.js';
import type { Edge, Subgraph } from '../../model/system.js';
import { separatorAt, type Fix } from '../edits.js';
import { secondVisit } from '../fixes/second-visit.js';
import type * as ast from '../generated/ast.js';
import { pathShown, writeName } from '../names.js';
import { placeOf } from '../places.js';
import type { Source } from '../source.js';
import type { Check } from './check.js';

/** The steps of a route, each as the names of its stages. */
type Steps = string[][];

export const cycle: Check = {
  code: 'cycle',
  severity: 'error',
  explanation:
    'The routes of a process lead back to a stage. A stage is one step of the work, not a place: ' +
    'to visit a machine again, declare another stage that uses it.',
  examples: [
    'resource Robot, Mill\nprocess P {\n  stage carry uses Robot time 1\n  stage cut uses Mill time 4\n  route carry -> cut -> carry\n}',
  ],
  *find(reading) {
    for (const process of reading.processes.filter(({ graph }) => graph.hasFreeCycle)) {
      const { node, graph } = process;
      const { closing, stages } = firstCycle(graph.routed);
      const written = graph.written.get(edgeKey(closing));
      if (!written) continue;
      const [from, to] = closing.map((stage) => node.stages[stage]);
      const path = pathShown(stages.map((stage) => node.stages[stage].name));
      yield {
        at: placeOf(written.route),
        message: `This route closes a cycle: ${path}. Remove one of its edges, or declare a new stage for the second visit.`,
        fixes() {
          const routes = node.routes.filter((route) => stepsEntered(stepsOf(route), from.name, to.name).length > 0);
          return [removing(routes, from.name, to.name, reading.source), ...secondVisit(process, ...closing, reading)];
        },
      };
    }
  },
};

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

function stepsOf({ steps }: ast.Route): Steps {
  return steps.map(({ stages }) => stages.map(({ stage }) => stage.$refText));
}

/** The indexes of the steps that the edge enters. */
function stepsEntered(steps: Steps, from: string, to: string): number[] {
  return [...steps.keys()].filter((index) => index > 0 && steps[index - 1].includes(from) && steps[index].includes(to));
}

function removing(routes: ast.Route[], from: string, to: string, source: Source): Fix {
  const step = (names: string[]) => (names.length > 1 ? `(${names.map(writeName).join(' | ')})` : writeName(names[0]));
  const edits = routes.map((route) => {
    const lines = withoutEdge(stepsOf(route), from, to).map((steps) => `route ${steps.map(step).join(' -> ')}`);
    const separator = separatorAt(source.text, source.spanOf(route).offset);
    return lines.length > 0 ? source.replace(route, lines.join(separator)) : source.remove(route);
  });
  return { title: `Remove the edge ${pathShown([from, to])}`, edits };
}

/** Splits a route into routes that have all of its edges except the one from `from` to `to`. */
function withoutEdge(steps: Steps, from: string, to: string): Steps[] {
  const routes: Steps[] = [];
  let start = 0;
  for (const entered of stepsEntered(steps, from, to)) {
    routes.push([...steps.slice(start, entered), steps[entered].filter((name) => name !== to)]);
    routes.push([steps[entered - 1].filter((name) => name !== from), [to]]);
    start = entered;
  }
  return [...routes, steps.slice(start)]
    .map((route) => route.filter((step) => step.length > 0))
    .filter((route) => route.length > 1);
}
