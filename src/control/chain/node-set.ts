/** A set of nodes, one bit each, small enough to stay in the cache. */
export class NodeSet {
  private readonly words: Int32Array;
  /** By word: the members in earlier words. */
  private readonly before: Int32Array;

  constructor(nodes: number) {
    this.words = new Int32Array((nodes >>> 5) + 1);
    this.before = new Int32Array(this.words.length);
  }

  /** False if it was a member already. */
  add(node: number): boolean {
    const word = this.words[node >>> 5];
    this.words[node >>> 5] = word | (1 << node);
    return (word & (1 << node)) === 0;
  }

  /** The `size` members in rising order. Call it after the last `add`, and before `positionOf`. */
  list(size: number): Int32Array {
    const { words, before } = this;
    const members = new Int32Array(size);
    for (let word = 0, end = 0; word < words.length; word++) {
      before[word] = end;
      for (let bits = words[word]; bits !== 0; bits &= bits - 1)
        members[end++] = 32 * word + 31 - Math.clz32(bits & -bits);
    }
    return members;
  }

  /** A member's place in the list. */
  positionOf(node: number): number {
    let bits = this.words[node >>> 5] & ~(-1 << node);
    bits = (bits - ((bits >>> 1) & 0x55555555)) | 0;
    bits = (bits & 0x33333333) + ((bits >>> 2) & 0x33333333);
    return this.before[node >>> 5] + (Math.imul((bits + (bits >>> 4)) & 0x0f0f0f0f, 0x01010101) >>> 24);
  }
}

/** Nodes that wait their turn. They are handed out in falling runs, so that neighbours are read together. */
export class NodeQueue {
  size = 0;
  private readonly words: Int32Array;
  /** A bit for each word that is not zero. */
  private readonly summary: Int32Array;
  private place = 0;

  constructor(nodes: number) {
    this.words = new Int32Array((nodes >>> 5) + 1);
    this.summary = new Int32Array((nodes >>> 10) + 1);
  }

  /** The node must not be waiting already. */
  push(node: number): void {
    this.words[node >>> 5] |= 1 << node;
    this.summary[node >>> 10] |= 1 << (node >>> 5);
    this.size++;
  }

  pop(): number {
    const { words, summary } = this;
    let { place } = this;
    while (summary[place] === 0) place = (place === 0 ? summary.length : place) - 1;
    this.place = place;
    const word = 32 * place + 31 - Math.clz32(summary[place]);
    const bit = 31 - Math.clz32(words[word]);
    if ((words[word] ^= 1 << bit) === 0) summary[place] ^= 1 << word;
    this.size--;
    return 32 * word + bit;
  }
}
