import type { Tally } from '../orders/period.js';

/** The moves of one cycle in their order, with arcs that say how far apart they must be. The newest can be taken out again. */
export class Ring {
  /** The nodes, in the order of the cycle. They are numbered in the order in which they were added. */
  readonly order: number[] = [];
  /** By direction: each node's newest arc, and for each arc the one before it and its other end. */
  private readonly newest: [number[], number[]] = [[], []];
  private readonly older: [number[], number[]] = [[], []];
  private readonly ends: [number[], number[]] = [[], []];
  private readonly lengths: number[] = [];
  private isStale = new Uint8Array(64);

  constructor(private readonly tally: Tally) {}

  get arcs(): number {
    return this.lengths.length;
  }

  addNode(position: number): number {
    const node = this.order.length;
    this.order.splice(position, 0, node);
    for (const list of this.newest) list.push(-1);
    if (node === this.isStale.length) this.isStale = new Uint8Array(2 * node);
    return node;
  }

  addArc(from: number, to: number, length: number): void {
    const { newest, older, ends } = this;
    older[0].push(newest[0][from]);
    older[1].push(newest[1][to]);
    ends[0].push(to);
    ends[1].push(from);
    newest[0][from] = newest[1][to] = this.lengths.push(length) - 1;
  }

  /** Takes out the newest node, and all but the oldest `arcs` arcs. */
  removeNode(position: number, arcs: number): void {
    const { newest, older, ends, lengths } = this;
    for (let arc = lengths.length - 1; arc >= arcs; arc--) {
      newest[0][ends[1][arc]] = older[0][arc];
      newest[1][ends[0][arc]] = older[1][arc];
    }
    older[0].length = older[1].length = ends[0].length = ends[1].length = lengths.length = arcs;
    for (const list of newest) list.pop();
    this.order.splice(position, 1);
  }

  /**
   * Writes the longest paths from the node at `position` to every node, or with `isBackward` from every node to it.
   * Returns false if a circuit through that node is positive. There must be no other positive circuit.
   */
  longestPaths(position: number, isBackward: boolean, paths: Float64Array): boolean {
    const { order, lengths, isStale } = this;
    const side = Number(isBackward);
    const [newest, older, ends] = [this.newest[side], this.older[side], this.ends[side]];
    const [size, source] = [order.length, order[position]];
    paths.fill(-Infinity, 0, size);
    isStale.fill(0, 0, size);
    paths[source] = 0;
    isStale[source] = 1;
    let work = 20;
    // Going round in the cycle's own direction settles most paths in one lap.
    for (let stale = 1, at = position; stale > 0; at = isBackward ? (at || size) - 1 : at + 1 === size ? 0 : at + 1) {
      const node = order[at];
      work++;
      if (isStale[node] === 0) continue;
      isStale[node] = 0;
      stale--;
      for (let arc = newest[node]; arc >= 0; arc = older[arc]) {
        const [end, length] = [ends[arc], paths[node] + lengths[arc]];
        work += 2;
        if (length <= paths[end]) continue;
        if (end === source) {
          this.tally.spent += work;
          return false;
        }
        paths[end] = length;
        stale += 1 - isStale[end];
        isStale[end] = 1;
      }
    }
    this.tally.spent += work;
    return true;
  }
}
