import type { Limits } from '../../logic/explore.js';
import { IntList } from '../../runtime/int-list.js';
import { count } from '../../wording/numbers.js';
import { costOf, Transitions, type DecisionProcess } from '../process/decision-process.js';
import { tieWidth } from '../process/rounding.js';
import type { Occupancy } from './occupancy.js';

/** A small process gets more passes than a large one, between these numbers, until this many nodes are updated. */
const [LEAST_PASSES, MOST_PASSES, MOST_UPDATES] = [60, 2000, 2e7];
/** The cost of being outside the class when the horizon ends, as a multiple of the range of the values. */
const PENALTY = 20;
/**
 * What each departure on the way costs, as a share of the time per departure. Without it, a way round another class
 * that is equally good would cost nothing, however seldom it leaves that class.
 */
const [TOLL_ON_CHEAPEST_WAY, TOLL_ON_QUICKEST_WAY] = [1e-3, 0.25];

/** What a way into a class costs: its time, less `gain` and the process's multiplier at each departure. */
interface Course {
  multipliers: Float64Array;
  gain: number;
  /** Whether a way also pays the solver's value of the node at which it arrives. */
  keepsValues: boolean;
}

/** The way that loses the least output. `gain` is the best time per departure, net of `multipliers`. */
export function cheapestWay(multipliers: Float64Array, gain: number, timePerDeparture: number): Course {
  const hasRivalClasses = multipliers.some((multiplier) => multiplier !== 0);
  return {
    multipliers,
    gain: gain - (hasRivalClasses ? TOLL_ON_CHEAPEST_WAY * timePerDeparture : 0),
    keepsValues: true,
  };
}

/** The way that is quickest in expectation, by which one campaign changes over to the next. */
export function quickestWay({ processes, setbackRate }: DecisionProcess, timePerDeparture: number): Course {
  const gain = -TOLL_ON_QUICKEST_WAY * timePerDeparture;
  return { multipliers: new Float64Array(processes + Number(setbackRate > 0)), gain, keepsValues: false };
}

/**
 * Finds an action that leads into a closed class for every node outside it. It takes the course's best way if that
 * arrives, and otherwise any way that is sure to arrive, as in Figure 5 of the paper. The process's values are left as
 * they were.
 */
export function steerInto(
  occupancy: Occupancy,
  process: DecisionProcess,
  { multipliers, gain, keepsValues }: Course,
  { memory, monitor }: Limits,
): Int32Array {
  const { values, updated, size } = process;
  const subject = () => `The policy's decisions at all ${count(size)} nodes`;
  memory.claim(4 * size, subject);
  memory.require(21 * size, subject);
  const [savedValues, savedUpdated] = [values.slice(), updated.slice()];
  try {
    if (!keepsValues) {
      values.fill(0);
      process.pass(multipliers);
    }
    let [least, greatest] = [Infinity, -Infinity];
    for (let node = 0; node < size; node++) {
      least = Math.min(least, updated[node]);
      greatest = Math.max(greatest, updated[node]);
    }
    const largestMultiplier = multipliers.reduce((most, multiplier) => Math.max(most, Math.abs(multiplier)), 0);
    const penalty = PENALTY * (greatest - least + Math.abs(gain) + largestMultiplier);
    const isInside = new Uint8Array(size);
    for (const node of occupancy.nodes) isInside[node] = 1;
    for (let node = 0; node < size; node++) if (!isInside[node]) values[node] += penalty;

    const passes = Math.min(MOST_PASSES, Math.max(LEAST_PASSES, MOST_UPDATES / size));
    for (let pass = 0, change = Infinity; ; pass++) {
      process.pass(multipliers);
      const isHurried = size > MOST_UPDATES / LEAST_PASSES && monitor.interruption() !== undefined;
      if (pass >= passes || isHurried || change < 1e-6 * penalty) break;
      change = 0;
      for (let node = 0; node < size; node++) {
        if (isInside[node]) continue;
        change = Math.max(change, Math.abs(updated[node] - gain - values[node]));
        values[node] = updated[node] - gain;
      }
    }
    return sureActions(occupancy, process, multipliers, tieWidth(penalty + Math.abs(least)));
  } finally {
    values.set(savedValues);
    updated.set(savedUpdated);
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
