import type { Limits } from '../../logic/explore.js';
import { isControlled, type Move } from '../../plant/moves.js';
import { NO_DEPARTURE } from '../../plant/table.js';
import { count } from '../../wording/numbers.js';
import * as L from '../kernel/layout.js';
import { arrange, type Arrangement, type Blocks } from './arrange.js';
import { GONE } from './bins.js';
import type { CountedSpace } from './count.js';
import { TableStore } from './table-store.js';
import { termsOf, type Crossing } from './tables.js';
import { departureOf } from './setbacks.js';

export function layOut(space: CountedSpace, { memory, monitor }: Limits): { blocks: Blocks; layout: L.BlockLayout } {
  const claim = (bytes: number) => memory.claim(bytes, () => `The model's ${count(space.nodes)} nodes`);
  const store = new TableStore(space.stageBins, claim);
  const arrangement = arrange(space, store);
  const { blocks } = arrangement;
  const writer = new LayoutWriter(space, blocks, store, claim);
  for (let block = 0; block < space.table.size; block++) {
    if (block % 1024 === 1023) monitor.throwIfInterrupted();
    writer.write(block);
  }
  return { blocks, layout: writer.finish(arrangement) };
}

class LayoutWriter {
  private readonly words: Int32Array;
  private readonly links: Int32Array;
  private readonly rates: Float64Array;
  private readonly jobs: Int32Array;
  /** By move: the process that departs with it, or the number of a setback. */
  private readonly departures: Int32Array;
  private readonly crossing: Crossing = {
    leftBefore: 0,
    leftAfter: 0,
    enteredBefore: 0,
    enteredAfter: 0,
    exitBin: 0,
    returnBin: GONE,
  };
  private readonly hasRepairs: boolean;
  private linksEnd = 0;
  private ratesEnd = 0;

  constructor(
    private readonly space: CountedSpace,
    private readonly blocks: Blocks,
    private readonly store: TableStore,
    claim: (bytes: number) => void,
  ) {
    const { plant, table } = space;
    const { links, rates } = countLinksAndRates(space, blocks);
    // The layout is copied into the kernel's memory.
    const layoutBytes = 4 * L.BLOCK_WORDS * table.size + 4 * L.LINK_WORDS * links + 8 * rates;
    claim(2 * layoutBytes + 28 * table.size + blocks.digitStages.buffer.byteLength);
    this.hasRepairs = space.stageBins.some(({ repairs }) => repairs.length > 0);
    this.jobs = new Int32Array(plant.stages.length);
    this.words = new Int32Array(table.size * L.BLOCK_WORDS);
    this.links = new Int32Array(links * L.LINK_WORDS);
    this.rates = new Float64Array(rates);
    this.departures = Int32Array.from(plant.moves, (move) => departureOf(plant, move));
    for (let block = 0, base = 0; block < table.size; block++) {
      this.words[block * L.BLOCK_WORDS + L.BLOCK_BASE] = base;
      base += blocks.shapes[blocks.stateOfBlock[block]].size;
    }
  }

  write(block: number): void {
    const { words, blocks, space } = this;
    const { plant, events } = space;
    const state = blocks.stateOfBlock[block];
    const at = block * L.BLOCK_WORDS;
    const { size, columns, rows } = blocks.shapes[state];
    const split = blocks.firstDigit[state] + columns.digits.length;
    words[at + L.BLOCK_SIZE] = size;
    words[at + L.BLOCK_COLUMNS] = columns.size;
    words[at + L.BLOCK_ROWS] = rows.size;
    words[at + L.BLOCK_COLUMN_RACE] = this.store.race(columns);
    words[at + L.BLOCK_COLUMN_RATES] = this.writeRates(blocks.firstDigit[state], split);
    words[at + L.BLOCK_ROW_RACE] = this.store.race(rows);
    words[at + L.BLOCK_ROW_RATES] = this.writeRates(split, blocks.firstDigit[state + 1]);

    words[at + L.BLOCK_EXITS] = this.linksEnd;
    for (let event = events.first[state]; event < events.first[state + 1]; event++) {
      const move = plant.moves[events.move[event]];
      if (!isControlled(move)) this.writeExits(state, events.target[event], move);
    }
    if (this.hasRepairs) this.writeRepairs(state);
    words[at + L.BLOCK_MOVES] = this.linksEnd;
    for (let event = events.first[state]; event < events.first[state + 1]; event++) {
      const move = plant.moves[events.move[event]];
      if (isControlled(move)) this.writeMove(state, events.target[event], move, GONE, move.id);
    }
    words[at + L.BLOCK_END] = this.linksEnd;
  }

  finish({ levels, rounding }: Arrangement): L.BlockLayout {
    const { words: blocks, links, rates } = this;
    let [widest, mostTerms] = [1, 0];
    for (const { columns } of new Set(this.blocks.shapes)) {
      widest = Math.max(widest, columns.size);
      mostTerms = Math.max(mostTerms, termsOf(columns));
    }
    const tables = this.store.finish();
    return { nodes: this.space.nodes, blocks, links, tables, rates, levels, widest, mostTerms, rounding };
  }

  /** Writes the rates of these digits, and returns the index of the first rate. */
  private writeRates(firstDigit: number, end: number): number {
    const first = this.ratesEnd;
    for (let digit = firstDigit; digit < end; digit++) {
      const { inner } = this.space.stageBins[this.blocks.digitStages[digit]];
      for (let i = 0; i < inner.length; i++) this.rates[this.ratesEnd++] = inner[i].rate;
    }
    return first;
  }

  private writeExits(state: number, target: number, move: Move): void {
    const { bins, exits } = this.space.stageBins[move.from];
    // A stage with one bin has no digit, and so no map that could count its jobs.
    if (bins === 1) this.space.table.unpack(state, this.jobs);
    for (let i = 0; i < exits.length; i++) {
      this.rates[this.ratesEnd] = exits[i].rate * move.odds * (bins === 1 ? this.jobs[move.from] : 1);
      this.writeMove(state, target, move, exits[i].from, this.ratesEnd++);
    }
  }

  /** A repair leads back within its own block, so it is a setback. */
  private writeRepairs(state: number): void {
    const { crossing, blocks, space } = this;
    for (let digit = blocks.firstDigit[state]; digit < blocks.firstDigit[state + 1]; digit++) {
      for (const { from, to, rate } of space.stageBins[blocks.digitStages[digit]].repairs) {
        crossing.leftBefore = crossing.leftAfter = digit - blocks.firstDigit[state];
        crossing.enteredBefore = crossing.enteredAfter = -1;
        crossing.exitBin = from;
        crossing.returnBin = to;
        this.rates[this.ratesEnd] = rate;
        this.writeLink(state, state, space.plant.system.processes.length, this.ratesEnd++);
      }
    }
  }

  private writeMove(state: number, target: number, { id, from, to }: Move, exitBin: number, detail: number): void {
    const { crossing } = this;
    crossing.leftBefore = this.positionOf(from, state);
    crossing.leftAfter = this.positionOf(from, target);
    crossing.enteredBefore = this.positionOf(to, state);
    crossing.enteredAfter = this.positionOf(to, target);
    crossing.exitBin = exitBin;
    crossing.returnBin = GONE;
    this.writeLink(state, target, this.departures[id], detail);
  }

  private writeLink(state: number, target: number, departure: number, detail: number): void {
    const { crossing, links, blocks, words, store, linksEnd: link } = this;
    store.findMaps(blocks.shapes[state], blocks.shapes[target], crossing);
    const at = blocks.blockOfState[target] * L.BLOCK_WORDS;
    if (departure !== NO_DEPARTURE) words[at + L.BLOCK_ENTERED] = 1;
    links[link + L.LINK_TARGET] = words[at + L.BLOCK_BASE];
    links[link + L.LINK_COLUMN_MAP] = store.columnMap;
    links[link + L.LINK_ROW_MAP] = store.rowMap;
    links[link + L.LINK_DEPARTURE] = departure;
    links[link + L.LINK_DETAIL] = detail;
    this.linksEnd += L.LINK_WORDS;
  }

  private positionOf(stage: number, state: number): number {
    const { firstDigit, digitStages } = this.blocks;
    for (let digit = firstDigit[state]; digit < firstDigit[state + 1]; digit++) {
      if (digitStages[digit] === stage) return digit - firstDigit[state];
    }
    return -1;
  }
}

function countLinksAndRates({ plant, events, stageBins }: CountedSpace, { digitStages }: Blocks) {
  const exitsOf = Int32Array.from(plant.moves, (move) => (isControlled(move) ? -1 : stageBins[move.from].exits.length));
  let [links, rates] = [0, 0];
  for (let event = 0; event < events.move.length; event++) {
    const exits = exitsOf[events.move[event]];
    links += exits < 0 ? 1 : exits;
    rates += exits < 0 ? 0 : exits;
  }
  for (let digit = 0; digit < digitStages.length; digit++) {
    const { inner, repairs } = stageBins[digitStages[digit]];
    links += repairs.length;
    rates += inner.length + repairs.length;
  }
  return { links, rates };
}
