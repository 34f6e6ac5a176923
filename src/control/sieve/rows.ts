import { IntList } from '../../runtime/int-list.js';

/** Row r has the entries from `first[r]` to before `first[r + 1]`. Each entry takes a fixed number of words. */
export interface Rows {
  first: Int32Array;
  entries: Int32Array;
}

/** Writes rows in rising order. */
export class RowWriter {
  readonly words = new IntList();
  private readonly first: Int32Array;
  private rows = 0;

  constructor(
    rows: number,
    private readonly width: number,
  ) {
    this.first = new Int32Array(rows + 1);
  }

  /** Whether the present row has an entry that begins with these words. */
  has(one: number, other: number, third?: number): boolean {
    const { items, length } = this.words;
    for (let at = this.first[this.rows] * this.width; at < length; at += this.width)
      if (items[at] === one && items[at + 1] === other && (third === undefined || items[at + 2] === third)) return true;
    return false;
  }

  push(one: number, other: number): void {
    this.words.push(one);
    this.words.push(other);
  }

  endRow(): void {
    this.first[++this.rows] = this.words.length / this.width;
  }

  finish(): Rows {
    return { first: this.first, entries: this.words.view() };
  }
}

/** Where each list starts, and where the last ends, if every `stride`-th word from `offset` on names an item's list. */
export function startsOfLists(words: Int32Array, lists: number, offset = 0, stride = 1): Int32Array {
  const first = new Int32Array(lists + 1);
  for (let at = offset; at < words.length; at += stride) first[words[at] + 1]++;
  for (let list = 0; list < lists; list++) first[list + 1] += first[list];
  return first;
}

/** Turns round edges whose entries are a row and a label. */
export function reversed({ first, entries }: Rows): Rows {
  const turned = { first: startsOfLists(entries, first.length - 1, 0, 2), entries: new Int32Array(entries.length) };
  const next = turned.first.slice();
  for (let row = 0; row + 1 < first.length; row++) {
    for (let edge = first[row]; edge < first[row + 1]; edge++) {
      const at = 2 * next[entries[2 * edge]]++;
      turned.entries[at] = row;
      turned.entries[at + 1] = entries[2 * edge + 1];
    }
  }
  return turned;
}
