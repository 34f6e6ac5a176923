import type { Limits } from '../../logic/explore.js';
import { count } from '../../report/numbers.js';
import { IntList } from '../../runtime/int-list.js';
import { costOf, Outcomes, type DecisionProcess } from '../decision-process.js';
import { tieWidth } from '../rounding.js';
import type { Occupancy } from './occupancy.js';

const MOST_SWEEPS = 60;
/** What it costs to be outside the class when the horizon ends, in times the range of the values. */
const PENALTY = 20;

/**
 * For every node outside a closed class, an action that leads into it: the cheapest way within a horizon of some
 * departures where that is enough, and otherwise, as in Figure 5 of the paper, any way that is sure to arrive.
 * `gain` is the best time per departure net of `credits`. The process's values are left as they were.
 */
export function steerInto(
  occupancy: Occupancy,
  process: DecisionProcess,
  credits: Float64Array,
  gain: number,
  { memory }: Limits,
): Int32Array {
  const { values, swept, size } = process;
  const subject = () => `The policy's decisions at all ${count(size)} nodes`;
  memory.claim(4 * size, subject);
  memory.require(13 * size, subject);
  const saved = values.slice();
  try {
    let [least, greatest] = [Infinity, -Infinity];
    for (let node = 0; node < size; node++) {
      least = Math.min(least, swept[node]);
      greatest = Math.max(greatest, swept[node]);
    }
    const penalty =
      PENALTY *
      (greatest - least + Math.abs(gain) + credits.reduce((most, credit) => Math.max(most, Math.abs(credit)), 0));
    for (let node = 0; node < size; node++) values[node] += penalty;
    for (let sweep = 0; ; sweep++) {
      for (const node of occupancy.nodes) values[node] = saved[node];
      const spread = process.sweep(credits);
      if (sweep === MOST_SWEEPS || gain - spread.least < 1e-6 * penalty) break;
      process.relax(1, gain);
    }
    return sureActions(occupancy, process, credits, tieWidth(penalty + Math.abs(least)));
  } finally {
    values.set(saved);
    process.sweep(credits);
  }
}

/** Gives a node its greedy action once that is known to lead to the class; where none does, the best action that does. */
function sureActions(occupancy: Occupancy, process: DecisionProcess, credits: Float64Array, slack: number): Int32Array {
  const actions = new Int32Array(process.size);
  const arrives = new Uint8Array(process.size);
  for (const node of occupancy.nodes) arrives[node] = 1;
  const pending = new IntList();
  for (let node = 0; node < process.size; node++) {
    if (arrives[node]) continue;
    actions[node] = process.greedyAction(node, credits, slack);
    pending.push(node);
  }

  const outcomes = new Outcomes();
  const leadsThere = (node: number, action: number) => {
    process.outcomes(node, action, outcomes);
    for (let i = 0; i < outcomes.count; i++) if (arrives[outcomes.target[i]]) return true;
    return false;
  };
  const redirect = (node: number) => {
    let cheapest = Infinity;
    for (let action = 0; action < process.actionLimit(node); action++) {
      const cost = leadsThere(node, action) ? costOf(outcomes, process, credits) : Infinity;
      if (cost < cheapest) [cheapest, actions[node]] = [cost, action];
    }
    return cheapest < Infinity;
  };
  const pass = (settles: (node: number) => boolean) => {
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
    if (!pass((node) => leadsThere(node, actions[node])) && !pass(redirect))
      throw new Error('A node cannot reach the closed class.');
  }
  return actions;
}
