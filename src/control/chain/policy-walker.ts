import { NO_DEPARTURE } from '../../plant/table.js';
import { Transitions, type DecisionProcess } from '../process/decision-process.js';
import type { Followed, WalkCounts, WalkState, Walker } from './follow.js';

/** Follows any policy in any process. */
export class PolicyWalker implements Walker {
  private readonly transitions = new Transitions();

  constructor(
    private readonly process: DecisionProcess,
    private readonly actionAt: (node: number) => number,
  ) {}

  search({ reached, pending, chosen }: WalkState, reach: WalkCounts, most: number): void {
    const { transitions, process } = this;
    for (let left = most; left > 0 && pending.size > 0; left--) {
      const node = pending.pop();
      chosen[node] = this.actionAt(node);
      process.transitions(node, chosen[node], transitions);
      reach.size++;
      if (!isPlainMove(transitions)) {
        reach.rows++;
        reach.entries += transitions.count;
      }
      for (let i = 0; i < transitions.count; i++)
        if (reached.add(transitions.target[i])) pending.push(transitions.target[i]);
    }
  }

  collect({ decisions: { nodes, actions, reached }, chain, rowOf }: Followed, written: WalkCounts, most: number): void {
    const { transitions, process } = this;
    for (const stop = Math.min(nodes.length, written.size + most); written.size < stop; written.size++) {
      const position = written.size;
      process.transitions(nodes[position], actions[position], transitions);
      if (isPlainMove(transitions)) {
        rowOf[position] = rowOf[reached.positionOf(transitions.target[0])];
        continue;
      }
      for (let i = 0; i < transitions.count; i++, written.entries++) {
        chain.target[written.entries] = transitions.target[i];
        chain.probability[written.entries] = transitions.probability[i];
        chain.departure[written.entries] = transitions.departure[i];
      }
      chain.node[written.rows] = nodes[position];
      chain.time[written.rows] = transitions.time;
      rowOf[position] = written.rows;
      chain.first[++written.rows] = written.entries;
    }
  }
}

export function isPlainMove({ count, time, departure }: Transitions): boolean {
  return count === 1 && time === 0 && departure[0] === NO_DEPARTURE;
}
