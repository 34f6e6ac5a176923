import { Digit, pairTable, raceTable, raceWords, Shape, type Crossing } from './shapes.js';
import type { Timing } from './timing.js';

const MOST_BYTES_KEPT = 2 ** 24;

/** Shapes and their tables, which do not depend on rates. Thinning meets the same ones in every candidate. */
class Catalogue {
  readonly emptyShape = new Shape();
  readonly kinds = new Map<string, Digit[]>();
  readonly races = new Map<Shape, Int32Array>();
  readonly pairs = new Map<Shape, Map<Shape, Map<number, Int32Array>>>();
  bytes = 0;
}

let kept: Catalogue | undefined;

/** Collects the index tables of one model, each once. */
export class TableStore {
  private readonly catalogue = kept ?? new Catalogue();
  private readonly positions = new Map<Int32Array, number>();
  private readonly digitsByStage: Digit[][];
  /** By stage: its rank among the kinds of stage. Sorting digits by it lets more blocks share a shape. */
  private readonly kindOrder: number[];
  private words = 0;

  /** @param claim Told of bytes before they are taken. */
  constructor(
    private readonly timings: Timing[],
    private readonly claim: (bytes: number) => void,
  ) {
    kept = undefined;
    const { kinds } = this.catalogue;
    const signatures = [...new Set(timings.map(({ signature }) => signature))].sort();
    this.kindOrder = timings.map(({ signature }) => signatures.indexOf(signature));
    this.digitsByStage = timings.map(({ signature }) => {
      const digits = kinds.get(signature) ?? [];
      kinds.set(signature, digits);
      return digits;
    });
  }

  /** Sorts `stages`, which have jobs and several bins, into the order of their digits. */
  shapeOf(stages: Int32Array, count: number, jobs: Int32Array): Shape {
    const { kindOrder } = this;
    for (let i = 1; i < count; i++) {
      const stage = stages[i];
      let j = i;
      for (; j > 0 && (kindOrder[stages[j - 1]] - kindOrder[stage] || jobs[stages[j - 1]] - jobs[stage]) > 0; j--)
        stages[j] = stages[j - 1];
      stages[j] = stage;
    }
    let shape = this.catalogue.emptyShape;
    for (let i = 0; i < count; i++) {
      const stage = stages[i];
      shape = shape.with((this.digitsByStage[stage][jobs[stage]] ??= new Digit(this.timings[stage], jobs[stage])));
    }
    return shape;
  }

  race(shape: Shape): number {
    const { races } = this.catalogue;
    let table = races.get(shape);
    if (!table) races.set(shape, (table = this.build(raceWords(shape), () => raceTable(shape))));
    return this.positionOf(table);
  }

  pairs(source: Shape, target: Shape, crossing: Crossing): number {
    const tables = within(within(this.catalogue.pairs, source), target);
    const { left, entered, exit } = crossing;
    // A block has fewer than 2^31 nodes, and so at most 30 digits.
    const places =
      (left.before + 1) | ((left.after + 1) << 5) | ((entered.before + 1) << 10) | ((entered.after + 1) << 15);
    const key =
      exit && left.before >= 0
        ? places + 2 ** 20 * (exit.jobs * source.digits[left.before].timing.bins + exit.bin)
        : places;
    let table = tables.get(key);
    if (!table) tables.set(key, (table = this.build(3 * source.size, () => pairTable(source, target, crossing))));
    return this.positionOf(table);
  }

  /** All tables that were asked for, at the positions given out. */
  finish(): Int32Array {
    const all = new Int32Array(this.words);
    for (const [table, position] of this.positions) all.set(table, position);
    if (this.catalogue.bytes <= MOST_BYTES_KEPT) kept = this.catalogue;
    return all;
  }

  private build(mostWords: number, make: () => Int32Array): Int32Array {
    this.claim(4 * mostWords);
    const table = make();
    this.claim(-4 * mostWords);
    this.catalogue.bytes += table.byteLength + 200;
    return table;
  }

  private positionOf(table: Int32Array): number {
    let position = this.positions.get(table);
    if (position === undefined) {
      // The table itself, and its copy in the layout.
      this.claim(2 * table.byteLength + 200);
      this.positions.set(table, (position = this.words));
      this.words += table.length;
    }
    return position;
  }
}

function within<Key, InnerKey, Value>(maps: Map<Key, Map<InnerKey, Value>>, key: Key): Map<InnerKey, Value> {
  let inner = maps.get(key);
  if (!inner) maps.set(key, (inner = new Map()));
  return inner;
}
