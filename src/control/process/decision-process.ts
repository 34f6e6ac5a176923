import { NO_DEPARTURE } from '../../plant/table.js';
import type { Walker } from '../chain/follow.js';

/** The action of letting the operations in process race. Every other action is a single move. */
export const WAIT = 0;

/** What one action leads to. Reused, since it is filled millions of times. */
export class Transitions {
  /** The expected time until the next node. */
  time = 0;
  count = 0;
  readonly target: number[] = [];
  readonly probability: number[] = [];
  readonly departure: number[] = [];

  clear(): void {
    this.time = 0;
    this.count = 0;
  }

  add(target: number, probability: number, departure: number): void {
    this.target[this.count] = target;
    this.probability[this.count] = probability;
    this.departure[this.count++] = departure;
  }
}

/** The least and greatest of `updated − values` over the nodes that a departure can lead to. */
export interface SpanBounds {
  least: number;
  greatest: number;
  leastAt: number;
  /** The largest absolute value in `updated`, at any node. */
  magnitude: number;
}

/**
 * The Bellman operator that all solvers share. Every event but a departure leads to a lower node, so one pass over the
 * nodes in rising order is enough. It sets `updated` to the least expected value of: the time to the next departure,
 * minus the departing process's multiplier, plus `values` at the node reached. For any `values`, the span bounds
 * (Odoni's bounds) enclose the best long-run time per departure, net of the multipliers.
 */
export interface BellmanOperator {
  readonly values: Float64Array;
  readonly updated: Float64Array;
  pass(multipliers: Float64Array): SpanBounds;
  /** Moves `values` the share `step` of the way to `updated − shift`, and then on by the Anderson step. */
  relax(step: number, shift: number, anderson?: AndersonStep): void;
}

/**
 * The multiples of the last two strides to add to the values. A stride is the change in the values, before
 * extrapolation, from one call of `relax` to the next. Only calls that are given an Anderson step, even a zero one,
 * record a stride.
 */
export interface AndersonStep {
  newer: number;
  older: number;
}

/** A semi-Markov decision process in which every node can reach every other. */
export interface DecisionProcess extends BellmanOperator {
  readonly size: number;
  /** The number of the system's processes. */
  readonly processes: number;
  /**
   * A setback is an event that leads back to the same or a higher node without a departure, such as a repair. It is
   * recorded as the departure of an extra process, numbered `processes`, whose multiplier is always 0. This is an upper
   * bound on the setbacks per unit of time under any policy, and is 0 if there are none.
   */
  readonly setbackRate: number;
  /** What rounding can add to a pass's result, as a share of the largest value. */
  readonly rounding: number;
  /** An even sample of the nodes that departures lead to. It is empty if `relax` does not support Anderson steps. */
  sample(): Int32Array;
  /** The actions at a node are those below this for which `transitions` is true. */
  actionLimit(node: number): number;
  transitions(node: number, action: number, into: Transitions): boolean;
  /** After a pass: the first move within `slack` of the best, or else to wait. */
  greedyAction(node: number, multipliers: Float64Array, slack: number): number;
  /** A quicker way to follow those actions. */
  greedyWalker?(multipliers: Float64Array, slack: number): Walker;
}

/** After a pass: what an action with these transitions costs. */
export function costOf(
  transitions: Transitions,
  { values, updated }: BellmanOperator,
  multipliers: Float64Array,
): number {
  let cost = transitions.time;
  for (let i = 0; i < transitions.count; i++) {
    const [target, departure] = [transitions.target[i], transitions.departure[i]];
    cost +=
      transitions.probability[i] *
      (departure === NO_DEPARTURE ? updated[target] : values[target] - multipliers[departure]);
  }
  return cost;
}
