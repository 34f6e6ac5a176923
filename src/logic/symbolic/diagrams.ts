import { TooLarge } from '../../runtime/refusal.js';
import { count } from '../../wording/numbers.js';
import type { Limits } from '../explore.js';

/** The empty set, and the set of the one state without variables. */
export const [NO_STATES, END] = [0, 1];
export const UNKNOWN = -1;

const [UNION, INTERSECTION, DIFFERENCE] = [0, 1, 2];
const [EFFORT_PER_NODE, EFFORT_PER_VALUE, EFFORT_BETWEEN_POLLS] = [60, 5, 2e6];
const MOST_WORDS = 2 ** 29;

/**
 * Sets of states as multi-valued decision diagrams. A node has one child for each value of its level's variable, and
 * stands for the states of that variable and all later ones. No level is skipped, and equal sets are the same node.
 */
export class Diagrams {
  /** A node is the index of its level here, and its children follow. */
  private words = new Int32Array(2 ** 12);
  private used = 2;
  private nodes = 0;
  private slots = new Int32Array(2 ** 10);
  /** An operation, two operands and the result in turn. An entry may be overwritten by another. */
  private results = new Int32Array(4 * 2 ** 10);
  private readonly scratch: Int32Array[];
  private operations = DIFFERENCE + 1;
  private effort = 0;
  private nextPoll = 0;

  /**
   * @param widths By level: how many values its variable has.
   * @param mostEffort With more, the work ends with `TooLarge`.
   */
  constructor(
    readonly widths: number[],
    private readonly limits: Limits,
    private readonly mostEffort = Infinity,
  ) {
    this.scratch = widths.map((width) => new Int32Array(width));
  }

  child(node: number, value: number): number {
    return this.words[node + 1 + value];
  }

  node(level: number, children: Int32Array): number {
    this.spend(children.length);
    let [hash, any] = [level, 0];
    for (let value = 0; value < children.length; value++) {
      hash = mixed(hash, children[value]);
      any |= children[value];
    }
    if (any === NO_STATES) return NO_STATES;
    const { words, slots } = this;
    let slot = hash & (slots.length - 1);
    for (; slots[slot] !== 0; slot = (slot + 1) & (slots.length - 1)) {
      const known = slots[slot];
      let value = 0;
      while (value < children.length && words[known + 1 + value] === children[value]) value++;
      if (value === children.length && words[known] === level) return known;
    }
    const node = (slots[slot] = this.used);
    this.used += 1 + children.length;
    if (this.used > words.length) this.growWords();
    this.words[node] = level;
    this.words.set(children, node + 1);
    if (2 * ++this.nodes > slots.length) this.growTables();
    return node;
  }

  /** The set of one state, given by level. */
  single(values: ArrayLike<number>): number {
    return this.widths.reduceRight(
      (rest, width, level) => this.node(level, new Int32Array(width).with(values[level], rest)),
      END,
    );
  }

  has(set: number, values: ArrayLike<number>): boolean {
    return this.widths.reduce((node, _, level) => node && this.child(node, values[level]), set) === END;
  }

  /** Lists a set's states, each by level. */
  *statesIn(set: number, values: number[] = []): Generator<number[]> {
    if (set === END) yield values;
    if (set <= END) return;
    this.spend(this.widths.length);
    for (let value = 0; value < this.widths[values.length]; value++)
      if (this.child(set, value) !== NO_STATES) yield* this.statesIn(this.child(set, value), [...values, value]);
  }

  /** With `weigh`, a state counts as the product of its values' weights. The size is inexact above 2^53. */
  size(set: number, weigh: (level: number, value: number) => number = () => 1): number {
    const weights = this.widths.map((width, level) =>
      Float64Array.from({ length: width }, (_, value) => weigh(level, value)),
    );
    const known = new Map([
      [NO_STATES, 0],
      [END, 1],
    ]);
    const sizeOf = (node: number): number => {
      const add = (sum: number, weight: number, value: number) =>
        weight > 0 && this.child(node, value) !== NO_STATES ? sum + weight * sizeOf(this.child(node, value)) : sum;
      const size = known.get(node) ?? weights[this.words[node]].reduce(add, 0);
      known.set(node, size);
      return size;
    };
    return sizeOf(set);
  }

  union(a: number, b: number): number {
    if (a === NO_STATES || a === b) return b;
    return b === NO_STATES ? a : this.combine(UNION, Math.min(a, b), Math.max(a, b));
  }

  intersection(a: number, b: number): number {
    if (a === NO_STATES || a === b) return a;
    return b === NO_STATES ? b : this.combine(INTERSECTION, Math.min(a, b), Math.max(a, b));
  }

  difference(a: number, b: number): number {
    if (a === NO_STATES || a === b) return NO_STATES;
    return b === NO_STATES ? a : this.combine(DIFFERENCE, a, b);
  }

  /** A number under which a caller's own operation can remember its results. */
  newOperation(): number {
    return this.operations++;
  }

  recall(operation: number, a: number, b: number): number {
    const { results } = this;
    const at = this.entryOf(operation, a, b);
    return results[at + 1] === a && results[at + 2] === b && results[at] === operation ? results[at + 3] : UNKNOWN;
  }

  remember(operation: number, a: number, b: number, result: number): number {
    const { results } = this;
    const at = this.entryOf(operation, a, b);
    results[at] = operation;
    results[at + 1] = a;
    results[at + 2] = b;
    results[at + 3] = result;
    return result;
  }

  /** Counts the effort of going over this many values. */
  spend(values: number): void {
    this.effort += EFFORT_PER_NODE + EFFORT_PER_VALUE * values;
    if (this.effort >= this.nextPoll) this.poll();
  }

  private combine(operation: number, a: number, b: number): number {
    const known = this.recall(operation, a, b);
    if (known !== UNKNOWN) return known;
    const level = this.words[a];
    const children = this.scratch[level];
    for (let value = 0; value < children.length; value++) {
      const left = this.child(a, value);
      const right = this.child(b, value);
      if (operation === UNION) children[value] = this.union(left, right);
      else children[value] = operation === DIFFERENCE ? this.difference(left, right) : this.intersection(left, right);
    }
    return this.remember(operation, a, b, this.node(level, children));
  }

  private entryOf(operation: number, a: number, b: number): number {
    return (mixed(mixed(operation, a), b) << 2) & (this.results.length - 1);
  }

  private poll(): void {
    const { monitor } = this.limits;
    this.nextPoll = Math.min(this.effort + EFFORT_BETWEEN_POLLS, this.mostEffort);
    monitor.throwIfInterrupted();
    monitor.report(() => ({ message: `Counting states with decision diagrams: ${count(this.nodes)} nodes` }));
    if (this.effort >= this.mostEffort) throw new TooLarge('The decision diagrams take too long.');
  }

  private growWords(): void {
    const words = this.doubled(this.words);
    words.set(this.words);
    this.words = words;
  }

  private growTables(): void {
    const slots = (this.slots = this.doubled(this.slots));
    const { words, widths, results } = this;
    for (let node = 2; node < this.used; node += 1 + widths[words[node]]) {
      let slot = words[node];
      for (let value = 0; value < widths[words[node]]; value++) slot = mixed(slot, words[node + 1 + value]);
      while (slots[slot & (slots.length - 1)] !== 0) slot++;
      slots[slot & (slots.length - 1)] = node;
    }
    this.results = this.doubled(results);
    // An entry's new place is its old one or that far into the second half, so two copies keep every result.
    this.results.set(results);
    this.results.set(results, results.length);
  }

  private doubled(old: Int32Array): Int32Array<ArrayBuffer> {
    const subject = () => `The decision diagrams of the model's states, with more than ${count(this.nodes)} nodes,`;
    if (old.length >= MOST_WORDS) throw new TooLarge(`${subject()} have more than can be numbered.`);
    this.limits.memory.require(2 * old.byteLength, subject);
    this.limits.memory.claim(old.byteLength, subject);
    return new Int32Array(2 * old.length);
  }
}

function mixed(hash: number, word: number): number {
  const product = Math.imul(hash ^ word, 0x9e3779b1) + 0x7f4a7c15;
  return Math.imul(product ^ (product >>> 15), 0x85ebca6b) ^ (product >>> 13);
}
