import type { Leg, Need, Path, Process, Stage, Subgraph } from '../system.js';
import { legNeeds, pathsIn } from '../trips.js';
import type { ExpandedResource } from './carriers.js';
import type { ExpandedStage } from './expanded.js';

/** The stages that a trip's paths stand for. All indexes are in `stages`. */
export interface TripStages {
  stages: ExpandedStage[];
  edges: [from: number, to: number][];
  firsts: number[];
  lasts: number[];
}

interface LegNode {
  leg: Leg;
  next: LegNode[];
  /** The zones of the quickest path that comes here, up to the leg's end. */
  zones: number[];
}

/**
 * One stage for each leg in the tree of the paths. Branches with the same end share it, and nothing else is shared, so
 * a job can take the given paths and no others.
 */
export function tripStages(trip: Stage, local: number, paths: Path[], resources: ExpandedResource[]): TripStages {
  const roots = sharingEnds(treeOf(paths), new Map());
  const nodes = new Set(roots);
  for (const node of nodes) for (const next of node.next) nodes.add(next);
  const numbers = new Map([...nodes].map((node, number) => [node, number]));
  const numberOf = (node: LegNode) => numbers.get(node) as number;
  const stages = [...nodes].map((node): ExpandedStage => {
    const { leg } = node;
    const zones = tellingZones(node, nodes).map((zone) => resources[zone].name);
    const name = `${trip.name}: ${zones.join(' → ')}`;
    return { name, needs: legNeeds(trip, leg), time: leg.time, at: trip.at, local, leg };
  });
  return {
    stages,
    edges: [...nodes].flatMap((node) => node.next.map((next): [number, number] => [numberOf(node), numberOf(next)])),
    firsts: roots.map(numberOf),
    lasts: [...nodes].filter(({ next }) => next.length === 0).map(numberOf),
  };
}

/**
 * Whether every job comes to the trip from a stage where it holds what the trip begins with. The beginning then needs
 * no stage of its own, which saves states.
 */
export function beginsInPlace(process: Process, selected: Subgraph, local: number): boolean {
  const { stages, starts, chances, junctions } = process;
  const before = selected.edges.flatMap(([from, to]) => (to === local ? from : []));
  if (before.length === 0 || starts?.includes(local) || chances || stages[local].settings) return false;
  if (junctions?.some(({ to }) => to.includes(local))) return false;
  const heldAtEnd = (from: number) =>
    stages[from].trip
      ? pathsIn(process, selected, from).map((path) => legNeeds(stages[from], path[path.length - 1]))
      : [stages[from].needs];
  return before.every(
    (from) => stages[from].wait === undefined && heldAtEnd(from).every((held) => areSame(held, stages[local].needs)),
  );
}

function areSame(needs: Need[], others: Need[]): boolean {
  const isAmongOthers = ({ resource, amount }: Need) =>
    others.some((other) => other.resource === resource && other.amount === amount);
  return needs.length === others.length && needs.every(isAmongOthers);
}

function treeOf(paths: Path[]): LegNode[] {
  const roots: LegNode[] = [];
  for (const path of paths) {
    let [siblings, zones] = [roots, [path[0].from]];
    for (const leg of path) {
      let node = siblings.find((other) => other.leg.to === leg.to);
      if (!node) siblings.push((node = { leg, next: [], zones: [...zones, leg.to] }));
      ({ next: siblings, zones } = node);
    }
  }
  return roots;
}

/** Replaces each node by the first one with the same leg and the same ways on. */
function sharingEnds(nodes: LegNode[], known: Map<string, LegNode>): LegNode[] {
  return nodes.map((node) => {
    node.next = sharingEnds(node.next, known);
    const key = [node.leg.from, node.leg.to, ...node.next.map(({ zones }) => zones.join()).sort()].join(' ');
    const first = known.get(key) ?? node;
    known.set(key, first);
    return first;
  });
}

/** The lane's two zones, and as many of those before them as tell the node from others on the same lane. */
function tellingZones(node: LegNode, nodes: Set<LegNode>): number[] {
  let rivals = [...nodes].filter((other) => other !== node && other.leg.to === node.leg.to);
  for (let length = 2; ; length++) {
    rivals = rivals.filter(({ zones }) => zones.at(-length) === node.zones.at(-length));
    if (rivals.length === 0) return node.zones.slice(-length);
  }
}
