import type { Limits } from '../../logic/explore.js';
import { IntList } from '../../runtime/int-list.js';
import { count } from '../../wording/numbers.js';
import { costOf, Transitions, type DecisionProcess } from '../process/decision-process.js';
import { tieWidth } from '../process/rounding.js';
import type { Occupancy } from './occupancy.js';

const MOST_PASSES = 60;
/** The cost of being outside the class when the horizon ends, as a multiple of the range of the values. */
const PENALTY = 20;

/**
 * Finds an action that leads into a closed class for every node outside it. It takes the cheapest way within a limited
 * horizon if that arrives, and otherwise any way that is sure to arrive, as in Figure 5 of the paper. `gain` is the
 * best time per departure, net of `multipliers`. The process's values are left as they were.
 */
export function steerInto(
  occupancy: Occupancy,
  process: DecisionProcess,
  multipliers: Float64Array,
  gain: number,
  { memory }: Limits,
): Int32Array {
  const { values, updated, size } = process;
  const subject = () => `The policy's decisions at all ${count(size)} nodes`;
  memory.claim(4 * size, subject);
  memory.require(13 * size, subject);
  const saved = values.slice();
  try {
    let [least, greatest] = [Infinity, -Infinity];
    for (let node = 0; node < size; node++) {
      least = Math.min(least, updated[node]);
      greatest = Math.max(greatest, updated[node]);
    }
    const penalty =
      PENALTY *
      (greatest -
        least +
        Math.abs(gain) +
        multipliers.reduce((most, multiplier) => Math.max(most, Math.abs(multiplier)), 0));
    for (let node = 0; node < size; node++) values[node] += penalty;
    for (let pass = 0; ; pass++) {
      for (const node of occupancy.nodes) values[node] = saved[node];
      const span = process.pass(multipliers);
      if (pass === MOST_PASSES || gain - span.least < 1e-6 * penalty) break;
      process.relax(1, gain);
    }
    return sureActions(occupancy, process, multipliers, tieWidth(penalty + Math.abs(least)));
  } finally {
    values.set(saved);
    process.pass(multipliers);
  }
}

/** Gives each node its greedy action if that leads to the class, and otherwise the cheapest action that does. */
function sureActions(
  occupancy: Occupancy,
  process: DecisionProcess,
  multipliers: Float64Array,
  slack: number,
): Int32Array {
  const actions = new Int32Array(process.size);
  const arrives = new Uint8Array(process.size);
  for (const node of occupancy.nodes) arrives[node] = 1;
  const pending = new IntList();
  for (let node = 0; node < process.size; node++) {
    if (arrives[node]) continue;
    actions[node] = process.greedyAction(node, multipliers, slack);
    pending.push(node);
  }

  const transitions = new Transitions();
  const leadsThere = (node: number, action: number) => {
    process.transitions(node, action, transitions);
    for (let i = 0; i < transitions.count; i++) if (arrives[transitions.target[i]]) return true;
    return false;
  };
  const redirect = (node: number) => {
    let cheapest = Infinity;
    for (let action = 0; action < process.actionLimit(node); action++) {
      const cost = leadsThere(node, action) ? costOf(transitions, process, multipliers) : Infinity;
      if (cost < cheapest) [cheapest, actions[node]] = [cost, action];
    }
    return cheapest < Infinity;
  };
  const settleAll = (settles: (node: number) => boolean) => {
    const before = pending.length;
    pending.length = 0;
    for (let i = 0; i < before; i++) {
      const node = pending.items[i];
      if (settles(node)) arrives[node] = 1;
      else pending.push(node);
    }
    return pending.length < before;
  };
  while (pending.length > 0) {
    if (!settleAll((node) => leadsThere(node, actions[node])) && !settleAll(redirect))
      throw new Error('A node cannot reach the closed class.');
  }
  return actions;
}
