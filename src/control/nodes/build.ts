import type { Limits } from '../../logic/explore.js';
import { OUTSIDE, type Move } from '../../logic/plant.js';
import { count } from '../../report/numbers.js';
import { IntList } from '../../runtime/int-list.js';
import { NO_DEPARTURE } from '../decision-process.js';
import * as L from '../kernel/layout.js';
import type { CountedSpace } from './count.js';
import type { Crossing, Shape } from './shapes.js';
import { TableStore } from './table-store.js';

/** How each logical state's block is numbered. */
export interface Blocks {
  /** By state. */
  shapes: Shape[];
  /** The stages behind the digits of state s stand in `digitStages` from `firstDigit[s]` on. */
  firstDigit: Int32Array;
  digitStages: Int32Array;
  blockOfState: Int32Array;
  stateOfBlock: Int32Array;
}

export function layOut(space: CountedSpace, { memory, monitor }: Limits): { blocks: Blocks; layout: L.Layout } {
  const claim = (bytes: number) => memory.claim(bytes, () => `The model's ${count(space.nodes)} nodes`);
  const store = new TableStore(space.timings, claim);
  const { blocks, levels } = arrange(space, store);
  const writer = new LayoutWriter(space, blocks, store, claim);
  for (let block = 0; block < space.table.size; block++) {
    if (block % 1024 === 1023) monitor.throwIfInterrupted();
    writer.write(block);
  }
  return { blocks, layout: writer.finish(levels) };
}

/** Orders the blocks by falling progress and, within a level, by shape. */
function arrange({ plant, table, timings }: CountedSpace, store: TableStore): { blocks: Blocks; levels: Int32Array } {
  const jobs = new Int32Array(plant.stages.length);
  const occupied = new Int32Array(plant.stages.length);
  const shapes: Shape[] = [];
  const shapeNumbers = new Map<Shape, number>();
  const [shapeNumber, regress] = [new Int32Array(table.size), new Int32Array(table.size)];
  const firstDigit = new Int32Array(table.size + 1);
  const digitStages = new IntList();
  for (let state = 0; state < table.size; state++) {
    table.unpack(state, jobs);
    let digits = 0;
    for (let stage = 0; stage < jobs.length; stage++) {
      if (jobs[stage] === 0) continue;
      regress[state] -= jobs[stage] * plant.stages[stage].depth;
      if (timings[stage].bins > 1) occupied[digits++] = stage;
    }
    const shape = store.shapeOf(occupied, digits, jobs);
    shapes.push(shape);
    if (!shapeNumbers.has(shape)) shapeNumbers.set(shape, shapeNumbers.size);
    shapeNumber[state] = shapeNumbers.get(shape) ?? 0;
    for (let digit = 0; digit < digits; digit++) digitStages.push(occupied[digit]);
    firstDigit[state + 1] = digitStages.length;
  }

  const stateOfBlock = sortedBy(
    regress,
    sortedBy(
      shapeNumber,
      new Int32Array(table.size).map((_, state) => state),
    ),
  );
  const blockOfState = new Int32Array(table.size);
  const levels = new IntList();
  for (let block = 0; block < table.size; block++) {
    blockOfState[stateOfBlock[block]] = block;
    if (block === 0 || regress[stateOfBlock[block]] !== regress[stateOfBlock[block - 1]]) levels.push(block);
  }
  levels.push(table.size);
  return {
    blocks: { shapes, firstDigit, digitStages: digitStages.view(), blockOfState, stateOfBlock },
    levels: levels.view(),
  };
}

/** A stable counting sort. */
function sortedBy(keys: Int32Array, items: Int32Array): Int32Array {
  let [least, greatest] = [0, 0];
  for (let i = 0; i < keys.length; i++) {
    least = Math.min(least, keys[i]);
    greatest = Math.max(greatest, keys[i]);
  }
  const next = new Int32Array(greatest - least + 2);
  for (let i = 0; i < keys.length; i++) next[keys[i] - least + 1]++;
  for (let key = 1; key < next.length; key++) next[key] += next[key - 1];
  const sorted = new Int32Array(items.length);
  for (let i = 0; i < items.length; i++) sorted[next[keys[items[i]] - least]++] = items[i];
  return sorted;
}

class LayoutWriter {
  private readonly words: Int32Array;
  private readonly links = new IntList();
  private readonly rates: number[] = [];
  private readonly jobs: Int32Array;
  private readonly crossing: Crossing = {
    left: { before: 0, after: 0 },
    entered: { before: 0, after: 0 },
    exit: undefined,
  };
  private largestBlock = 0;

  constructor(
    private readonly space: CountedSpace,
    private readonly blocks: Blocks,
    private readonly store: TableStore,
    private readonly claim: (bytes: number) => void,
  ) {
    claim(space.table.size * (4 * L.BLOCK_WORDS + 24) + blocks.digitStages.byteLength);
    this.jobs = new Int32Array(space.plant.stages.length);
    this.words = new Int32Array(space.table.size * L.BLOCK_WORDS);
    for (let block = 0, base = 0; block < space.table.size; block++) {
      const { size } = blocks.shapes[blocks.stateOfBlock[block]];
      this.words[block * L.BLOCK_WORDS + L.BLOCK_BASE] = base;
      this.words[block * L.BLOCK_WORDS + L.BLOCK_SIZE] = size;
      this.largestBlock = Math.max(this.largestBlock, size);
      base += size;
    }
  }

  write(block: number): void {
    const { words, links, rates, blocks, space } = this;
    const { plant, events, timings } = space;
    const [state, at] = [blocks.stateOfBlock[block], block * L.BLOCK_WORDS];
    space.table.unpack(state, this.jobs);
    words[at + L.BLOCK_RACE] = this.store.race(blocks.shapes[state]);
    words[at + L.BLOCK_RATES] = rates.length;
    for (let digit = blocks.firstDigit[state]; digit < blocks.firstDigit[state + 1]; digit++) {
      const stage = blocks.digitStages[digit];
      for (const { rate } of timings[stage].inner)
        for (let jobs = 1; jobs <= this.jobs[stage]; jobs++) rates.push(rate * jobs);
    }

    words[at + L.BLOCK_EXITS] = links.length;
    for (let event = events.first[state]; event < events.first[state + 1]; event++) {
      const move = plant.moves[events.move[event]];
      if (move.to === OUTSIDE) this.writeExits(state, events.target[event], move);
    }
    words[at + L.BLOCK_MOVES] = links.length;
    for (let event = events.first[state]; event < events.first[state + 1]; event++) {
      const move = plant.moves[events.move[event]];
      if (move.to === OUTSIDE) continue;
      const departs = plant.stages[move.to].isSink && timings[move.to].phases === 0;
      this.crossing.exit = undefined;
      this.writeLink(state, events.target[event], move, departs ? move.process : NO_DEPARTURE, move.id);
    }
    words[at + L.BLOCK_END] = links.length;
    this.claim(2 * (4 * (links.length - words[at + L.BLOCK_EXITS]) + 8 * (rates.length - words[at + L.BLOCK_RATES])));
  }

  finish(levels: Int32Array): L.Layout {
    const { words: blocks, largestBlock } = this;
    const tables = this.store.finish();
    return {
      nodes: this.space.nodes,
      blocks,
      links: this.links.view(),
      tables,
      rates: new Float64Array(this.rates),
      levels,
      largestBlock,
    };
  }

  private writeExits(state: number, target: number, move: Move): void {
    const { bins, exits } = this.space.timings[move.from];
    const present = this.jobs[move.from];
    for (const { from: bin, rate } of exits) {
      for (let jobs = bins === 1 ? present : 1; jobs <= present; jobs++) {
        this.crossing.exit = { bin, jobs };
        this.writeLink(state, target, move, move.process, this.rates.push(rate * jobs) - 1);
      }
    }
  }

  private writeLink(state: number, target: number, { from, to }: Move, departure: number, detail: number): void {
    const { crossing, links, blocks, words } = this;
    crossing.left.before = this.positionOf(from, state);
    crossing.left.after = this.positionOf(from, target);
    crossing.entered.before = this.positionOf(to, state);
    crossing.entered.after = this.positionOf(to, target);
    const at = blocks.blockOfState[target] * L.BLOCK_WORDS;
    if (departure !== NO_DEPARTURE) words[at + L.BLOCK_ENTERED] = 1;
    links.push(words[at + L.BLOCK_BASE]);
    links.push(this.store.pairs(blocks.shapes[state], blocks.shapes[target], crossing));
    links.push(departure);
    links.push(detail);
  }

  private positionOf(stage: number, state: number): number {
    const { firstDigit, digitStages } = this.blocks;
    for (let digit = firstDigit[state]; digit < firstDigit[state + 1]; digit++) {
      if (digitStages[digit] === stage) return digit - firstDigit[state];
    }
    return -1;
  }
}
