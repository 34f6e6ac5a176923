/** A cache holds at most this many words of keys, so that its memory does not grow with the run. */
const MOST_WORDS = 2 ** 18;
const [LEAST_BITS, MOST_BITS] = [8, 17];
export const MISSED = -1;

/**
 * Counts of jobs, by stage or by place, that are also kept packed and hashed. Both are sums over the counts, so a change
 * costs three additions, however large the plant is.
 */
export class HashedCounts {
  readonly counts: Int32Array;
  readonly key: Int32Array;
  hash = 0;
  /** Three entries for each count: its word of the key, and what one job adds to that word and to the hash. */
  readonly fields: Int32Array;

  /** @param most By count. The key tells states apart while no count exceeds this. */
  constructor(most: number[]) {
    this.counts = new Int32Array(most.length);
    this.fields = new Int32Array(3 * most.length);
    let [word, used, lot] = [0, 0, 0];
    for (let index = 0; index < most.length; index++) {
      const bits = 32 - Math.clz32(Math.min(most[index], 2 ** 31 - 1));
      if (used + bits > 32) [word, used] = [word + 1, 0];
      lot = Math.imul((lot ^ (lot >>> 15)) + index + 1, 0x9e3779b1);
      this.fields[3 * index] = word;
      this.fields[3 * index + 1] = 1 << used;
      this.fields[3 * index + 2] = lot;
      used += bits;
    }
    this.key = new Int32Array(word + 1);
  }

  add(index: number, jobs: number): void {
    const { fields } = this;
    this.counts[index] += jobs;
    this.key[fields[3 * index]] += Math.imul(jobs, fields[3 * index + 1]);
    this.hash = (this.hash + Math.imul(jobs, fields[3 * index + 2])) | 0;
  }

  clear(): void {
    this.counts.fill(0);
    this.key.fill(0);
    this.hash = 0;
  }
}

/**
 * Remembers a whole number from 0 up for each of the states that were met lately. Each state has one slot, and pushes out
 * the state that was there.
 */
export class StateCache {
  private readonly shift: number;
  /** By slot: the value plus 1, or 0 if the slot is empty, and then the key. */
  private readonly slots: Int32Array;

  /** It takes only states whose counts have the same limits as these. */
  constructor({ key }: HashedCounts) {
    const bits = Math.max(LEAST_BITS, Math.min(MOST_BITS, Math.floor(Math.log2(MOST_WORDS / key.length))));
    this.shift = 32 - bits;
    this.slots = new Int32Array((key.length + 1) << bits);
  }

  /** Returns `MISSED` if the state is not known. */
  get({ key, hash }: HashedCounts): number {
    const { slots } = this;
    const start = (hash >>> this.shift) * (key.length + 1);
    for (let word = 0; word < key.length; word++) if (slots[start + 1 + word] !== key[word]) return MISSED;
    return slots[start] - 1;
  }

  /** The same for the state in which one job has gone from one count to another. Either may be negative, for none. */
  getAfter({ key, hash, fields }: HashedCounts, from: number, to: number): number {
    const { slots } = this;
    const lost = from < 0 ? -1 : fields[3 * from];
    const gained = to < 0 ? -1 : fields[3 * to];
    const moved = hash - (from < 0 ? 0 : fields[3 * from + 2]) + (to < 0 ? 0 : fields[3 * to + 2]);
    const start = (moved >>> this.shift) * (key.length + 1);
    for (let word = 0; word < key.length; word++) {
      let wanted = key[word];
      if (word === lost) wanted = (wanted - fields[3 * from + 1]) | 0;
      if (word === gained) wanted = (wanted + fields[3 * to + 1]) | 0;
      if (slots[start + 1 + word] !== wanted) return MISSED;
    }
    return slots[start] - 1;
  }

  set({ key, hash }: HashedCounts, value: number): void {
    const { slots } = this;
    const start = (hash >>> this.shift) * (key.length + 1);
    slots[start] = value + 1;
    for (let word = 0; word < key.length; word++) slots[start + 1 + word] = key[word];
  }
}
