import type { StageBins } from './bins.js';
import { Digit, Shape } from './shapes.js';
import { mapTable, mostMapWords, passagesOf, raceTable, raceWords, type Crossing, type Passage } from './tables.js';

const MOST_BYTES_KEPT = 2 ** 24;
/** The bytes taken by the JavaScript objects that wrap a table, or a link's two maps. */
const OVERHEAD_BYTES = 300;

interface Table {
  words: Int32Array;
  /** The store that last gave it a position, and that position. */
  store: number;
  position: number;
}

interface Maps {
  columns: Table;
  rows: Table;
}

/** Shapes and their tables, which do not depend on rates. Thinning meets the same ones in every candidate. */
class Catalogue {
  readonly emptyShape = new Shape();
  readonly kinds = new Map<string, Digit[]>();
  readonly races = new Map<Shape, Table>();
  readonly maps = new Map<string, Table>();
  /** By the source's id, and then by target and crossing. */
  readonly crossings: Map<number, Maps>[] = [];
  bytes = 0;
  stores = 0;
}

let kept: Catalogue | undefined;

/** Collects the index tables of one model, each once. */
export class TableStore {
  /** The positions of the maps that were last asked for. */
  columnMap = 0;
  rowMap = 0;
  private readonly catalogue = kept ?? new Catalogue();
  private readonly number = ++this.catalogue.stores;
  private readonly used: Table[] = [];
  private readonly digitsByStage: Digit[][];
  /** By stage: its rank among the kinds of stage. Sorting digits by it lets more blocks share a shape. */
  private readonly kindOrder: number[];
  private words = 0;

  /** @param claim Is called with a number of bytes before they are allocated. */
  constructor(
    private readonly stageBins: StageBins[],
    private readonly claim: (bytes: number) => void,
  ) {
    kept = undefined;
    const { kinds } = this.catalogue;
    const signatures = [...new Set(stageBins.map(({ signature }) => signature))].sort();
    this.kindOrder = stageBins.map(({ signature }) => signatures.indexOf(signature));
    this.digitsByStage = stageBins.map(({ signature }) => {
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
      shape = shape.with((this.digitsByStage[stage][jobs[stage]] ??= new Digit(this.stageBins[stage], jobs[stage])));
    }
    return shape;
  }

  race(shape: Shape): number {
    const { races } = this.catalogue;
    let table = races.get(shape);
    if (!table) races.set(shape, (table = this.build(raceWords(shape), () => raceTable(shape))));
    return this.positionOf(table);
  }

  /** Sets `columnMap` and `rowMap`. */
  findMaps(source: Shape, target: Shape, crossing: Crossing): void {
    const known = (this.catalogue.crossings[source.id] ??= new Map());
    const { leftBefore, leftAfter, enteredBefore, enteredAfter, exitBin } = crossing;
    // A block has fewer than 2^31 nodes, and so at most 30 digits. An exit enters no stage, so its bin reuses the bits
    // of the entered stage. That bin also says where a repair leads.
    const rest = exitBin < 0 || leftBefore < 0 ? 2 * (enteredBefore + 1 + 32 * (enteredAfter + 1)) : 2 * exitBin + 1;
    const key = leftBefore + 1 + 32 * (leftAfter + 1 + 32 * (rest + 2048 * target.id));
    let maps = known.get(key);
    if (!maps) {
      const [columns, rows] = passagesOf(source, target, crossing);
      known.set(key, (maps = { columns: this.map(source.columns, columns), rows: this.map(source.rows, rows) }));
      this.catalogue.bytes += OVERHEAD_BYTES;
    }
    this.columnMap = this.positionOf(maps.columns);
    this.rowMap = this.positionOf(maps.rows);
  }

  /** All tables that were asked for, at the positions given out. */
  finish(): Int32Array {
    const all = new Int32Array(this.words);
    for (const { words, position } of this.used) all.set(words, position);
    if (this.catalogue.bytes <= MOST_BYTES_KEPT) kept = this.catalogue;
    return all;
  }

  private map(shape: Shape, passage: Passage): Table {
    const { maps } = this.catalogue;
    const key = `${shape.id} ${passage.offset} ${passage.left} ${passage.entered} ${passage.exitBin} ${passage.returnBin} ${passage.strides}`;
    let table = maps.get(key);
    if (!table) maps.set(key, (table = this.build(mostMapWords(shape), () => mapTable(shape, passage))));
    return table;
  }

  private build(mostWords: number, make: () => Int32Array): Table {
    this.claim(8 * mostWords);
    const words = make();
    this.claim(-8 * mostWords);
    this.catalogue.bytes += words.buffer.byteLength + OVERHEAD_BYTES;
    return { words, store: 0, position: 0 };
  }

  private positionOf(table: Table): number {
    if (table.store !== this.number) {
      // A table is stored three times: here, in the layout, and in the kernel's memory.
      this.claim(3 * table.words.byteLength + 2 * OVERHEAD_BYTES);
      this.used.push(table);
      table.store = this.number;
      table.position = this.words;
      this.words += table.words.length;
    }
    return table.position;
  }
}
