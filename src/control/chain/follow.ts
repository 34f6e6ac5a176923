import { NO_DEPARTURE } from '../../plant/table.js';
import type { Spend } from '../../runtime/effort.js';
import { ResizableClaim, type MemoryBudget } from '../../runtime/memory.js';
import { count } from '../../wording/numbers.js';
import { Transitions, type DecisionProcess } from '../process/decision-process.js';
import { allocateChain, chainBytes, type Chain } from './chain.js';
import { NodeQueue, NodeSet } from './node-set.js';

/** Each of the two walks over the nodes takes half of this. */
export const EFFORT_PER_NODE_FOLLOWED = 200;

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

/** Finds the chain that a policy makes of the nodes that it reaches, which are usually few. */
export class Follower {
  /** The action chosen at each node. It is stale at the nodes that the present policy does not reach. */
  private readonly chosen: Int32Array;
  private readonly transitions = new Transitions();

  /** The memory claimed for the latest chain. */
  private readonly claim: ResizableClaim;

  constructor(
    private readonly process: DecisionProcess,
    private readonly memory: MemoryBudget,
    private readonly spend: Spend = () => undefined,
  ) {
    this.chosen = new Int32Array(process.size);
    this.claim = new ResizableClaim(memory);
  }

  /** Refuses if the chain would take more than the share `mostShare` of the free memory. */
  follow(starts: Iterable<number>, actionAt: (node: number) => number, mostShare = 1): Followed {
    const reached = new NodeSet(this.process.size);
    const { size, rows, entries } = this.search(starts, actionAt, reached);
    const bytes = 12 * size + chainBytes(rows, entries);
    const subject = () => `The ${count(size)} nodes that the policy reaches`;
    this.memory.require(bytes / mostShare - this.claim.size, subject);
    this.claim.set(bytes, subject);
    const decisions = { nodes: reached.list(size), actions: new Int32Array(size), reached };
    const followed = { decisions, chain: allocateChain(rows, entries), rowOf: new Int32Array(size) };
    this.collect(followed);
    renumberTargets(followed);
    return followed;
  }

  private search(starts: Iterable<number>, actionAt: (node: number) => number, reached: NodeSet) {
    const { chosen, transitions, process } = this;
    const pending = new NodeQueue(process.size);
    for (const start of starts) if (reached.add(start)) pending.push(start);
    const counts = { size: 0, rows: 0, entries: 0 };
    while (pending.size > 0) {
      if (counts.size % 1024 === 1023) this.spend(512 * EFFORT_PER_NODE_FOLLOWED);
      const node = pending.pop();
      const action = actionAt(node);
      chosen[node] = action;
      process.transitions(node, action, transitions);
      counts.size++;
      if (!isPlainMove(transitions)) {
        counts.rows++;
        counts.entries += transitions.count;
      }
      for (let i = 0; i < transitions.count; i++)
        if (reached.add(transitions.target[i])) pending.push(transitions.target[i]);
    }
    return counts;
  }

  private collect({ decisions: { nodes, actions, reached }, chain, rowOf }: Followed): void {
    const { chosen, transitions, process } = this;
    for (let position = 0, row = 0, entry = 0; position < nodes.length; position++) {
      if (position % 1024 === 1023) this.spend(512 * EFFORT_PER_NODE_FOLLOWED);
      const node = nodes[position];
      actions[position] = chosen[node];
      process.transitions(node, chosen[node], transitions);
      if (isPlainMove(transitions)) {
        rowOf[position] = rowOf[reached.positionOf(transitions.target[0])];
        continue;
      }
      for (let i = 0; i < transitions.count; i++, entry++) {
        chain.target[entry] = transitions.target[i];
        chain.probability[entry] = transitions.probability[i];
        chain.departure[entry] = transitions.departure[i];
      }
      chain.node[row] = node;
      chain.time[row] = transitions.time;
      rowOf[position] = row;
      chain.first[++row] = entry;
    }
  }
}

/** Rewrites the chain's targets from node numbers to row numbers. */
function renumberTargets({ decisions: { reached }, chain: { target }, rowOf }: Followed): void {
  for (let entry = 0; entry < target.length; entry++) target[entry] = rowOf[reached.positionOf(target[entry])];
}

export function isPlainMove({ count, time, departure }: Transitions): boolean {
  return count === 1 && time === 0 && departure[0] === NO_DEPARTURE;
}
