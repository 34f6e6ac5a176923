import { NO_DEPARTURE } from '../../plant/table.js';
import { type AndersonStep, type BellmanOperator, type SpanBounds } from '../process/decision-process.js';
import * as L from './layout.js';

/** The definition of the pass, and the fallback where the compiled kernel cannot run. The two agree to the last bit. */
export class PlainKernel implements BellmanOperator {
  readonly values: Float64Array;
  readonly updated: Float64Array;
  /** By node: the last Anderson step and the stride before it, in single precision. */
  private readonly history: Float32Array;
  // For one row of a block, by column: the cost of waiting is `raceSum / raceRate`.
  private readonly bestMove: Float64Array;
  private readonly raceSum: Float64Array;
  private readonly raceRate: Float64Array;

  constructor(private readonly layout: L.BlockLayout) {
    this.values = new Float64Array(layout.nodes);
    this.updated = new Float64Array(layout.nodes);
    this.history = new Float32Array(2 * layout.nodes);
    this.bestMove = new Float64Array(layout.widest).fill(Infinity);
    this.raceSum = new Float64Array(layout.widest).fill(1);
    this.raceRate = new Float64Array(layout.widest);
  }

  pass(multipliers: Float64Array): SpanBounds {
    const { blocks } = this.layout;
    const span = { least: Infinity, greatest: -Infinity, leastAt: 0, magnitude: 0 };
    for (let block = 0; block < blocks.length; block += L.BLOCK_WORDS) {
      for (let row = 0; row < blocks[block + L.BLOCK_ROWS]; row++) {
        this.followLinks(block, row, multipliers);
        this.raceToOtherRows(block, row);
        this.raceWithinRow(block, row);
      }
      this.widen(span, block);
    }
    return span;
  }

  relax(step: number, shift: number, anderson?: AndersonStep): void {
    const { values, updated, history } = this;
    const { blocks } = this.layout;
    for (let block = 0; block < blocks.length; block += L.BLOCK_WORDS) {
      if (!blocks[block + L.BLOCK_ENTERED]) continue;
      const base = blocks[block + L.BLOCK_BASE];
      for (let node = base; node < base + blocks[block + L.BLOCK_SIZE]; node++) {
        const change = step * (updated[node] - shift - values[node]);
        values[node] += change;
        if (!anderson) continue;
        const stride = change + history[2 * node];
        const further = anderson.newer * stride + anderson.older * history[2 * node + 1];
        values[node] += further;
        history[2 * node] = further;
        history[2 * node + 1] = stride;
      }
    }
  }

  private followLinks(block: number, row: number, multipliers: Float64Array): void {
    const { blocks, links, tables, rates } = this.layout;
    const columns = blocks[block + L.BLOCK_COLUMNS];
    for (let link = blocks[block + L.BLOCK_EXITS]; link < blocks[block + L.BLOCK_END]; link += L.LINK_WORDS) {
      const byRow = links[link + L.LINK_ROW_MAP] + L.MAP_ENTRIES + 2 * row;
      if (tables[byRow + 1] === 0) continue;
      const departure = links[link + L.LINK_DEPARTURE];
      const ahead = departure === NO_DEPARTURE ? this.updated : this.values;
      const multiplier = departure === NO_DEPARTURE ? 0 : multipliers[departure];
      const target = links[link + L.LINK_TARGET] + tables[byRow];
      const isExit = link < blocks[block + L.BLOCK_MOVES];
      for (
        let column = 0, entry = links[link + L.LINK_COLUMN_MAP] + L.MAP_ENTRIES;
        column < columns;
        column++, entry += 2
      ) {
        if (tables[entry + 1] === 0) continue;
        const cost = ahead[target + tables[entry]] - multiplier;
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
      for (let column = 0; column < columns; column++) this.enter(column, rate, this.updated[target + column]);
    }
  }

  private raceWithinRow(block: number, row: number): void {
    const { blocks, tables } = this.layout;
    const { updated, bestMove, raceSum, raceRate } = this;
    const race = blocks[block + L.BLOCK_COLUMN_RACE];
    const firstRate = blocks[block + L.BLOCK_COLUMN_RATES];
    const columns = blocks[block + L.BLOCK_COLUMNS];
    const base = blocks[block + L.BLOCK_BASE] + row * columns;
    for (let column = 0, start = race + L.RACE_STARTS; column < columns; column++, start++) {
      for (let entry = race + tables[start]; entry < race + tables[start + 1]; entry += 2)
        this.enter(column, this.rateOf(race + tables[entry + 1], firstRate), updated[base + tables[entry]]);
      // With nothing in process this is 1 / 0, so a move wins.
      const waiting = raceSum[column] / raceRate[column];
      updated[base + column] = waiting < bestMove[column] ? waiting : bestMove[column];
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

  private widen(span: SpanBounds, block: number): void {
    const { blocks } = this.layout;
    const base = blocks[block + L.BLOCK_BASE];
    for (let node = base; node < base + blocks[block + L.BLOCK_SIZE]; node++) {
      if (Math.abs(this.updated[node]) > span.magnitude) span.magnitude = Math.abs(this.updated[node]);
      if (!blocks[block + L.BLOCK_ENTERED]) continue;
      const gain = this.updated[node] - this.values[node];
      if (gain > span.greatest) span.greatest = gain;
      if (gain < span.least) {
        span.least = gain;
        span.leastAt = node;
      }
    }
  }
}
