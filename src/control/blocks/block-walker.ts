import { NO_DEPARTURE } from '../../plant/table.js';
import type { Followed, WalkCounts, WalkState, Walker } from '../chain/follow.js';
import * as L from '../kernel/layout.js';
import { WAIT, type BellmanOperator } from '../process/decision-process.js';
import type { BlockSpace } from './block-space.js';

/**
 * Follows the greedy policy straight through the block layout. It gives the same chain as the general walker does with
 * `BlockProcess.greedyAction` and `transitions`, in half the time.
 */
export class BlockWalker implements Walker {
  constructor(
    private readonly space: BlockSpace,
    private readonly kernel: BellmanOperator,
    private readonly multipliers: Float64Array,
    private readonly slack: number,
  ) {}

  search({ reached, pending, chosen }: WalkState, reach: WalkCounts, most: number): void {
    const { space, multipliers, slack } = this;
    const { values, updated } = this.kernel;
    const { blocks, links, tables } = space.layout;
    let [block, base, end] = [0, 0, 0];
    for (let left = most; left > 0 && pending.size > 0; left--) {
      const node = pending.pop();
      if (node < base || node >= end) {
        block = space.blockOf(node);
        base = blocks[block + L.BLOCK_BASE];
        end = base + blocks[block + L.BLOCK_SIZE];
      }
      const columns = blocks[block + L.BLOCK_COLUMNS];
      const row = node - base < columns ? 0 : ((node - base) / columns) | 0;
      const column = node - base - row * columns;
      const enough = updated[node] + slack;
      const moves = blocks[block + L.BLOCK_MOVES];
      const last = blocks[block + L.BLOCK_END];
      reach.size++;
      let link = moves;
      for (; link < last; link += L.LINK_WORDS) {
        const byColumn = links[link + L.LINK_COLUMN_MAP] + L.MAP_ENTRIES + 2 * column;
        if (tables[byColumn + 1] === 0) continue;
        const byRow = links[link + L.LINK_ROW_MAP] + L.MAP_ENTRIES + 2 * row;
        if (tables[byRow + 1] === 0) continue;
        const target = links[link + L.LINK_TARGET] + tables[byRow] + tables[byColumn];
        const departure = links[link + L.LINK_DEPARTURE];
        if (!((departure === NO_DEPARTURE ? updated[target] : values[target] - multipliers[departure]) <= enough))
          continue;
        if (reached.add(target)) pending.push(target);
        if (departure === NO_DEPARTURE) break;
        reach.rows++;
        reach.entries++;
        break;
      }
      chosen[node] = link < last ? 1 + (link - moves) / L.LINK_WORDS : WAIT;
      if (link < last) continue;

      let entries = 0;
      for (let side = 0; side < 2; side++) {
        const race = blocks[block + (side === 0 ? L.BLOCK_ROW_RACE : L.BLOCK_COLUMN_RACE)];
        const index = side === 0 ? row : column;
        const stride = side === 0 ? columns : 1;
        const stop = race + tables[race + L.RACE_STARTS + index + 1];
        for (let entry = race + tables[race + L.RACE_STARTS + index]; entry < stop; entry += 2, entries++) {
          const target = node + stride * (tables[entry] - index);
          if (reached.add(target)) pending.push(target);
        }
      }
      for (link = blocks[block + L.BLOCK_EXITS]; link < moves; link += L.LINK_WORDS) {
        const byColumn = links[link + L.LINK_COLUMN_MAP] + L.MAP_ENTRIES + 2 * column;
        const byRow = links[link + L.LINK_ROW_MAP] + L.MAP_ENTRIES + 2 * row;
        if (tables[byColumn + 1] === 0 || tables[byRow + 1] === 0) continue;
        const target = links[link + L.LINK_TARGET] + tables[byRow] + tables[byColumn];
        if (reached.add(target)) pending.push(target);
        entries++;
      }
      reach.rows++;
      reach.entries += entries;
    }
  }

  collect({ decisions: { nodes, actions, reached }, chain, rowOf }: Followed, written: WalkCounts, most: number): void {
    const { space } = this;
    const { blocks, links, tables, rates } = space.layout;
    const { target, probability, departure } = chain;
    const stop = Math.min(nodes.length, written.size + most);
    let { rows, entries } = written;
    let block = space.blockOf(nodes[written.size]);
    for (let position = written.size; position < stop; position++) {
      const node = nodes[position];
      if (node >= blocks[block + L.BLOCK_BASE] + blocks[block + L.BLOCK_SIZE]) block = space.blockOf(node);
      const offset = node - blocks[block + L.BLOCK_BASE];
      const columns = blocks[block + L.BLOCK_COLUMNS];
      const row = offset < columns ? 0 : (offset / columns) | 0;
      const column = offset - row * columns;
      const moves = blocks[block + L.BLOCK_MOVES];
      if (actions[position] !== WAIT) {
        const link = moves + (actions[position] - 1) * L.LINK_WORDS;
        const next =
          links[link + L.LINK_TARGET] +
          tables[links[link + L.LINK_ROW_MAP] + L.MAP_ENTRIES + 2 * row] +
          tables[links[link + L.LINK_COLUMN_MAP] + L.MAP_ENTRIES + 2 * column];
        if (links[link + L.LINK_DEPARTURE] === NO_DEPARTURE) {
          rowOf[position] = rowOf[reached.positionOf(next)];
          continue;
        }
        target[entries] = next;
        probability[entries] = 1;
        departure[entries++] = links[link + L.LINK_DEPARTURE];
      } else {
        const first = entries;
        let total = 0;
        for (let side = 0; side < 2; side++) {
          const race = blocks[block + (side === 0 ? L.BLOCK_ROW_RACE : L.BLOCK_COLUMN_RACE)];
          const firstRate = blocks[block + (side === 0 ? L.BLOCK_ROW_RATES : L.BLOCK_COLUMN_RATES)];
          const index = side === 0 ? row : column;
          const stride = side === 0 ? columns : 1;
          const last = race + tables[race + L.RACE_STARTS + index + 1];
          for (let entry = race + tables[race + L.RACE_STARTS + index]; entry < last; entry += 2) {
            const term = race + tables[entry + 1];
            target[entries] = node + stride * (tables[entry] - index);
            total += probability[entries] = rates[firstRate + tables[term]] * tables[term + 1];
            departure[entries++] = NO_DEPARTURE;
          }
        }
        for (let link = blocks[block + L.BLOCK_EXITS]; link < moves; link += L.LINK_WORDS) {
          const byColumn = links[link + L.LINK_COLUMN_MAP] + L.MAP_ENTRIES + 2 * column;
          const byRow = links[link + L.LINK_ROW_MAP] + L.MAP_ENTRIES + 2 * row;
          const jobs = tables[byRow + 1] * tables[byColumn + 1];
          if (jobs === 0) continue;
          target[entries] = links[link + L.LINK_TARGET] + tables[byRow] + tables[byColumn];
          total += probability[entries] = rates[links[link + L.LINK_DETAIL]] * jobs;
          departure[entries++] = links[link + L.LINK_DEPARTURE];
        }
        for (let entry = first; entry < entries; entry++) probability[entry] /= total;
        chain.time[rows] = 1 / total;
      }
      chain.node[rows] = node;
      rowOf[position] = rows;
      chain.first[++rows] = entries;
    }
    Object.assign(written, { size: stop, rows, entries });
  }
}
