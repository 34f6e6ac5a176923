import { StateTable } from '../../logic/state-table.js';
import { IntList } from '../../runtime/int-list.js';
import type { MemoryBudget } from '../../runtime/memory.js';
import { count } from '../../wording/numbers.js';
import { Signature } from './signature.js';

export const NO_LABEL = -1;

/** For the lists beside the labels' entries, with room for their growth. */
const [BYTES_PER_LABEL, BYTES_PER_SITUATION, BYTES_PER_SIGNATURE] = [32, 48, 1200];
const MOST_ENTRIES = 2 ** 29;
/** A shelf has, for each label, its number and the two words of its signature. */
const SLOT = 3;
const LEAST_SIGNED = 16;

/** Labels by situation. Of two at one situation, the one that is nowhere smaller is dropped. */
export class LabelStore {
  readonly situations: StateTable;
  entries = new Float64Array(256);
  /** By label: where its entries begin, and the label and the action from which it came. */
  readonly offsets = new IntList();
  readonly parents = new IntList();
  readonly actions = new IntList();
  /** The effort spent here. The caller may reset it. */
  work = 0;
  /** By label: its situation, with all bits inverted once it is dropped. */
  private readonly homes = new IntList();
  /** By situation: where the shelf of its kept labels begins in `shelves`, and how many it has and has room for. */
  private readonly starts = new IntList();
  private readonly lengths = new IntList();
  private readonly rooms = new IntList();
  private shelves = new Int32Array(256);
  private readonly signatures = new Map<number, Signature>();
  private readonly used = { entries: 0, shelves: 0 };

  constructor(
    limits: { mostJobs: number }[],
    private readonly memory: MemoryBudget,
  ) {
    this.situations = new StateTable(limits, (bytes) => this.claim(2 * bytes));
  }

  get size(): number {
    return this.offsets.length;
  }

  find(counts: Int32Array): number {
    this.situations.pack(counts);
    return this.situations.find();
  }

  /** Adds the situation that `find` has just missed. */
  addSituation(): number {
    if (this.starts.length === this.starts.items.length) this.claim(BYTES_PER_SITUATION * this.starts.length);
    this.starts.push(0);
    this.lengths.push(0);
    this.rooms.push(0);
    return this.situations.add();
  }

  isKept(label: number): boolean {
    return this.homes.items[label] >= 0;
  }

  homeOf(label: number): number {
    const home = this.homes.items[label];
    return home < 0 ? ~home : home;
  }

  /** Returns the new label's number, or `NO_LABEL` if one that is there is at least as good. */
  offer(situation: number, values: Float64Array, size: number, parent: number, action: number): number {
    if (this.lengths.items[situation] === this.rooms.items[situation]) this.enlargeShelf(situation, size);
    const { entries, shelves } = this;
    const offsets = this.offsets.items;
    const signature = this.rooms.items[situation] > LEAST_SIGNED ? this.signatures.get(situation) : undefined;
    const low = signature ? signature.of(values, 0, 0) : 0;
    const high = signature ? signature.of(values, 0, 1) : 0;
    const start = this.starts.items[situation];
    let end = start + SLOT * this.lengths.items[situation];
    this.work += signature ? 80 : 20;
    for (let slot = end - SLOT; slot >= start; slot -= SLOT) {
      const mayBeBetter = ((shelves[slot + 1] & ~low) | (shelves[slot + 2] & ~high)) === 0;
      const mayBeWorse = ((low & ~shelves[slot + 1]) | (high & ~shelves[slot + 2])) === 0;
      if (!mayBeBetter && !mayBeWorse) continue;
      const at = offsets[shelves[slot]];
      let i = 0;
      if (mayBeBetter) while (i < size && entries[at + i] <= values[i]) i++;
      this.work += 15 + i;
      if (i === size) {
        this.work += (end - slot) / SLOT;
        return NO_LABEL;
      }
      if (!mayBeWorse) continue;
      for (i = 0; i < size && entries[at + i] >= values[i];) i++;
      if (i < size) continue;
      this.homes.items[shelves[slot]] = ~situation;
      end -= SLOT;
      for (let word = 0; word < SLOT; word++) shelves[slot + word] = shelves[end + word];
    }
    shelves[end] = this.size;
    shelves[end + 1] = low;
    shelves[end + 2] = high;
    this.work += size + (this.lengths.items[situation] = (end - start) / SLOT + 1);
    return this.append(situation, values, size, parent, action);
  }

  /** Drops every label, and keeps the situations and the memory. */
  clear(): void {
    this.used.entries = this.used.shelves = 0;
    for (const list of [this.offsets, this.homes, this.parents, this.actions]) list.length = 0;
    for (const list of [this.lengths, this.rooms]) list.items.fill(0);
    this.memory.release(BYTES_PER_SIGNATURE * this.signatures.size);
    this.signatures.clear();
  }

  private append(situation: number, values: Float64Array, size: number, parent: number, action: number): number {
    const { used } = this;
    if (this.size === this.offsets.items.length) this.claim(BYTES_PER_LABEL * this.size);
    this.entries = this.withRoom(this.entries, used.entries + size, Float64Array);
    this.offsets.push(used.entries);
    for (let i = 0; i < size; i++) this.entries[used.entries++] = values[i];
    this.homes.push(situation);
    this.parents.push(parent);
    this.actions.push(action);
    return this.size - 1;
  }

  /** Moves a full shelf to one of twice the size. A large one gets a new signature, which suits the labels that it has now. */
  private enlargeShelf(situation: number, size: number): void {
    const [old, length, start] = [this.starts.items[situation], this.lengths.items[situation], this.used.shelves];
    const room = Math.max(2, 2 * length);
    const shelves = (this.shelves = this.withRoom(this.shelves, (this.used.shelves += SLOT * room), Int32Array));
    if (length > 0) shelves.copyWithin(start, old, old + SLOT * length);
    this.starts.items[situation] = start;
    this.rooms.items[situation] = room;
    if (room <= LEAST_SIGNED) return;
    if (!this.signatures.has(situation)) this.claim(BYTES_PER_SIGNATURE);
    const offsets = Array.from({ length }, (_, slot) => this.offsets.items[shelves[start + SLOT * slot]]);
    const signature = new Signature(this.entries, offsets, size);
    this.signatures.set(situation, signature);
    offsets.forEach((at, slot) => {
      for (const word of [0, 1]) shelves[start + SLOT * slot + 1 + word] = signature.of(this.entries, at, word);
    });
    this.work += 600 * size + 100 * length;
  }

  private withRoom<Items extends Float64Array | Int32Array>(
    items: Items,
    length: number,
    Kind: new (length: number) => Items,
  ): Items {
    if (length <= items.length) return items;
    this.claim(2 * length > MOST_ENTRIES ? Number.MAX_SAFE_INTEGER : 2 * length * items.BYTES_PER_ELEMENT);
    const larger = new Kind(2 * length);
    larger.set(items);
    this.memory.release(items.byteLength);
    return larger;
  }

  private claim(bytes: number): void {
    this.memory.claim(bytes, () => `The search, with ${count(this.size)} labels,`);
  }
}
