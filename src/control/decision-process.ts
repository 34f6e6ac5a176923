/** The action of letting the operations in process race. Every other action is a single move. */
export const WAIT = 0;

/** In place of a process, for an event that is not a departure. */
export const NO_DEPARTURE = -1;

/** What one action leads to. Reused, since it is filled millions of times. */
export class Outcomes {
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

/** The least and greatest of `swept − values` over the nodes that a departure can lead to. */
export interface Spread {
  least: number;
  greatest: number;
  leastAt: number;
  /** The largest absolute value in `swept`, at any node. */
  magnitude: number;
}

/**
 * The operator that all solvers share. Every event but a departure leads to a lower node, so one pass in rising order
 * finds, for each node, the least expected time to the next departure, less its process's credit, plus `values` there.
 * For any `values`, the spread then encloses the best long-run time per departure, less the credits.
 */
export interface Sweeper {
  readonly values: Float64Array;
  readonly swept: Float64Array;
  sweep(credits: Float64Array): Spread;
  /** Moves `values` the share `step` of the way to `swept − shift`, and then on by the leap. */
  relax(step: number, shift: number, leap?: Leap): void;
}

/**
 * Multiples of the last two strides, where a stride runs from one point that was leapt from to the next.
 * Only calls with a leap count, even if it is zero.
 */
export interface Leap {
  newer: number;
  older: number;
}

/** A semi-Markov decision process in which every node can reach every other. */
export interface DecisionProcess extends Sweeper {
  readonly size: number;
  /** The number of the system's processes. */
  readonly processes: number;
  /** What rounding can add to a sweep's result, as a share of the largest value. */
  readonly rounding: number;
  /** Nodes that departures lead to, spread evenly; none if `relax` is not to be given leaps. */
  sample(): Int32Array;
  /** The actions at a node are those below this for which `outcomes` is true. */
  actionLimit(node: number): number;
  outcomes(node: number, action: number, into: Outcomes): boolean;
  /** After a sweep: the first move within `slack` of the best, or else to wait. */
  greedyAction(node: number, credits: Float64Array, slack: number): number;
}

/** After a sweep: what an action with these outcomes costs. */
export function costOf(outcomes: Outcomes, { values, swept }: Sweeper, credits: Float64Array): number {
  let cost = outcomes.time;
  for (let i = 0; i < outcomes.count; i++) {
    const [target, departure] = [outcomes.target[i], outcomes.departure[i]];
    cost +=
      outcomes.probability[i] * (departure === NO_DEPARTURE ? swept[target] : values[target] - credits[departure]);
  }
  return cost;
}
