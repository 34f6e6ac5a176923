import { count } from '../../report/numbers.js';
import type { Context } from '../../runtime/context.js';
import {
  NO_DEPARTURE,
  WAIT,
  type DecisionProcess,
  type Outcomes,
  type Spread,
  type Sweeper,
} from '../decision-process.js';
import { chooseKernel } from '../kernel/choose.js';
import * as L from '../kernel/layout.js';
import { BYTES_PER_NODE } from './count.js';
import type { NodeSpace } from './node-space.js';

/** The control problem over all nodes. Action k makes the k-th move of the node's block. */
export class NodeProcess implements DecisionProcess {
  readonly size: number;
  readonly processes: number;
  readonly values: Float64Array;
  readonly swept: Float64Array;
  private readonly kernel: Sweeper;

  constructor(
    readonly space: NodeSpace,
    context: Context,
  ) {
    this.size = space.size;
    this.processes = space.plant.system.processes.length;
    context.memory.claim(space.size * BYTES_PER_NODE, () => `The model's ${count(space.size)} nodes`);
    this.kernel = chooseKernel(space.layout, this.processes, context);
    this.values = this.kernel.values;
    this.swept = this.kernel.swept;
  }

  sweep(credits: Float64Array): Spread {
    return this.kernel.sweep(credits);
  }

  relax(step: number, shift: number): void {
    this.kernel.relax(step, shift);
  }

  actionLimit(node: number): number {
    const { blocks } = this.space.layout;
    const block = this.space.blockOf(node);
    return 1 + (blocks[block + L.BLOCK_END] - blocks[block + L.BLOCK_MOVES]) / L.LINK_WORDS;
  }

  outcomes(node: number, action: number, into: Outcomes): boolean {
    const { blocks, links } = this.space.layout;
    const block = this.space.blockOf(node);
    const offset = node - blocks[block + L.BLOCK_BASE];
    into.clear();
    if (action === WAIT) this.race(block, offset, into);
    else {
      const link = blocks[block + L.BLOCK_MOVES] + (action - 1) * L.LINK_WORDS;
      const target = this.follow(link, offset);
      if (target >= 0) into.add(target, 1, links[link + L.LINK_DEPARTURE]);
    }
    return into.count > 0;
  }

  greedyAction(node: number, credits: Float64Array, slack: number): number {
    const { blocks, links } = this.space.layout;
    const block = this.space.blockOf(node);
    const offset = node - blocks[block + L.BLOCK_BASE];
    const enough = this.swept[node] + slack;
    for (
      let link = blocks[block + L.BLOCK_MOVES], action = 1;
      link < blocks[block + L.BLOCK_END];
      link += L.LINK_WORDS, action++
    ) {
      const target = this.follow(link, offset);
      if (target < 0) continue;
      const departure = links[link + L.LINK_DEPARTURE];
      if ((departure === NO_DEPARTURE ? this.swept[target] : this.values[target] - credits[departure]) <= enough)
        return action;
    }
    return WAIT;
  }

  private race(block: number, offset: number, into: Outcomes): void {
    const { blocks, links, tables, rates } = this.space.layout;
    const race = blocks[block + L.BLOCK_RACE];
    for (let entry = race + tables[race + offset]; entry < race + tables[race + offset + 1]; entry += 2) {
      into.add(
        blocks[block + L.BLOCK_BASE] + tables[entry],
        rates[blocks[block + L.BLOCK_RATES] + tables[entry + 1]],
        NO_DEPARTURE,
      );
    }
    for (let link = blocks[block + L.BLOCK_EXITS]; link < blocks[block + L.BLOCK_MOVES]; link += L.LINK_WORDS) {
      const target = this.follow(link, offset);
      if (target >= 0) into.add(target, rates[links[link + L.LINK_DETAIL]], links[link + L.LINK_DEPARTURE]);
    }
    let total = 0;
    for (let i = 0; i < into.count; i++) total += into.probability[i];
    for (let i = 0; i < into.count; i++) into.probability[i] /= total;
    into.time = 1 / total;
  }

  /** The node that a link leads to from this offset, or −1 if it does not apply there. */
  private follow(link: number, offset: number): number {
    const { links, tables } = this.space.layout;
    const table = links[link + L.LINK_PAIRS];
    if (tables[table + L.PAIRS_IDENTITY]) return links[link + L.LINK_TARGET] + offset;
    let pair = table + L.PAIRS_START;
    for (let span = tables[table + L.PAIRS_COUNT]; span > 1;) {
      const half = span >> 1;
      // Without a branch, since the outcome cannot be predicted.
      pair += (2 * half) & ~((offset - tables[pair + 2 * half]) >> 31);
      span -= half;
    }
    return tables[pair] === offset ? links[link + L.LINK_TARGET] + tables[pair + 1] : -1;
  }
}
