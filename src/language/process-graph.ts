import { Adjacency, edgeKey, reachedFrom } from '../model/graph.js';
import { isPlainRouting, trimRoutes, type Routing } from '../model/routing.js';
import type { Chance, Edge, Junction, Subgraph } from '../model/system.js';
import type { Declarations } from './declarations.js';
import type * as ast from './generated/ast.js';
import { linksOf, type Link } from './links.js';
import { placeOf } from './places.js';
import { isTrip, namesPath, pathsWhere, type TripReading } from './trips.js';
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
  /** Where each of the routing's forks and joins is first written. */
  junctions: Link[];
  /** The place where each edge is first written, by its `edgeKey`. */
  written: Map<string, { route: ast.Route | ast.Chance; from: ast.StageRef; to: ast.StageRef }>;
  /** Each edge with each carrier that moves jobs over it, and the place where that is first written. */
  carried: CarriedEdge[];
  /** The statement at which the model passed the limit on edges. Later ones are not read. */
  overflow?: ast.Route | ast.Chance;
  /** Whether some cycle passes through no outcome of a chance. */
  hasFreeCycle: boolean;
  /** The stages that no way leads to from a first stage, and those from which none leads to a last one. */
  unreached: number[];
  trapped: number[];
  /** What no `drop` names. */
  undropped: Subgraph;
  /** The part that `drop` leaves, trimmed. It is undefined while a route, a chance, a trip, a `start` or a `drop` is at fault. */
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
  trips: Map<number, TripReading>,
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
  const junctions = new Map<string, { junction: Junction; link: Link }>();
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
    if (!junctions.has(key))
      junctions.set(key, { junction: { from, to, at: placeOf(link.group ?? link.statement) }, link });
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
  const declared = [...process.stages.keys()].filter((index) => stages.indexOf(process.stages[index].name) === index);
  const whole = new Adjacency({ stages: declared, edges });
  const routing: Routing = {
    edges,
    // A `start` that names just the stages without a way in changes nothing, so every analysis can take the process.
    ...(starts.length > 0 && starts.join() !== whole.sources.join() && { starts }),
    ...(chances.length > 0 && { chances }),
    ...(junctions.size > 0 && { junctions: [...junctions.values()].map(({ junction }) => junction) }),
  };

  const free = chances.length > 0 ? new Adjacency({ stages: declared, edges: [...routed.values()] }) : whole;
  const hasFreeCycle = free.topologicalOrder().length < declared.length;
  const paths = (statements: (ast.Pin | ast.Drop)[]) =>
    statements.map(({ path }) => path.map(indexOf)).filter((path) => path.every((stage) => stage !== undefined));
  const stageDrops = process.drops.filter((drop) => !namesPath(drop));
  const drops = paths(stageDrops);
  const tripCount = process.stages.filter(isTrip).length;
  const withPaths = (part: Subgraph, isTaken: Parameters<typeof pathsWhere>[1]): Subgraph =>
    tripCount > 0 ? { ...part, paths: pathsWhere(trips, isTaken) } : part;
  const undropped = withPaths(withoutDrops(whole.graph, drops), (trip, path) => trip.drops[path].length === 0);
  const isKnown = isComplete && !hasFreeCycle && !overflow;
  const cutOff = (ends: number[], neighbours: number[][]) => {
    if (!isKnown || isPlainRouting(routing)) return [];
    const reached = reachedFrom(ends, neighbours);
    return declared.filter((stage) => !reached.has(stage));
  };
  const unreached = cutOff(routing.starts ?? whole.sources, whole.successors);
  const trapped = cutOff(whole.sinks, whole.predecessors);
  const hasPaths = trips.size === tripCount && [...trips.values()].every((trip) => trip.paths.length > 0);
  const isSound = isKnown && hasPaths && drops.length === stageDrops.length && unreached.length + trapped.length === 0;
  const inService = () =>
    drops.length + tripCount > 0 ? trimRoutes(undropped, routing, whole, [...trips.keys()]) : whole.graph;
  return {
    whole,
    routed: free.graph,
    routing,
    junctions: [...junctions.values()].map(({ link }) => link),
    written,
    carried: [...carried.values()],
    overflow,
    hasFreeCycle,
    unreached,
    trapped,
    undropped,
    inService: isSound ? inService() : undefined,
    pins: withPaths(pinned(whole.graph, paths(process.pins)), (trip, path) => trip.pins[path] !== undefined),
  };
}

function edgeKeysAlong(paths: number[][]): Set<string> {
  return new Set(paths.flatMap((path) => path.slice(1).map((to, index) => edgeKey([path[index], to]))));
}

function withoutDrops(whole: Subgraph, drops: number[][]): Subgraph {
  if (drops.length === 0) return whole;
  const droppedStages = new Set(drops.filter((path) => path.length === 1).flat());
  const droppedEdges = edgeKeysAlong(drops);
  return {
    stages: whole.stages.filter((stage) => !droppedStages.has(stage)),
    edges: whole.edges.filter((edge) => !droppedEdges.has(edgeKey(edge))),
  };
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
