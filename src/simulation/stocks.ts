import { isControlled, type Move } from '../plant/moves.js';
import type { Plant } from '../plant/plant.js';
import { OUTSIDE } from '../plant/stages.js';

const NONE = -1;

/** For each move, a list of stocks with an amount of each. All lists lie in one array, as pairs. */
class Lists {
  readonly starts: Int32Array;
  readonly pairs: Int32Array;

  constructor(lists: [stock: number, amount: number][][]) {
    this.starts = new Int32Array(lists.length + 1);
    lists.forEach(({ length }, move) => (this.starts[move + 1] = this.starts[move] + 2 * length));
    this.pairs = Int32Array.from(lists.flat(2));
  }
}

/** What a plant's moves do to its stocks. All its runs share this. */
class Ledger {
  /** By controlled move, in their own numbering: what must be there. */
  readonly needs: Lists;
  /** By move of the plant: its number among the controlled ones, and what it adds to the free units. Takings come first. */
  readonly numbers: Int32Array;
  readonly changes: Lists;

  constructor({ moves, stages, capacities }: Plant) {
    const controlled = moves.filter(isControlled);
    this.numbers = new Int32Array(moves.length).fill(NONE);
    controlled.forEach(({ id }, number) => (this.numbers[id] = number));
    // The job comes first, so that a move without one does not wait for a resource, and is not looked at when that is freed.
    this.needs = new Lists(
      controlled.map(({ extra, leaves, from, process }) => {
        const jobs = from === OUTSIDE ? [stages.length + process] : leaves;
        return [
          ...jobs.map((line): [number, number] => [capacities.length + line, 1]),
          ...extra.map(({ resource, amount }): [number, number] => [resource, amount]),
        ];
      }),
    );
    this.changes = new Lists(
      moves.map(({ leaves, enters }) => {
        const net = new Map<number, number>();
        const add = (stage: number, times: number) => {
          for (const { resource, amount } of stages[stage].holds)
            net.set(resource, (net.get(resource) ?? 0) + times * amount);
        };
        for (const stage of leaves) add(stage, 1);
        for (const stage of enters) add(stage, -1);
        return [...net].filter(([, amount]) => amount !== 0).sort(([, a], [, b]) => a - b);
      }),
    );
  }
}

const ledgers = new WeakMap<Plant, Ledger>();

/**
 * Counts everything that a move can lack, and keeps the list of the controlled moves that lack nothing. Each other move
 * waits for one stock that it lacks, and is looked at again only when that stock rises. So an event looks at few
 * moves, however many the plant has.
 */
export class Stocks {
  /** By capacity. */
  readonly free: Int32Array;
  /** By stage: the finished jobs. */
  readonly finished: Int32Array;
  /** By process: the jobs that wait to be loaded. It stays at 1 if the supply is endless. */
  readonly supply: Int32Array;
  /** After `update`, the first `enabledCount` entries are the moves that lack nothing, in no order. */
  readonly enabled: Int32Array;
  enabledCount = 0;
  private readonly all: Int32Array;
  private readonly needs: Lists;
  private readonly changes: Lists;
  private readonly numbers: Int32Array;
  private readonly isListed: Uint8Array;
  /** By stock: the first move that waits for it. By move: the next that waits for the same. */
  private readonly firstWaiting: Int32Array;
  private readonly nextWaiting: Int32Array;
  private hasFallen = false;

  constructor(plant: Plant, isSupplyEndless: boolean) {
    const { capacities, stages, system } = plant;
    const ledger = ledgers.get(plant) ?? new Ledger(plant);
    ledgers.set(plant, ledger);
    ({ needs: this.needs, changes: this.changes, numbers: this.numbers } = ledger);
    this.all = new Int32Array(capacities.length + stages.length + system.processes.length);
    this.all.set(capacities);
    this.free = this.all.subarray(0, capacities.length);
    this.finished = this.all.subarray(capacities.length, capacities.length + stages.length);
    this.supply = this.all.subarray(capacities.length + stages.length).fill(Number(isSupplyEndless));
    const moves = ledger.needs.starts.length - 1;
    this.enabled = new Int32Array(moves);
    this.isListed = new Uint8Array(moves);
    this.firstWaiting = new Int32Array(this.all.length).fill(NONE);
    this.nextWaiting = new Int32Array(moves);
    for (let move = 0; move < moves; move++) this.file(move);
  }

  /** It holds only after `update`. */
  sufficeFor({ id }: Move): boolean {
    return this.isListed[this.numbers[id]] === 1;
  }

  addFree(resource: number, units: number): void {
    this.add(resource, units);
  }

  addFinished(stage: number, jobs: number): void {
    this.add(this.free.length + stage, jobs);
  }

  addSupply(process: number, jobs: number): void {
    this.add(this.free.length + this.finished.length + process, jobs);
  }

  /** Takes what the move's jobs hold next, and frees what they held. */
  exchange({ id }: Move): void {
    const { starts, pairs } = this.changes;
    for (let i = starts[id], end = starts[id + 1]; i < end; i += 2) this.add(pairs[i], pairs[i + 1]);
  }

  /** Strikes the moves off the list that have come to lack something. */
  update(): void {
    if (!this.hasFallen) return;
    this.hasFallen = false;
    const { enabled, enabledCount } = this;
    this.enabledCount = 0;
    for (let i = 0; i < enabledCount; i++) this.file(enabled[i]);
  }

  private add(stock: number, amount: number): void {
    this.all[stock] += amount;
    if (amount < 0) {
      this.hasFallen = true;
      return;
    }
    let move = this.firstWaiting[stock];
    this.firstWaiting[stock] = NONE;
    while (move !== NONE) {
      const next = this.nextWaiting[move];
      this.file(move);
      move = next;
    }
  }

  /** Lets the move wait for the first stock that it lacks, or else lists it. */
  private file(move: number): void {
    const { all } = this;
    const { starts, pairs } = this.needs;
    for (let i = starts[move], end = starts[move + 1]; i < end; i += 2) {
      const stock = pairs[i];
      if (all[stock] >= pairs[i + 1]) continue;
      this.nextWaiting[move] = this.firstWaiting[stock];
      this.firstWaiting[stock] = move;
      this.isListed[move] = 0;
      return;
    }
    this.isListed[move] = 1;
    this.enabled[this.enabledCount++] = move;
  }
}
