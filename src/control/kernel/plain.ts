import { NO_DEPARTURE, type Spread, type Sweeper } from '../decision-process.js';
import * as L from './layout.js';

/** The definition of the sweep, and the fallback where the compiled kernel cannot run. */
export class PlainKernel implements Sweeper {
  readonly values: Float64Array;
  readonly swept: Float64Array;
  // For one block: the cost of waiting is `raceSum / raceRate`.
  private readonly bestMove: Float64Array;
  private readonly raceSum: Float64Array;
  private readonly raceRate: Float64Array;

  constructor(private readonly layout: L.Layout) {
    this.values = new Float64Array(layout.nodes);
    this.swept = new Float64Array(layout.nodes);
    this.bestMove = new Float64Array(layout.largestBlock);
    this.raceSum = new Float64Array(layout.largestBlock);
    this.raceRate = new Float64Array(layout.largestBlock);
  }

  sweep(credits: Float64Array): Spread {
    const { blocks } = this.layout;
    const spread = { least: Infinity, greatest: -Infinity, leastAt: 0 };
    for (let block = 0; block < blocks.length; block += L.BLOCK_WORDS) {
      for (let i = 0; i < blocks[block + L.BLOCK_SIZE]; i++) {
        this.bestMove[i] = Infinity;
        this.raceSum[i] = 1;
        this.raceRate[i] = 0;
      }
      this.followLinks(block, credits);
      this.race(block);
      if (blocks[block + L.BLOCK_ENTERED]) this.widen(spread, block);
    }
    return spread;
  }

  relax(step: number, shift: number): void {
    const { values, swept } = this;
    const { blocks } = this.layout;
    for (let block = 0; block < blocks.length; block += L.BLOCK_WORDS) {
      if (!blocks[block + L.BLOCK_ENTERED]) continue;
      const base = blocks[block + L.BLOCK_BASE];
      for (let node = base; node < base + blocks[block + L.BLOCK_SIZE]; node++) {
        values[node] += step * (swept[node] - shift - values[node]);
      }
    }
  }

  private followLinks(block: number, credits: Float64Array): void {
    const { blocks, links, tables, rates } = this.layout;
    const { bestMove, raceSum, raceRate } = this;
    for (let link = blocks[block + L.BLOCK_EXITS]; link < blocks[block + L.BLOCK_END]; link += L.LINK_WORDS) {
      const departure = links[link + L.LINK_DEPARTURE];
      const ahead = departure === NO_DEPARTURE ? this.swept : this.values;
      const credit = departure === NO_DEPARTURE ? 0 : credits[departure];
      const target = links[link + L.LINK_TARGET];
      const first = links[link + L.LINK_PAIRS] + L.PAIRS_START;
      const end = first + 2 * tables[links[link + L.LINK_PAIRS] + L.PAIRS_COUNT];
      if (link < blocks[block + L.BLOCK_MOVES]) {
        const rate = rates[links[link + L.LINK_DETAIL]];
        for (let pair = first; pair < end; pair += 2) {
          raceSum[tables[pair]] += rate * (ahead[target + tables[pair + 1]] - credit);
          raceRate[tables[pair]] += rate;
        }
      } else {
        for (let pair = first; pair < end; pair += 2) {
          const cost = ahead[target + tables[pair + 1]] - credit;
          if (cost < bestMove[tables[pair]]) bestMove[tables[pair]] = cost;
        }
      }
    }
  }

  private race(block: number): void {
    const { blocks, tables, rates } = this.layout;
    const { swept, bestMove } = this;
    const base = blocks[block + L.BLOCK_BASE];
    const race = blocks[block + L.BLOCK_RACE];
    const firstRate = blocks[block + L.BLOCK_RATES];
    for (let i = 0; i < blocks[block + L.BLOCK_SIZE]; i++) {
      let sum = this.raceSum[i];
      let total = this.raceRate[i];
      for (let entry = race + tables[race + i]; entry < race + tables[race + i + 1]; entry += 2) {
        const rate = rates[firstRate + tables[entry + 1]];
        sum += rate * swept[base + tables[entry]];
        total += rate;
      }
      // With nothing in process this is 1 / 0, so a move wins.
      const waiting = sum / total;
      swept[base + i] = waiting < bestMove[i] ? waiting : bestMove[i];
    }
  }

  private widen(spread: Spread, block: number): void {
    const { blocks } = this.layout;
    const base = blocks[block + L.BLOCK_BASE];
    for (let node = base; node < base + blocks[block + L.BLOCK_SIZE]; node++) {
      const gain = this.swept[node] - this.values[node];
      if (gain > spread.greatest) spread.greatest = gain;
      if (gain < spread.least) {
        spread.least = gain;
        spread.leastAt = node;
      }
    }
  }
}
