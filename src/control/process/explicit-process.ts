import { NO_DEPARTURE } from '../../plant/table.js';
import type { DecisionProcess, SpanBounds, Transitions } from './decision-process.js';

/** Every transition of a decision process, as sparse rows. */
export interface SparseRows {
  /** Node n has the actions from `firstAction[n]` on, and action a has the entries from `firstEntry[a]` on. */
  firstAction: Int32Array;
  firstEntry: Int32Array;
  /** By action. One that cannot be taken has no entries, and an infinite time. */
  time: Float64Array;
  /** By entry. */
  target: Int32Array;
  probability: Float64Array;
  departure: Int32Array;
}

export function allocateRows(nodes: number, actions: number, entries: number): SparseRows {
  return {
    firstAction: new Int32Array(nodes + 1),
    firstEntry: new Int32Array(actions + 1),
    time: new Float64Array(actions),
    target: new Int32Array(entries),
    probability: new Float64Array(entries),
    departure: new Int32Array(entries),
  };
}

/** A decision process with every transition written out. */
export class ExplicitProcess implements DecisionProcess {
  readonly size: number;
  readonly processes: number;
  readonly setbackRate: number;
  readonly rounding: number;
  readonly values: Float64Array;
  readonly updated: Float64Array;
  /** By node: 1 if a departure leads there. */
  private readonly isEntered: Uint8Array;

  constructor(
    readonly rows: SparseRows,
    { processes, setbackRate, rounding }: Pick<DecisionProcess, 'processes' | 'setbackRate' | 'rounding'>,
  ) {
    this.size = rows.firstAction.length - 1;
    this.processes = processes;
    this.setbackRate = setbackRate;
    this.rounding = rounding;
    this.values = new Float64Array(this.size);
    this.updated = new Float64Array(this.size);
    this.isEntered = new Uint8Array(this.size);
    rows.departure.forEach(
      (departure, entry) => departure !== NO_DEPARTURE && (this.isEntered[rows.target[entry]] = 1),
    );
  }

  pass(multipliers: Float64Array): SpanBounds {
    const { updated, values } = this;
    const { firstAction, firstEntry, time, target, probability, departure } = this.rows;
    const span = { least: Infinity, greatest: -Infinity, leastAt: 0, magnitude: 0 };
    for (let node = 0; node < this.size; node++) {
      let best = Infinity;
      // This is `costOf`, written out because the pass takes most of the time.
      for (let action = firstAction[node], entry = firstEntry[action]; action < firstAction[node + 1]; action++) {
        let cost = time[action];
        for (const end = firstEntry[action + 1]; entry < end; entry++) {
          const process = departure[entry];
          cost +=
            probability[entry] *
            (process === NO_DEPARTURE ? updated[target[entry]] : values[target[entry]] - multipliers[process]);
        }
        if (cost < best) best = cost;
      }
      updated[node] = best;
      span.magnitude = Math.max(span.magnitude, Math.abs(best));
      if (!this.isEntered[node]) continue;
      span.greatest = Math.max(span.greatest, best - values[node]);
      if (best - values[node] < span.least) [span.least, span.leastAt] = [best - values[node], node];
    }
    return span;
  }

  relax(step: number, shift: number): void {
    const { values, updated } = this;
    for (let node = 0; node < this.size; node++) values[node] += step * (updated[node] - shift - values[node]);
  }

  sample(): Int32Array {
    return new Int32Array(0);
  }

  actionLimit(node: number): number {
    return this.rows.firstAction[node + 1] - this.rows.firstAction[node];
  }

  transitions(node: number, index: number, into: Transitions): boolean {
    const action = this.rows.firstAction[node] + index;
    into.clear();
    into.time = this.rows.time[action];
    for (let entry = this.rows.firstEntry[action]; entry < this.rows.firstEntry[action + 1]; entry++) {
      into.add(this.rows.target[entry], this.rows.probability[entry], this.rows.departure[entry]);
    }
    return into.count > 0;
  }

  greedyAction(node: number, multipliers: Float64Array, slack: number): number {
    const last = this.actionLimit(node) - 1;
    let index = 0;
    while (index < last && this.costOf(this.rows.firstAction[node] + index, multipliers) > this.updated[node] + slack)
      index++;
    return index;
  }

  protected costOf(action: number, multipliers: Float64Array): number {
    const { target, departure, probability } = this.rows;
    let cost = this.rows.time[action];
    for (let entry = this.rows.firstEntry[action]; entry < this.rows.firstEntry[action + 1]; entry++) {
      const ahead =
        departure[entry] === NO_DEPARTURE
          ? this.updated[target[entry]]
          : this.values[target[entry]] - multipliers[departure[entry]];
      cost += probability[entry] * ahead;
    }
    return cost;
  }
}
