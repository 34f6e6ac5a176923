import type { Limits } from '../../logic/explore.js';
import { ABSENT } from '../../logic/state-table.js';
import type { Jobs, Move, Plant } from '../../plant/plant.js';
import * as L from '../kernel/layout.js';
import { WAIT } from '../process/decision-process.js';
import type { Blocks } from './arrange.js';
import { layOut } from './build.js';
import type { CountedSpace } from './count.js';
import { rankOf } from './placements.js';
import type { StageBins } from './timing.js';

/** A logical state and, for each stage, its jobs in each phase. The rest of a stage's jobs are finished. */
export interface TimedState {
  jobs: Jobs;
  working: number[][];
}

/** Numbers the timed states of a supervised plant. */
export class NodeSpace {
  readonly plant: Plant;
  readonly timings: StageBins[];
  readonly layout: L.BlockLayout;
  readonly blocks: Blocks;
  /** The block of every 2^`indexShift`-th node. */
  private readonly blockIndex: Int32Array;
  private readonly indexShift: number;

  constructor(
    readonly logical: CountedSpace,
    limits: Limits,
  ) {
    this.plant = logical.plant;
    this.timings = logical.timings;
    ({ layout: this.layout, blocks: this.blocks } = layOut(logical, limits));
    this.indexShift = Math.max(0, Math.floor(Math.log2(logical.nodes / logical.table.size)) - 1);
    this.blockIndex = new Int32Array((logical.nodes >> this.indexShift) + 1);
    for (let i = 1; i << this.indexShift < logical.nodes && i < this.blockIndex.length; i++) {
      this.blockIndex[i] = this.scanFrom(this.blockIndex[i - 1], i << this.indexShift);
    }
  }

  get size(): number {
    return this.layout.nodes;
  }

  /** The node of the empty system. */
  get empty(): number {
    return this.size - 1;
  }

  /** The position of the node's block in `layout.blocks`. */
  blockOf(node: number): number {
    return this.scanFrom(this.blockIndex[node >> this.indexShift], node);
  }

  /** Null for waiting. */
  moveOf(node: number, action: number): Move | null {
    if (action === WAIT) return null;
    const link = this.layout.blocks[this.blockOf(node) + L.BLOCK_MOVES] + (action - 1) * L.LINK_WORDS;
    return this.plant.moves[this.layout.links[link + L.LINK_DETAIL]];
  }

  /** The action that makes this move, if the supervisor admits it in the node's logical state. */
  actionOf(node: number, move: Move): number | undefined {
    const { blocks, links } = this.layout;
    const block = this.blockOf(node);
    for (
      let link = blocks[block + L.BLOCK_MOVES], action = 1;
      link < blocks[block + L.BLOCK_END];
      link += L.LINK_WORDS, action++
    ) {
      if (links[link + L.LINK_DETAIL] === move.id) return action;
    }
    return undefined;
  }

  stateOf(node: number): TimedState {
    const block = this.blockOf(node);
    const state = this.blocks.stateOfBlock[block / L.BLOCK_WORDS];
    const jobs = new Int32Array(this.plant.stages.length);
    this.logical.table.unpack(state, jobs);
    const working = this.timings.map(({ phases }, stage) => new Array<number>(phases).fill(jobs[stage]));
    const shape = this.blocks.shapes[state];
    shape.digits.forEach((digit, position) => {
      const stage = this.blocks.digitStages[this.blocks.firstDigit[state] + position];
      const placement = digit.placement(shape.rankAt(position, node - this.layout.blocks[block + L.BLOCK_BASE]));
      working[stage] = placement.slice(0, this.timings[stage].phases);
    });
    return { jobs, working };
  }

  /** Undefined if the logical state is not admitted. No stage may have more working jobs than jobs. */
  nodeOf({ jobs, working }: TimedState): number | undefined {
    const { table } = this.logical;
    if (this.plant.stages.some(({ mostJobs }, stage) => jobs[stage] > mostJobs)) return undefined;
    table.pack(jobs);
    const state = table.find();
    if (state === ABSENT) return undefined;
    const { shapes, blockOfState, digitStages, firstDigit } = this.blocks;
    const { strides } = shapes[state];
    let node = this.layout.blocks[blockOfState[state] * L.BLOCK_WORDS + L.BLOCK_BASE];
    for (let position = 0; position < strides.length; position++) {
      const stage = digitStages[firstDigit[state] + position];
      node += strides[position] * rankOf(working[stage], this.timings[stage].bins);
    }
    return node;
  }

  private scanFrom(block: number, node: number): number {
    const { blocks } = this.layout;
    while (node >= blocks[block + L.BLOCK_BASE] + blocks[block + L.BLOCK_SIZE]) block += L.BLOCK_WORDS;
    return block;
  }
}
