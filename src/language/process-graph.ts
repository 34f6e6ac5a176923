import { Adjacency, edgeKey, trim } from '../model/graph.js';
import type { Edge, Subgraph } from '../model/system.js';
import type { Declarations } from './declarations.js';
import type * as ast from './generated/ast.js';

export interface CarriedEdge {
  edge: Edge;
  /** The index of the resource after `by`. */
  carrier: number;
  route: ast.Route;
  ends: [ast.StageRef, ast.StageRef];
}

export interface ProcessGraph {
  whole: Adjacency;
  /** The place where each edge is first written, by its `edgeKey`. */
  written: Map<string, { route: ast.Route; from: ast.StageRef; to: ast.StageRef }>;
  /** Each edge with each carrier that moves jobs over it, and the place where that is first written. */
  carried: CarriedEdge[];
  /** The route at which the model passed the limit on edges. Later routes are not read. */
  overflow?: ast.Route;
  isAcyclic: boolean;
  /** The part that `drop` leaves. It is undefined while a route or a `drop` is at fault. */
  inService: Subgraph | undefined;
  pins: Subgraph;
}

/** Builds the graph of a process, and subtracts its edges from the `allowance` that all processes share. */
export function readGraph(
  process: ast.Process,
  declarations: Declarations,
  allowance: { edges: number },
): ProcessGraph {
  const stages = declarations.stagesOf(process);
  const carried = new Map<string, CarriedEdge>();
  const indexOf = (reference: ast.StageRef) => stages.indexOf(reference.stage.$refText);
  const written: ProcessGraph['written'] = new Map();
  const edges: Edge[] = [];
  const add = (edge: Edge, route: ast.Route, from: ast.StageRef, to: ast.StageRef) => {
    const key = edgeKey(edge);
    if (!written.has(key)) {
      written.set(key, { route, from, to });
      edges.push(edge);
    }
    const carrier = route.carrier && declarations.resources.indexOf(route.carrier.$refText);
    if (carrier !== undefined && !carried.has(`${key} ${carrier}`))
      carried.set(`${key} ${carrier}`, { edge, carrier, route, ends: [from, to] });
  };
  let isComplete = true;
  const overflow = process.routes.find((route) =>
    route.steps.slice(1).some((step, index) => {
      const before = route.steps[index];
      allowance.edges -= before.stages.length * step.stages.length;
      if (allowance.edges < 0) return true;
      for (const from of before.stages) {
        for (const to of step.stages) {
          const [tail, head] = [indexOf(from), indexOf(to)];
          if (tail === undefined || head === undefined) isComplete = false;
          else add([tail, head], route, from, to);
        }
      }
      return false;
    }),
  );

  const whole = new Adjacency({
    stages: [...process.stages.keys()].filter((index) => stages.indexOf(process.stages[index].name) === index),
    edges,
  });
  const isAcyclic = whole.topologicalOrder().length === whole.graph.stages.length;
  const paths = (statements: (ast.Pin | ast.Drop)[]) =>
    statements.map(({ path }) => path.map(indexOf)).filter((path) => path.every((stage) => stage !== undefined));
  const drops = paths(process.drops);
  const isSound = isComplete && drops.length === process.drops.length && isAcyclic && !overflow;
  return {
    whole,
    written,
    carried: [...carried.values()],
    overflow,
    isAcyclic,
    inService: isSound ? withoutDrops(whole, drops) : undefined,
    pins: pinned(whole.graph, paths(process.pins)),
  };
}

function edgeKeysAlong(paths: number[][]): Set<string> {
  return new Set(paths.flatMap((path) => path.slice(1).map((to, index) => edgeKey([path[index], to]))));
}

function withoutDrops(whole: Adjacency, drops: number[][]): Subgraph {
  if (drops.length === 0) return whole.graph;
  const droppedStages = new Set(drops.filter((path) => path.length === 1).flat());
  const droppedEdges = edgeKeysAlong(drops);
  const stages = whole.graph.stages.filter((stage) => !droppedStages.has(stage));
  return trim({ stages, edges: whole.graph.edges.filter((edge) => !droppedEdges.has(edgeKey(edge))) }, whole);
}

function pinned(graph: Subgraph, pins: number[][]): Subgraph {
  if (pins.length === 0) return { stages: [], edges: [] };
  const stages = new Set(pins.flat());
  const edges = edgeKeysAlong(pins);
  return {
    stages: graph.stages.filter((stage) => stages.has(stage)),
    edges: graph.edges.filter((edge) => edges.has(edgeKey(edge))),
  };
}
