import type { Limits } from '../../logic/explore.js';
import { ABSENT } from '../../logic/state-table.js';
import { emptyMarking, jobsIn } from '../../plant/markings.js';
import type { Jobs, Move } from '../../plant/moves.js';
import type { Plant } from '../../plant/plant.js';
import { type Marking } from '../../plant/table.js';
import * as L from '../kernel/layout.js';
import { WAIT } from '../process/decision-process.js';
import type { Blocks } from './arrange.js';
import type { StageBins } from './bins.js';
import { layOut } from './build.js';
import type { CountedSpace } from './count.js';
import { rankOf } from './placements.js';

/** Numbers the markings of a supervised plant, with one block of numbers for each logical state. */
export class BlockSpace {
  readonly plant: Plant;
  readonly stageBins: StageBins[];
  readonly layout: L.BlockLayout;
  readonly blocks: Blocks;
  /** The block of every 2^`indexShift`-th node. */
  private readonly blockIndex: Int32Array;
  private readonly indexShift: number;
  private readonly scratchJobs: Jobs;
  private lastUnpacked: { block: number; jobs: Jobs } = { block: -1, jobs: new Int32Array() };

  constructor(
    readonly logical: CountedSpace,
    limits: Limits,
  ) {
    this.plant = logical.plant;
    this.stageBins = logical.stageBins;
    this.scratchJobs = new Int32Array(this.plant.stages.length);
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

  jobsAt(node: number): Jobs {
    const block = this.blockOf(node);
    if (block !== this.lastUnpacked.block) {
      this.lastUnpacked = { block, jobs: new Int32Array(this.plant.stages.length) };
      this.logical.table.unpack(this.blocks.stateOfBlock[block / L.BLOCK_WORDS], this.lastUnpacked.jobs);
    }
    return this.lastUnpacked.jobs;
  }

  markingOf(node: number): Marking {
    const { blocks, stageBins } = this;
    const block = this.blockOf(node);
    const state = blocks.stateOfBlock[block / L.BLOCK_WORDS];
    const marking = emptyMarking(this.plant);
    // A stage with one bin has no digit.
    this.jobsAt(node).forEach((jobs, stage) => jobs > 0 && (marking[stageBins[stage].places[0]] = jobs));
    const shape = blocks.shapes[state];
    shape.digits.forEach((digit, position) => {
      const { places } = stageBins[blocks.digitStages[blocks.firstDigit[state] + position]];
      const placement = digit.placement(shape.rankAt(position, node - this.layout.blocks[block + L.BLOCK_BASE]));
      for (let bin = 0; bin < places.length; bin++) marking[places[bin]] = placement[bin];
    });
    return marking;
  }

  /** Undefined if the logical state is not admitted. No job may lie in a place that it would leave at once. */
  nodeOf(marking: Marking): number | undefined {
    const { table } = this.logical;
    const { stages } = this.plant;
    const jobs = jobsIn(this.plant, marking, this.scratchJobs);
    for (let stage = 0; stage < stages.length; stage++) if (jobs[stage] > stages[stage].mostJobs) return undefined;
    table.pack(jobs);
    const state = table.find();
    if (state === ABSENT) return undefined;
    const { shapes, blockOfState, digitStages, firstDigit } = this.blocks;
    const { strides } = shapes[state];
    let node = this.layout.blocks[blockOfState[state] * L.BLOCK_WORDS + L.BLOCK_BASE];
    for (let position = 0; position < strides.length; position++) {
      const { bins, places } = this.stageBins[digitStages[firstDigit[state] + position]];
      node += strides[position] * rankOf(marking, bins, places[0]);
    }
    return node;
  }

  private scanFrom(block: number, node: number): number {
    const { blocks } = this.layout;
    while (node >= blocks[block + L.BLOCK_BASE] + blocks[block + L.BLOCK_SIZE]) block += L.BLOCK_WORDS;
    return block;
  }
}
