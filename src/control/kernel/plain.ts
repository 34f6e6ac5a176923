import { NO_DEPARTURE, type Leap, type Spread, type Sweeper } from '../decision-process.js';
import * as L from './layout.js';

/** The definition of the sweep, and the fallback where the compiled kernel cannot run. The two agree to the last bit. */
export class PlainKernel implements Sweeper {
  readonly values: Float64Array;
  readonly swept: Float64Array;
  /** By node: the last leap and the stride before it, in single precision. */
  private readonly history: Float32Array;
  // For one row of a block, by column: the cost of waiting is `raceSum / raceRate`.
  private readonly bestMove: Float64Array;
  private readonly raceSum: Float64Array;
  private readonly raceRate: Float64Array;

  constructor(private readonly layout: L.Layout) {
    this.values = new Float64Array(layout.nodes);
    this.swept = new Float64Array(layout.nodes);
    this.history = new Float32Array(2 * layout.nodes);
    this.bestMove = new Float64Array(layout.widest).fill(Infinity);
    this.raceSum = new Float64Array(layout.widest).fill(1);
    this.raceRate = new Float64Array(layout.widest);
  }

  sweep(credits: Float64Array): Spread {
    const { blocks } = this.layout;
    const spread = { least: Infinity, greatest: -Infinity, leastAt: 0, magnitude: 0 };
    for (let block = 0; block < blocks.length; block += L.BLOCK_WORDS) {
      for (let row = 0; row < blocks[block + L.BLOCK_ROWS]; row++) {
        this.followLinks(block, row, credits);
        this.raceToOtherRows(block, row);
        this.raceWithinRow(block, row);
      }
      this.widen(spread, block);
    }
    return spread;
  }

  relax(step: number, shift: number, leap?: Leap): void {
    const { values, swept, history } = this;
    const { blocks } = this.layout;
    for (let block = 0; block < blocks.length; block += L.BLOCK_WORDS) {
      if (!blocks[block + L.BLOCK_ENTERED]) continue;
      const base = blocks[block + L.BLOCK_BASE];
      for (let node = base; node < base + blocks[block + L.BLOCK_SIZE]; node++) {
        const change = step * (swept[node] - shift - values[node]);
        values[node] += change;
        if (!leap) continue;
        const stride = change + history[2 * node];
        const further = leap.newer * stride + leap.older * history[2 * node + 1];
        values[node] += further;
        history[2 * node] = further;
        history[2 * node + 1] = stride;
      }
    }
  }

  private followLinks(block: number, row: number, credits: Float64Array): void {
    const { blocks, links, tables, rates } = this.layout;
    const columns = blocks[block + L.BLOCK_COLUMNS];
    for (let link = blocks[block + L.BLOCK_EXITS]; link < blocks[block + L.BLOCK_END]; link += L.LINK_WORDS) {
      const byRow = links[link + L.LINK_ROW_MAP] + L.MAP_ENTRIES + 2 * row;
      if (tables[byRow + 1] === 0) continue;
      const departure = links[link + L.LINK_DEPARTURE];
      const ahead = departure === NO_DEPARTURE ? this.swept : this.values;
      const credit = departure === NO_DEPARTURE ? 0 : credits[departure];
      const target = links[link + L.LINK_TARGET] + tables[byRow];
      const isExit = link < blocks[block + L.BLOCK_MOVES];
      for (
        let column = 0, entry = links[link + L.LINK_COLUMN_MAP] + L.MAP_ENTRIES;
        column < columns;
        column++, entry += 2
      ) {
        if (tables[entry + 1] === 0) continue;
        const cost = ahead[target + tables[entry]] - credit;
        if (isExit)
          this.enter(column, rates[links[link + L.LINK_DETAIL]] * (tables[byRow + 1] * tables[entry + 1]), cost);
        else if (cost < this.bestMove[column]) this.bestMove[column] = cost;
      }
    }
  }

  private raceToOtherRows(block: number, row: number): void {
    const { blocks, tables } = this.layout;
    const race = blocks[block + L.BLOCK_ROW_RACE];
    const columns = blocks[block + L.BLOCK_COLUMNS];
    const start = race + L.RACE_STARTS + row;
    for (let entry = race + tables[start]; entry < race + tables[start + 1]; entry += 2) {
      const rate = this.rateOf(race + tables[entry + 1], blocks[block + L.BLOCK_ROW_RATES]);
      const target = blocks[block + L.BLOCK_BASE] + tables[entry] * columns;
      for (let column = 0; column < columns; column++) this.enter(column, rate, this.swept[target + column]);
    }
  }

  private raceWithinRow(block: number, row: number): void {
    const { blocks, tables } = this.layout;
    const { swept, bestMove, raceSum, raceRate } = this;
    const race = blocks[block + L.BLOCK_COLUMN_RACE];
    const firstRate = blocks[block + L.BLOCK_COLUMN_RATES];
    const columns = blocks[block + L.BLOCK_COLUMNS];
    const base = blocks[block + L.BLOCK_BASE] + row * columns;
    for (let column = 0, start = race + L.RACE_STARTS; column < columns; column++, start++) {
      for (let entry = race + tables[start]; entry < race + tables[start + 1]; entry += 2)
        this.enter(column, this.rateOf(race + tables[entry + 1], firstRate), swept[base + tables[entry]]);
      // With nothing in process this is 1 / 0, so a move wins.
      const waiting = raceSum[column] / raceRate[column];
      swept[base + column] = waiting < bestMove[column] ? waiting : bestMove[column];
      bestMove[column] = Infinity;
      raceSum[column] = 1;
      raceRate[column] = 0;
    }
  }

  private rateOf(term: number, firstRate: number): number {
    const { tables, rates } = this.layout;
    return rates[firstRate + tables[term]] * tables[term + 1];
  }

  private enter(column: number, rate: number, cost: number): void {
    this.raceSum[column] += rate * cost;
    this.raceRate[column] += rate;
  }

  private widen(spread: Spread, block: number): void {
    const { blocks } = this.layout;
    const base = blocks[block + L.BLOCK_BASE];
    for (let node = base; node < base + blocks[block + L.BLOCK_SIZE]; node++) {
      if (Math.abs(this.swept[node]) > spread.magnitude) spread.magnitude = Math.abs(this.swept[node]);
      if (!blocks[block + L.BLOCK_ENTERED]) continue;
      const gain = this.swept[node] - this.values[node];
      if (gain > spread.greatest) spread.greatest = gain;
      if (gain < spread.least) {
        spread.least = gain;
        spread.leastAt = node;
      }
    }
  }
}
