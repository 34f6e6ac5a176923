import { type Jobs, type Move } from '../plant/moves.js';

export const ABSENT = -1;

/**
 * A hash table that numbers states in the order in which they are added. A state is a count of jobs for each stage or
 * place. It is packed into a few words, with a field just wide enough for each count, so that a move changes it by two
 * additions. The methods work on one current state, which is kept packed in `key`.
 */
export class StateTable {
  readonly key: Int32Array;
  size = 0;
  private readonly words: number;
  private readonly wordOf: Int32Array;
  private readonly shiftOf: Int32Array;
  private readonly maskOf: Int32Array;
  private keys: Int32Array;
  /** Each slot holds a state's number plus 1, or 0 if it is empty. Addressing is open, and at most half are used. */
  private slots = new Int32Array(128);

  /** @param beforeGrowing Is called with the number of extra bytes before they are allocated. */
  constructor(
    stages: { mostJobs: number }[],
    private readonly beforeGrowing: (bytes: number) => void,
  ) {
    this.wordOf = new Int32Array(stages.length);
    this.shiftOf = new Int32Array(stages.length);
    this.maskOf = new Int32Array(stages.length);
    let word = 0;
    let used = 0;
    stages.forEach(({ mostJobs }, stage) => {
      const bits = 32 - Math.clz32(mostJobs);
      if (used + bits > 32) [word, used] = [word + 1, 0];
      this.wordOf[stage] = word;
      this.shiftOf[stage] = used;
      this.maskOf[stage] = 2 ** bits - 1;
      used += bits;
    });
    this.words = word + 1;
    this.key = new Int32Array(this.words);
    this.keys = new Int32Array((this.slots.length / 2) * this.words);
  }

  get bytes(): number {
    return this.keys.byteLength + this.slots.byteLength;
  }

  /** Makes `jobs` the key. No count may exceed its stage's `mostJobs`. */
  pack(jobs: ArrayLike<number>): void {
    const { key, wordOf, shiftOf } = this;
    for (let word = 0; word < key.length; word++) key[word] = 0;
    for (let stage = 0; stage < wordOf.length; stage++) key[wordOf[stage]] |= jobs[stage] << shiftOf[stage];
  }

  /** Makes `state` the key, and writes its jobs. */
  unpack(state: number, jobs: Jobs): void {
    const { key, wordOf, shiftOf, maskOf, words } = this;
    for (let word = 0; word < words; word++) key[word] = this.keys[state * words + word];
    for (let stage = 0; stage < wordOf.length; stage++)
      jobs[stage] = (key[wordOf[stage]] >>> shiftOf[stage]) & maskOf[stage];
  }

  /** With `times` −1, takes the move back. */
  applyMove({ leaves, enters }: Pick<Move, 'leaves' | 'enters'>, times: number): void {
    const { key, wordOf, shiftOf } = this;
    for (let i = 0; i < leaves.length; i++) key[wordOf[leaves[i]]] -= times << shiftOf[leaves[i]];
    for (let i = 0; i < enters.length; i++) key[wordOf[enters[i]]] += times << shiftOf[enters[i]];
  }

  find(): number {
    const { key, keys, slots, words } = this;
    const mask = slots.length - 1;
    for (let slot = hash(key, 0, words) & mask; slots[slot] !== 0; slot = (slot + 1) & mask) {
      const state = slots[slot] - 1;
      let word = 0;
      while (word < words && keys[state * words + word] === key[word]) word++;
      if (word === words) return state;
    }
    return ABSENT;
  }

  /** The key must be absent. */
  add(): number {
    if (this.size * 2 === this.slots.length) this.grow();
    for (let word = 0; word < this.words; word++) this.keys[this.size * this.words + word] = this.key[word];
    this.place(this.size);
    return this.size++;
  }

  private place(state: number): void {
    const { slots } = this;
    let slot = hash(this.keys, state * this.words, this.words) & (slots.length - 1);
    while (slots[slot] !== 0) slot = (slot + 1) & (slots.length - 1);
    slots[slot] = state + 1;
  }

  private grow(): void {
    this.beforeGrowing(this.bytes);
    const keys = new Int32Array(this.keys.length * 2);
    keys.set(this.keys);
    this.keys = keys;
    this.slots = new Int32Array(this.slots.length * 2);
    for (let state = 0; state < this.size; state++) this.place(state);
  }
}

function hash(words: Int32Array, start: number, length: number): number {
  let mixed = 0;
  for (let word = 0; word < length; word++) {
    mixed = Math.imul(mixed ^ words[start + word], 0x9e3779b1);
    mixed = Math.imul(mixed ^ (mixed >>> 15), 0x85ebca6b);
    mixed ^= mixed >>> 13;
  }
  return mixed;
}
