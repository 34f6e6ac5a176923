import type { Limits } from '../../logic/explore.js';
import { IntList } from '../../runtime/int-list.js';
import { count } from '../../wording/numbers.js';
import type { Occupancy } from '../policy/occupancy.js';
import { NO_DEPARTURE, Transitions, type DecisionProcess, type SpanBounds } from './decision-process.js';

/** A chance of taking one of the parent's actions. */
export type Chance = [action: number, probability: number];

/** The actions to keep at a node of the parent, in order of preference. Each is a lottery over the parent's actions. */
export type ActionsAt = (node: number) => Chance[][];

const BYTES_PER_NODE = 48;
const BYTES_PER_ENTRY = 40;

/** The part of another process that some of its actions reach from some of its nodes, with every transition written out. */
export class RestrictedProcess implements DecisionProcess {
  readonly size: number;
  readonly processes: number;
  readonly rounding: number;
  readonly values: Float64Array;
  readonly updated: Float64Array;
  /** By node, rising: the parent's node. */
  readonly origins: Int32Array;
  /** Node n has the actions from `firstAction[n]` on, and action a the entries from `firstEntry[a]` on. */
  readonly firstAction: Int32Array;
  readonly firstEntry: Int32Array;
  readonly target: Int32Array;
  readonly departure: Int32Array;
  private readonly probability: Float64Array;
  private readonly time: Float64Array;
  private readonly lotteries: Chance[][];
  private readonly isEntered: Uint8Array;

  constructor(parent: DecisionProcess, starts: Iterable<number>, actionsAt: ActionsAt, limits: Limits) {
    const { lotteriesByNode, actions, entries } = reach(parent, starts, actionsAt, limits);
    this.origins = Int32Array.from(lotteriesByNode.keys()).sort();
    this.size = this.origins.length;
    this.processes = parent.processes;
    this.rounding = parent.rounding;
    [this.values, this.updated, this.isEntered] = [
      new Float64Array(this.size),
      new Float64Array(this.size),
      new Uint8Array(this.size),
    ];
    [this.firstAction, this.firstEntry, this.time] = [
      new Int32Array(this.size + 1),
      new Int32Array(actions + 1),
      new Float64Array(actions),
    ];
    [this.target, this.departure, this.probability] = [
      new Int32Array(entries),
      new Int32Array(entries),
      new Float64Array(entries),
    ];
    this.lotteries = [];

    const numbers = new Int32Array(parent.size);
    this.origins.forEach((origin, node) => (numbers[origin] = node));
    const outcomes = new Transitions();
    let entry = 0;
    this.origins.forEach((origin, node) => {
      this.values[node] = parent.values[origin];
      for (const lottery of lotteriesByNode.get(origin) ?? []) {
        const action = this.lotteries.push(lottery) - 1;
        for (const [drawn, chance] of lottery) {
          parent.outcomes(origin, drawn, outcomes);
          this.time[action] += chance * outcomes.time;
          for (let i = 0; i < outcomes.count; i++, entry++) {
            this.target[entry] = numbers[outcomes.target[i]];
            this.probability[entry] = chance * outcomes.probability[i];
            this.departure[entry] = outcomes.departure[i];
            if (outcomes.departure[i] !== NO_DEPARTURE) this.isEntered[this.target[entry]] = 1;
          }
        }
        this.firstEntry[action + 1] = entry;
      }
      this.firstAction[node + 1] = this.lotteries.length;
    });
  }

  pass(multipliers: Float64Array): SpanBounds {
    const { firstAction, updated, values } = this;
    const span = { least: Infinity, greatest: -Infinity, leastAt: 0, magnitude: 0 };
    for (let node = 0; node < this.size; node++) {
      let best = Infinity;
      for (let action = firstAction[node]; action < firstAction[node + 1]; action++)
        best = Math.min(best, this.costOf(action, multipliers));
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
    return this.firstAction[node + 1] - this.firstAction[node];
  }

  outcomes(node: number, index: number, into: Transitions): boolean {
    const action = this.firstAction[node] + index;
    into.clear();
    into.time = this.time[action];
    for (let entry = this.firstEntry[action]; entry < this.firstEntry[action + 1]; entry++) {
      into.add(this.target[entry], this.probability[entry], this.departure[entry]);
    }
    return true;
  }

  greedyAction(node: number, multipliers: Float64Array, slack: number): number {
    const last = this.actionLimit(node) - 1;
    let index = 0;
    while (index < last && this.costOf(this.firstAction[node] + index, multipliers) > this.updated[node] + slack)
      index++;
    return index;
  }

  /** The same behaviour in the parent's nodes and actions. */
  inParent({ nodes, actions, visits }: Occupancy): Occupancy {
    const entries = Array.from(nodes).flatMap((node, i) =>
      this.lotteries[this.firstAction[node] + actions[i]].map(([action, chance]) => [
        this.origins[node],
        action,
        chance * visits[i],
      ]),
    );
    entries.sort((a, b) => a[0] - b[0] || a[1] - b[1]);
    const field = (index: number) => entries.map((entry) => entry[index]);
    return {
      nodes: Int32Array.from(field(0)),
      actions: Int32Array.from(field(1)),
      visits: Float64Array.from(field(2)),
    };
  }

  private costOf(action: number, multipliers: Float64Array): number {
    const { target, departure, probability } = this;
    let cost = this.time[action];
    for (let entry = this.firstEntry[action]; entry < this.firstEntry[action + 1]; entry++) {
      const ahead =
        departure[entry] === NO_DEPARTURE
          ? this.updated[target[entry]]
          : this.values[target[entry]] - multipliers[departure[entry]];
      cost += probability[entry] * ahead;
    }
    return cost;
  }
}

/** Each of the actions, taken for certain. */
export function surely(actions: number[]): Chance[][] {
  return actions.map((action) => [[action, 1]]);
}

function reach(parent: DecisionProcess, starts: Iterable<number>, actionsAt: ActionsAt, { memory, monitor }: Limits) {
  const lotteriesByNode = new Map<number, Chance[][]>();
  const subject = () => `The ${count(lotteriesByNode.size)} nodes of the best policies`;
  const outcomes = new Transitions();
  const pending = new IntList();
  for (const start of starts) pending.push(start);
  let [actions, entries] = [0, 0];
  while (pending.length > 0) {
    const node = pending.pop();
    if (lotteriesByNode.has(node)) continue;
    const lotteries = actionsAt(node);
    lotteriesByNode.set(node, lotteries);
    actions += lotteries.length;
    for (const [action] of lotteries.flat()) {
      parent.outcomes(node, action, outcomes);
      entries += outcomes.count;
      for (let i = 0; i < outcomes.count; i++) pending.push(outcomes.target[i]);
    }
    if (lotteriesByNode.size % 4096 !== 0) continue;
    monitor.throwIfInterrupted();
    memory.require(4 * BYTES_PER_NODE * actions + BYTES_PER_ENTRY * entries, subject);
  }
  return { lotteriesByNode, actions, entries };
}
