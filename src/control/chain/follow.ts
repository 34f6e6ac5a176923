import type { Limits } from '../../logic/explore.js';
import { count } from '../../report/numbers.js';
import { IntList } from '../../runtime/int-list.js';
import { NO_DEPARTURE, Outcomes, type DecisionProcess } from '../decision-process.js';
import { allocateChain, chainBytes, type Chain } from './chain.js';

/** A deterministic policy on the nodes that it reaches, in rising order. */
export interface Decisions {
  nodes: Int32Array;
  actions: Int32Array;
}

export interface Followed {
  decisions: Decisions;
  chain: Chain;
  /** For each of `decisions.nodes`: its row, or the row that its moves lead to. */
  rowOf: Int32Array;
}

const UNSEEN = 0;
const SEEN = 1;
const FIRST_ACTION = 2;

/** Finds the chain that a policy makes of the nodes that it reaches, which are usually few. */
export class Follower {
  /** By node: a mark while searching, and then its row. All `UNSEEN` between calls. */
  private readonly marks: Int32Array;
  private readonly outcomes = new Outcomes();

  constructor(private readonly process: DecisionProcess) {
    this.marks = new Int32Array(process.size);
  }

  /** Claims the chain's memory from `limits`. */
  follow(starts: Iterable<number>, actionAt: (node: number) => number, limits: Limits): Followed {
    try {
      const { reached, rows, entries } = this.mark(starts, actionAt);
      limits.memory.claim(
        12 * reached + chainBytes(rows, entries),
        () => `The ${count(reached)} nodes that the policy reaches`,
      );
      return this.collect(reached, allocateChain(rows, entries));
    } finally {
      this.marks.fill(UNSEEN);
    }
  }

  private mark(starts: Iterable<number>, actionAt: (node: number) => number) {
    const { marks, outcomes, process } = this;
    const pending = new IntList();
    let [reached, rows, entries] = [0, 0, 0];
    for (const start of starts) {
      if (marks[start] === UNSEEN) pending.push(start);
      while (pending.length > 0) {
        const node = pending.pop();
        const action = actionAt(node);
        marks[node] = FIRST_ACTION + action;
        process.outcomes(node, action, outcomes);
        reached++;
        if (!isPlainMove(outcomes)) {
          rows++;
          entries += outcomes.count;
        }
        for (let i = 0; i < outcomes.count; i++) {
          const target = outcomes.target[i];
          if (marks[target] !== UNSEEN) continue;
          marks[target] = SEEN;
          pending.push(target);
        }
      }
    }
    return { reached, rows, entries };
  }

  private collect(reached: number, chain: Chain): Followed {
    const { marks, outcomes, process } = this;
    const [nodes, actions, rowOf] = [new Int32Array(reached), new Int32Array(reached), new Int32Array(reached)];
    let [position, row, entry] = [0, 0, 0];
    for (let node = 0; node < marks.length; node++) {
      if (marks[node] === UNSEEN) continue;
      nodes[position] = node;
      actions[position] = marks[node] - FIRST_ACTION;
      process.outcomes(node, actions[position], outcomes);
      if (isPlainMove(outcomes)) marks[node] = marks[outcomes.target[0]];
      else {
        for (let i = 0; i < outcomes.count; i++, entry++) {
          chain.target[entry] = outcomes.target[i];
          chain.probability[entry] = outcomes.probability[i];
          chain.departure[entry] = outcomes.departure[i];
        }
        chain.node[row] = node;
        chain.time[row] = outcomes.time;
        marks[node] = row;
        chain.first[++row] = entry;
      }
      rowOf[position++] = marks[node];
    }
    for (let i = 0; i < entry; i++) chain.target[i] = marks[chain.target[i]];
    return { decisions: { nodes, actions }, chain, rowOf };
  }
}

export function isPlainMove({ count, time, departure }: Outcomes): boolean {
  return count === 1 && time === 0 && departure[0] === NO_DEPARTURE;
}
