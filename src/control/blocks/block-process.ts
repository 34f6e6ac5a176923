import { type Jobs, type Move } from '../../plant/moves.js';
import { type Plant } from '../../plant/plant.js';
import { NO_DEPARTURE, type Marking } from '../../plant/table.js';
import type { Context } from '../../runtime/context.js';
import { count } from '../../wording/numbers.js';
import type { Walker } from '../chain/follow.js';
import { chooseKernel } from '../kernel/choose.js';
import * as L from '../kernel/layout.js';
import {
  WAIT,
  type AndersonStep,
  type BellmanOperator,
  type SpanBounds,
  type Transitions,
} from '../process/decision-process.js';
import { type PlantProcess } from '../process/plant-process.js';
import type { BlockSpace } from './block-space.js';
import { BlockWalker } from './block-walker.js';
import { BYTES_PER_NODE } from './count.js';
import { forecastBytes } from './forecast.js';
import { setbackRateOf } from './setbacks.js';

const LEAST_NODES_SAMPLED = 400;
const LEAST_SAMPLES = 100;
const MOST_SAMPLES = 1500;
/** The multiples of the golden ratio are spread evenly, so the sample never falls in step with the blocks. */
const GOLDEN_RATIO = (Math.sqrt(5) - 1) / 2;

/** The control problem over all nodes. Action k makes the k-th move of the node's block. */
export class BlockProcess implements PlantProcess {
  readonly plant: Plant;
  readonly empty: number;
  readonly logicalStates: number;
  readonly peakBytes: number;
  readonly setbackRate: number;
  readonly size: number;
  readonly processes: number;
  readonly values: Float64Array;
  readonly updated: Float64Array;
  readonly rounding: number;
  private readonly kernel: BellmanOperator;
  // The node that was last asked about, and where it stands.
  private node = -1;
  private block = 0;
  private row = 0;
  private column = 0;

  constructor(
    readonly space: BlockSpace,
    context: Context,
  ) {
    this.plant = space.plant;
    this.empty = space.empty;
    this.logicalStates = space.logical.table.size;
    this.peakBytes = forecastBytes(space, context.memory);
    this.setbackRate = setbackRateOf(space.plant);
    this.size = space.size;
    this.rounding = space.layout.rounding;
    this.processes = space.plant.system.processes.length;
    context.memory.claim(space.size * BYTES_PER_NODE, () => `The model's ${count(space.size)} nodes`);
    this.kernel = chooseKernel(space.layout, this.processes + 1, context);
    this.values = this.kernel.values;
    this.updated = this.kernel.updated;
  }

  markingOf(node: number): Marking {
    return this.space.markingOf(node);
  }

  nodeOf(marking: Marking): number | undefined {
    return this.space.nodeOf(marking);
  }

  jobsAt(node: number): Jobs {
    return this.space.jobsAt(node);
  }

  moveOf(node: number, action: number): Move | null {
    return this.space.moveOf(node, action);
  }

  pass(multipliers: Float64Array): SpanBounds {
    return this.kernel.pass(multipliers);
  }

  relax(step: number, shift: number, anderson?: AndersonStep): void {
    this.kernel.relax(step, shift, anderson);
  }

  sample(): Int32Array {
    const { space, size } = this;
    const tries = size < LEAST_NODES_SAMPLED ? 0 : Math.min(MOST_SAMPLES, LEAST_SAMPLES + (size >> 7));
    return new Int32Array(tries)
      .map((_, i) => size * ((i * GOLDEN_RATIO) % 1))
      .filter((node) => space.layout.blocks[space.blockOf(node) + L.BLOCK_ENTERED])
      .sort();
  }

  actionLimit(node: number): number {
    const { blocks } = this.space.layout;
    this.locate(node);
    return 1 + (blocks[this.block + L.BLOCK_END] - blocks[this.block + L.BLOCK_MOVES]) / L.LINK_WORDS;
  }

  transitions(node: number, action: number, into: Transitions): boolean {
    const { blocks, links } = this.space.layout;
    this.locate(node);
    into.clear();
    if (action === WAIT) this.wait(into);
    else {
      const link = blocks[this.block + L.BLOCK_MOVES] + (action - 1) * L.LINK_WORDS;
      if (this.jobsFor(link) > 0) into.add(this.targetOf(link), 1, links[link + L.LINK_DEPARTURE]);
    }
    return into.count > 0;
  }

  greedyAction(node: number, multipliers: Float64Array, slack: number): number {
    const { blocks, links } = this.space.layout;
    this.locate(node);
    const enough = this.updated[node] + slack;
    const end = blocks[this.block + L.BLOCK_END];
    for (let link = blocks[this.block + L.BLOCK_MOVES], action = 1; link < end; link += L.LINK_WORDS, action++) {
      if (this.jobsFor(link) === 0) continue;
      const target = this.targetOf(link);
      const departure = links[link + L.LINK_DEPARTURE];
      if ((departure === NO_DEPARTURE ? this.updated[target] : this.values[target] - multipliers[departure]) <= enough)
        return action;
    }
    return WAIT;
  }

  greedyWalker(multipliers: Float64Array, slack: number): Walker {
    return new BlockWalker(this.space, this.kernel, multipliers, slack);
  }

  private locate(node: number): void {
    if (node === this.node) return;
    const { blocks } = this.space.layout;
    const block = this.space.blockOf(node);
    const offset = node - blocks[block + L.BLOCK_BASE];
    const columns = blocks[block + L.BLOCK_COLUMNS];
    this.node = node;
    this.block = block;
    this.row = offset < columns ? 0 : (offset / columns) | 0;
    this.column = offset - this.row * columns;
  }

  private wait(into: Transitions): void {
    const { blocks, links, rates } = this.space.layout;
    const { block, row, column } = this;
    const columns = blocks[block + L.BLOCK_COLUMNS];
    this.race(blocks[block + L.BLOCK_ROW_RACE], blocks[block + L.BLOCK_ROW_RATES], row, columns, into);
    this.race(blocks[block + L.BLOCK_COLUMN_RACE], blocks[block + L.BLOCK_COLUMN_RATES], column, 1, into);
    for (let link = blocks[block + L.BLOCK_EXITS]; link < blocks[block + L.BLOCK_MOVES]; link += L.LINK_WORDS) {
      const rate = rates[links[link + L.LINK_DETAIL]] * this.jobsFor(link);
      if (rate > 0) into.add(this.targetOf(link), rate, links[link + L.LINK_DEPARTURE]);
    }
    let total = 0;
    for (let i = 0; i < into.count; i++) total += into.probability[i];
    for (let i = 0; i < into.count; i++) into.probability[i] /= total;
    into.time = 1 / total;
  }

  private race(race: number, firstRate: number, index: number, stride: number, into: Transitions): void {
    const { tables, rates } = this.space.layout;
    const start = race + L.RACE_STARTS + index;
    for (let entry = race + tables[start], end = race + tables[start + 1]; entry < end; entry += 2) {
      const term = race + tables[entry + 1];
      const target = this.node + stride * (tables[entry] - index);
      into.add(target, rates[firstRate + tables[term]] * tables[term + 1], NO_DEPARTURE);
    }
  }

  /** How many of the present node's jobs can take a link. */
  private jobsFor(link: number): number {
    const { links, tables } = this.space.layout;
    return (
      tables[links[link + L.LINK_ROW_MAP] + L.MAP_ENTRIES + 2 * this.row + 1] *
      tables[links[link + L.LINK_COLUMN_MAP] + L.MAP_ENTRIES + 2 * this.column + 1]
    );
  }

  private targetOf(link: number): number {
    const { links, tables } = this.space.layout;
    return (
      links[link + L.LINK_TARGET] +
      tables[links[link + L.LINK_ROW_MAP] + L.MAP_ENTRIES + 2 * this.row] +
      tables[links[link + L.LINK_COLUMN_MAP] + L.MAP_ENTRIES + 2 * this.column]
    );
  }
}
