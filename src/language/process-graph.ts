import { Adjacency, edgeKey } from '../model/graph.js';
import { isPlainRouting, trimRoutes, type Routing } from '../model/routing.js';
import type { Chance, Edge, Junction, Subgraph } from '../model/system.js';
import type { Declarations } from './declarations.js';
import type * as ast from './generated/ast.js';
import { linksOf, type Link } from './links.js';
import { placeOf } from './places.js';
import { exactShare, type Values } from './values.js';

export interface CarriedEdge {
  edge: Edge;
  /** The index of the resource after `by`. */
  carrier: number;
  route: ast.Route | ast.Chance;
  ends: [ast.StageRef, ast.StageRef];
}

export interface ProcessGraph {
  whole: Adjacency;
  /** All stages, with the edges that a `route` writes. */
  routed: Subgraph;
  /** Odds that are at fault are 0 here. */
  routing: Routing;
  /** The place where each edge is first written, by its `edgeKey`. */
  written: Map<string, { route: ast.Route | ast.Chance; from: ast.StageRef; to: ast.StageRef }>;
  /** Each edge with each carrier that moves jobs over it, and the place where that is first written. */
  carried: CarriedEdge[];
  /** The statement at which the model passed the limit on edges. Later ones are not read. */
  overflow?: ast.Route | ast.Chance;
  /** Whether some cycle passes through no outcome of a chance. */
  hasFreeCycle: boolean;
  /** The part that `drop` leaves. It is undefined while a route, a chance, a `start` or a `drop` is at fault. */
  inService: Subgraph | undefined;
  pins: Subgraph;
}

type IndexOf = (reference: ast.StageRef) => number | undefined;

/** Builds the graph of a process, and subtracts its edges from the `allowance` that all processes share. */
export function readGraph(
  process: ast.Process,
  declarations: Declarations,
  values: Values,
  allowance: { edges: number },
): ProcessGraph {
  const stages = declarations.stagesOf(process);
  let isComplete = true;
  const indexOf: IndexOf = (reference) => stages.indexOf(reference.stage.$refText);
  const indexesOf = (references: ast.StageRef[]) => {
    const indexes = references.map(indexOf).filter((index) => index !== undefined);
    isComplete &&= indexes.length === references.length;
    return [...new Set(indexes)];
  };
  const carried = new Map<string, CarriedEdge>();
  const written: ProcessGraph['written'] = new Map();
  const [edges, routed] = [[] as Edge[], new Map<string, Edge>()];
  const junctions = new Map<string, Junction>();
  const addEdge = (route: Link['statement'], from: ast.StageRef, to: ast.StageRef) => {
    const [tail, head] = [indexOf(from), indexOf(to)];
    if (tail === undefined || head === undefined) return void (isComplete = false);
    const edge: Edge = [tail, head];
    const key = edgeKey(edge);
    if (!written.has(key)) {
      written.set(key, { route, from, to });
      edges.push(edge);
    }
    if (route.$type === 'Route') routed.set(key, edge);
    const carrier = route.carrier && declarations.resources.indexOf(route.carrier.$refText);
    if (carrier !== undefined && !carried.has(`${key} ${carrier}`))
      carried.set(`${key} ${carrier}`, { edge, carrier, route, ends: [from, to] });
  };
  const addJunction = (link: Link) => {
    const [from, to] = [indexesOf(link.from), indexesOf(link.to)];
    const key = [from, to].map((side) => side.toSorted((a, b) => a - b)).join('>');
    if (!junctions.has(key)) junctions.set(key, { from, to, at: placeOf(link.group ?? link.statement) });
  };
  let overflow: ProcessGraph['overflow'];
  for (const link of linksOf(process)) {
    if ((allowance.edges -= link.from.length * link.to.length) < 0) {
      overflow = link.statement;
      break;
    }
    for (const from of link.from) for (const to of link.to) addEdge(link.statement, from, to);
    if (link.group) addJunction(link);
  }
  const starts = indexesOf(process.starts.flatMap((start) => start.stages)).sort((a, b) => a - b);
  const chances = process.chances.flatMap((node): Chance[] => {
    const outcomes = node.outcomes.map((outcome) => ({
      odds: exactShare(values.of(outcome.odds)?.amount ?? 0),
      stages: indexesOf(outcome.stages),
    }));
    return indexesOf([node.from]).map((stage) => ({ stage, outcomes, at: placeOf(node) }));
  });
  const routing: Routing = {
    edges,
    ...(starts.length > 0 && { starts }),
    ...(chances.length > 0 && { chances }),
    ...(junctions.size > 0 && { junctions: [...junctions.values()] }),
  };

  const declared = [...process.stages.keys()].filter((index) => stages.indexOf(process.stages[index].name) === index);
  const whole = new Adjacency({ stages: declared, edges });
  const free = chances.length > 0 ? new Adjacency({ stages: declared, edges: [...routed.values()] }) : whole;
  const hasFreeCycle = free.topologicalOrder().length < declared.length;
  const paths = (statements: (ast.Pin | ast.Drop)[]) =>
    statements.map(({ path }) => path.map(indexOf)).filter((path) => path.every((stage) => stage !== undefined));
  const drops = paths(process.drops);
  const isSound = isComplete && drops.length === process.drops.length && !hasFreeCycle && !overflow;
  return {
    whole,
    routed: free.graph,
    routing,
    written,
    carried: [...carried.values()],
    overflow,
    hasFreeCycle,
    inService: isSound ? withoutDrops(whole, routing, drops) : undefined,
    pins: pinned(whole.graph, paths(process.pins)),
  };
}

function edgeKeysAlong(paths: number[][]): Set<string> {
  return new Set(paths.flatMap((path) => path.slice(1).map((to, index) => edgeKey([path[index], to]))));
}

function withoutDrops(whole: Adjacency, routing: Routing, drops: number[][]): Subgraph {
  if (drops.length === 0 && isPlainRouting(routing)) return whole.graph;
  const droppedStages = new Set(drops.filter((path) => path.length === 1).flat());
  const droppedEdges = edgeKeysAlong(drops);
  const stages = whole.graph.stages.filter((stage) => !droppedStages.has(stage));
  return trimRoutes(
    { stages, edges: whole.graph.edges.filter((edge) => !droppedEdges.has(edgeKey(edge))) },
    routing,
    whole,
  );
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
