import { isPlainMove } from '../chain/policy-walker.js';
import type { Column } from '../iteration/column.js';
import { Transitions, type DecisionProcess } from '../process/decision-process.js';

/** How often each action is taken at each node: the x(s, σ) of the paper's LP. Sorted by node, then action. */
export interface Occupancy {
  nodes: Int32Array;
  actions: Int32Array;
  visits: Float64Array;
}

/** Returns the column's occupancy per departure, including the moves that its chain skips. */
export function occupancyOf({ chain, decisions, visits: rowVisits }: Column, process: DecisionProcess): Occupancy {
  const { nodes, actions, reached } = decisions;
  const transitions = new Transitions();
  const visits = new Float64Array(nodes.length);
  for (let row = 0; row < chain.rows; row++) {
    process.transitions(chain.node[row], actions[reached.positionOf(chain.node[row])], transitions);
    for (let i = 0; i < transitions.count; i++)
      visits[reached.positionOf(transitions.target[i])] += rowVisits[row] * transitions.probability[i];
  }
  for (let i = nodes.length - 1; i >= 0; i--) {
    if (visits[i] === 0) continue;
    process.transitions(nodes[i], actions[i], transitions);
    if (isPlainMove(transitions)) visits[reached.positionOf(transitions.target[0])] += visits[i];
  }
  return withoutZeros({ nodes, actions, visits });
}

function withoutZeros({ nodes, actions, visits }: Occupancy): Occupancy {
  let length = 0;
  for (let i = 0; i < visits.length; i++) if (visits[i] > 0) length++;
  if (length === visits.length) return { nodes, actions, visits };
  const kept = allocate(length);
  for (let i = 0, end = 0; i < visits.length; i++) {
    if (visits[i] === 0) continue;
    kept.nodes[end] = nodes[i];
    kept.actions[end] = actions[i];
    kept.visits[end++] = visits[i];
  }
  return kept;
}

function allocate(length: number): Occupancy {
  return { nodes: new Int32Array(length), actions: new Int32Array(length), visits: new Float64Array(length) };
}

export function scaled(occupancy: Occupancy, factor: number): Occupancy {
  return { ...occupancy, visits: occupancy.visits.map((visits) => visits * factor) };
}

export function sum(a: Occupancy, b: Occupancy): Occupancy {
  const both = allocate(a.nodes.length + b.nodes.length);
  for (let i = 0, j = 0, end = 0; i < a.nodes.length || j < b.nodes.length; end++) {
    const order =
      i === a.nodes.length ? 1 : j === b.nodes.length ? -1 : a.nodes[i] - b.nodes[j] || a.actions[i] - b.actions[j];
    both.nodes[end] = order <= 0 ? a.nodes[i] : b.nodes[j];
    both.actions[end] = order <= 0 ? a.actions[i] : b.actions[j];
    both.visits[end] = (order <= 0 ? a.visits[i++] : 0) + (order >= 0 ? b.visits[j++] : 0);
  }
  return withoutZeros(both);
}

/** The first position whose node is not below `node`. */
export function seek({ nodes }: Pick<Occupancy, 'nodes'>, node: number): number {
  let [low, high] = [0, nodes.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (nodes[middle] < node) low = middle + 1;
    else high = middle;
  }
  return low;
}

/**
 * Merges the parts that share a node, because a policy that randomizes at that node alternates between them by itself.
 */
export function joinOverlapping(parts: Occupancy[]): Occupancy[] {
  const overlap = (a: Occupancy, b: Occupancy) => a.nodes.some((node) => b.nodes[seek(b, node)] === node);
  return parts.reduce((apart: Occupancy[], part) => {
    const touched = apart.filter((other) => overlap(part, other));
    return [...apart.filter((other) => !touched.includes(other)), touched.reduce(sum, part)];
  }, []);
}
