import { freeParts, growsFreely, type Allowance } from './allowance.js';
import { Subnetwork, type Network, type Parts } from './network.js';
import type { WeighedMeasure } from './sizes.js';

/** Edges have a sharper bound of their own here. */
const BESIDES_EDGES: WeighedMeasure[] = ['stages', 'paths', 'lanes', 'cost'];

/** The unions of one process's plans that hold `kept` and lie within `allowed`. */
export interface Branch {
  kept: Parts;
  /** The parts that may still be kept. Each of them lies on a plan. */
  allowed: Subnetwork;
  leastEdges: number;
  /** The part to decide next. Without one, `allowed` is all that the branch holds. */
  next?: number;
  /** Set once they are known, if they are to be remembered. */
  children?: Branch[];
}

/**
 * Branches on one part at a time, so that each union of a process's plans is generated exactly once, and only on
 * demand.
 */
export class Branching {
  readonly root?: Branch;
  private readonly network: Network;

  /**
   * @param allowance What a choice must fit.
   * @param ample What can be had at no cost to other processes. A choice that could grow within it is left out.
   */
  constructor(
    private readonly allowance: Allowance,
    private readonly ample?: Allowance,
  ) {
    const network = (this.network = allowance.network);
    this.root = this.settle(network.empty.with(network.required).parts, network.whole.parts.slice());
  }

  /** The branch that keeps the next part comes first. */
  split({ kept, allowed, next }: Branch): Branch[] {
    if (next === undefined) return [];
    const [more, fewer] = [kept.slice(), allowed.parts.slice()];
    more[next] = 1;
    fewer[next] = 0;
    return [this.settle(more, allowed.parts.slice()), this.settle(kept.slice(), fewer)].filter((branch) => !!branch);
  }

  private settle(kept: Parts, parts: Parts): Branch | undefined {
    const { network, allowance, ample } = this;
    const { room } = allowance;
    let [leastEdges, certain] = [Infinity, network.empty];
    for (let isSettled = false; !isSettled;) {
      if (!network.addImplied(kept, parts)) return undefined;
      certain = new Subnetwork(network, kept);
      const { size } = certain;
      if (size.routes > room.routes) return undefined;
      [isSettled, leastEdges] = [!allowance.narrow(certain, parts, BESIDES_EDGES), Infinity];
      const edges = this.edgesWith(kept, parts, size.edges);
      for (let part = 0; part < parts.length; part++) {
        if (!parts[part]) continue;
        const fits = edges[part] < Infinity && edges[part] <= room.edges;
        if (fits) leastEdges = Math.min(leastEdges, edges[part]);
        else [parts[part], isSettled] = [0, false];
      }
      if (leastEdges === Infinity || kept.some((isKept, part) => isKept > parts[part])) return undefined;
    }
    const allowed = new Subnetwork(network, parts);
    const next = this.undecided(kept, parts, ample && freeParts(allowance, ample, certain, allowed));
    if (next !== undefined) return { kept, allowed, leastEdges, next };
    const flaw = network.flawOf(allowed);
    if (flaw) {
      // Fewer routes give a job neither more room nor a way to end well, but they may keep its parts from going astray.
      const open = flaw === 'no-room' || flaw === 'no-good-job' ? undefined : this.undecided(kept, parts);
      return open === undefined ? undefined : { kept, allowed, leastEdges, next: open };
    }
    if (!allowance.holds(allowed) || (ample && growsFreely(allowance, ample, allowed))) return undefined;
    return { kept, allowed, leastEdges: allowed.size.edges };
  }

  /**
   * Stages go in the order of the flow, each followed by the edges into it and by its paths, so that a dead end shows
   * soon. Parts that are free need no decision, but a free stage is decided where that settles edges which are not.
   */
  private undecided(kept: Parts, parts: Parts, isFree?: (part: number) => boolean): number | undefined {
    const { network } = this;
    const isOpen = (part: number) => parts[part] > kept[part];
    const isDue = (part: number) => isOpen(part) && !isFree?.(part);
    const areEdgesDue = network.edges.some((_, edge) => isDue(edge));
    for (const stage of network.order) {
      if ((areEdgesDue ? isOpen : isDue)(network.partOf(stage))) return network.partOf(stage);
      const part = network.into[stage].find(isDue) ?? network.pathsOf[stage].find(isDue);
      if (part !== undefined) return part;
    }
    return undefined;
  }

  /**
   * For each part, a lower bound on the edges of a choice that has it. It counts the kept edges, one more for each
   * loose end, and those that a plan through the part still lacks.
   */
  private edgesWith(kept: Parts, allowed: Parts, keptEdges: number): Float64Array {
    const { network } = this;
    const costs = new Float64Array(allowed.length);
    for (let part = 0; part < costs.length; part++) {
      costs[part] = allowed[part] ? Number(network.isEdge(part) && !kept[part]) : Infinity;
    }
    let certain = keptEdges;
    for (const { stage, edges } of network.alternatives) {
      if (!kept[network.partOf(stage)] || edges.some((edge) => costs[edge] === 0)) continue;
      certain++;
      for (const edge of edges) if (allowed[edge]) costs[edge] = 0;
    }
    return network.costsThrough(costs).map((cost) => cost + certain);
  }
}

/** The leaves below `root`, depth first, without recursion. `visit` may end the walk by returning false. */
export function* leavesOf<Node extends object>(
  root: Node | undefined,
  isLeaf: (node: Node) => boolean,
  split: (node: Node) => Node[],
  visit: () => boolean,
): Generator<Node> {
  const pending = root ? [root] : [];
  for (let node = pending.pop(); node && visit(); node = pending.pop()) {
    if (isLeaf(node)) yield node;
    else pending.push(...split(node).toReversed());
  }
}
