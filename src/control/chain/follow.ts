import type { Spend } from '../../runtime/effort.js';
import { ResizableClaim, type MemoryBudget } from '../../runtime/memory.js';
import { count } from '../../wording/numbers.js';
import { allocateChain, chainBytes, type Chain } from './chain.js';
import { NodeQueue, NodeSet } from './node-set.js';

/** Each of the two walks over the nodes takes half of this. */
export const EFFORT_PER_NODE_FOLLOWED = 200;
const NODES_BETWEEN_POLLS = 8192;

/** A deterministic policy on the nodes that it reaches, in rising order. */
export interface Decisions {
  nodes: Int32Array;
  actions: Int32Array;
  reached: NodeSet;
}

export interface Followed {
  decisions: Decisions;
  chain: Chain;
  /** For each of `decisions.nodes`: its row, or the row that its moves lead to. */
  rowOf: Int32Array;
}

/** A number of nodes, with the rows and the entries that they have in the chain. */
export interface WalkCounts {
  size: number;
  rows: number;
  entries: number;
}

export interface WalkState {
  reached: NodeSet;
  pending: NodeQueue;
  /** By node: its action. */
  chosen: Int32Array;
}

/** Walks twice over the nodes that one policy reaches. Each call takes up to `most` nodes, and adds them to its counts. */
export interface Walker {
  /** Chooses the actions of pending nodes, and adds the nodes to which they lead. */
  search(search: WalkState, reach: WalkCounts, most: number): void;
  /** Writes the next nodes into the chain, with nodes as the targets. */
  collect(followed: Followed, written: WalkCounts, most: number): void;
}

/** Finds the chain that a policy makes of the nodes that it reaches, which are usually few. */
export class Follower {
  /** The action chosen at each node. It is stale at the nodes that the present policy does not reach. */
  private readonly chosen: Int32Array;
  /** The memory claimed for the latest chain. */
  private readonly claim: ResizableClaim;

  constructor(
    nodes: number,
    private readonly memory: MemoryBudget,
    private readonly spend: Spend = () => undefined,
  ) {
    this.chosen = new Int32Array(nodes);
    this.claim = new ResizableClaim(memory);
  }

  /** Refuses if the chain would take more than the share `mostShare` of the free memory. */
  follow(starts: Iterable<number>, walker: Walker, mostShare = 1): Followed {
    const { chosen } = this;
    const [reached, pending] = [new NodeSet(chosen.length), new NodeQueue(chosen.length)];
    for (const start of starts) if (reached.add(start)) pending.push(start);
    const { size, rows, entries } = this.inTurns(
      (reach) => walker.search({ reached, pending, chosen }, reach, NODES_BETWEEN_POLLS),
      () => pending.size === 0,
    );
    const bytes = 12 * size + chainBytes(rows, entries);
    const subject = () => `The ${count(size)} nodes that the policy reaches`;
    this.memory.require(bytes / mostShare - this.claim.size, subject);
    this.claim.set(bytes, subject);
    const [nodes, actions] = [reached.list(size), new Int32Array(size)];
    for (let position = 0; position < size; position++) actions[position] = chosen[nodes[position]];
    const decisions = { nodes, actions, reached };
    const followed = { decisions, chain: allocateChain(rows, entries), rowOf: new Int32Array(size) };
    this.inTurns(
      (written) => walker.collect(followed, written, NODES_BETWEEN_POLLS),
      (written) => written.size === size,
    );
    renumberTargets(followed);
    return followed;
  }

  private inTurns(walk: (counts: WalkCounts) => void, isDone: (counts: WalkCounts) => boolean): WalkCounts {
    const counts = { size: 0, rows: 0, entries: 0 };
    for (walk(counts); !isDone(counts); walk(counts)) this.spend((NODES_BETWEEN_POLLS * EFFORT_PER_NODE_FOLLOWED) / 2);
    return counts;
  }
}

/** Rewrites the chain's targets from node numbers to row numbers. */
function renumberTargets({ decisions: { reached }, chain: { target }, rowOf }: Followed): void {
  for (let entry = 0; entry < target.length; entry++) target[entry] = rowOf[reached.positionOf(target[entry])];
}
