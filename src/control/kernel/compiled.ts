import type { Accelerator } from '../../runtime/context.js';
import type { AndersonStep, BellmanOperator, SpanBounds } from '../process/decision-process.js';
import * as C from './control.js';
import * as L from './layout.js';
import type { Machine } from './machine.js';
import type { Placement } from './placement.js';

/** Starting a helper thread takes about as long as updating this many nodes. */
const NODES_WORTH_A_HELPER = 1e7;
const PASSES_TO_EXPECT = 10;

let tenants = 0;

export interface Housing {
  machine: Machine;
  /** Whether other kernels also use the machine. The values are then kept outside it, and are copied in and out. */
  isBorrowed: boolean;
  placement: Placement;
  units: Int32Array;
  threads: number;
}

/** The Bellman pass in WebAssembly, on as many threads as are useful. */
export class CompiledKernel implements BellmanOperator {
  readonly values: Float64Array;
  readonly updated: Float64Array;
  private readonly inside: { values: Float64Array; updated: Float64Array };
  private readonly tenant = ++tenants;
  private passes = 0;

  constructor(
    private readonly layout: L.BlockLayout,
    private readonly housing: Housing,
    private readonly accelerator: Accelerator,
  ) {
    const { nodes } = layout;
    this.inside = { values: this.numbersAt(C.VALUES, nodes), updated: this.numbersAt(C.UPDATED, nodes) };
    this.values = housing.isBorrowed ? new Float64Array(nodes) : this.inside.values;
    this.updated = housing.isBorrowed ? new Float64Array(nodes) : this.inside.updated;
    // If the machine is not shared, its copy of the layout replaces the original, to save memory.
    if (!housing.isBorrowed) Object.assign(layout, this.moveIn());
  }

  pass(multipliers: Float64Array): SpanBounds {
    const { machine, isBorrowed } = this.housing;
    if (machine.tenant !== this.tenant) this.moveIn();
    if ((++this.passes + PASSES_TO_EXPECT) * this.layout.nodes >= NODES_WORTH_A_HELPER) this.callHelpers();
    if (isBorrowed) this.inside.values.set(this.values);
    machine.numbers.set(multipliers, this.addressOf(C.MULTIPLIERS) / 8);
    this.run(C.PASS);
    if (isBorrowed) this.updated.set(this.inside.updated);
    return this.span();
  }

  relax(step: number, shift: number, anderson?: AndersonStep): void {
    const { machine, isBorrowed } = this.housing;
    if (machine.tenant !== this.tenant) {
      this.moveIn();
      this.inside.updated.set(this.updated);
    }
    if (isBorrowed) this.inside.values.set(this.values);
    machine.numbers[C.STEP / 8] = step;
    machine.numbers[C.SHIFT / 8] = shift;
    machine.numbers[C.NEWER / 8] = anderson?.newer ?? 0;
    machine.numbers[C.OLDER / 8] = anderson?.older ?? 0;
    this.run(anderson ? C.ANDERSON_STEP : C.RELAX);
    if (isBorrowed) this.values.set(this.inside.values);
  }

  private run(task: number): void {
    const { machine, units } = this.housing;
    machine.words[C.TASK / 4] = task;
    machine.exports.run(units.length / C.UNIT_WORDS);
  }

  private span(): SpanBounds {
    const { machine, units } = this.housing;
    const { numbers } = machine;
    let [least, greatest, magnitude, block] = [Infinity, -Infinity, 0, 0];
    let result = this.addressOf(C.RESULTS) / 8;
    for (let unit = 0; unit < units.length; unit += C.UNIT_WORDS, result += C.RESULT_NUMBERS) {
      if (numbers[result] < least) [least, block] = [numbers[result], numbers[result + 3]];
      greatest = Math.max(greatest, numbers[result + 1]);
      magnitude = Math.max(magnitude, numbers[result + 2]);
    }
    let leastAt = this.layout.blocks[block + L.BLOCK_BASE];
    const last = leastAt + this.layout.blocks[block + L.BLOCK_SIZE] - 1;
    while (leastAt < last && this.updated[leastAt] - this.values[leastAt] !== least) leastAt++;
    return { least, greatest, leastAt, magnitude };
  }

  private callHelpers(): void {
    const { machine, threads } = this.housing;
    for (let thread = 1; thread < threads; thread++) {
      if (Atomics.compareExchange(machine.words, C.PRESENT / 4 + thread, 0, 1) === 0)
        this.accelerator.startHelper({ kernel: this.accelerator.kernel, memory: machine.memory, thread });
    }
  }

  private moveIn(): Pick<L.BlockLayout, 'blocks' | 'links' | 'tables' | 'rates'> {
    const { machine, placement, units } = this.housing;
    const copy = (array: number, words: Int32Array) => {
      const inside = new Int32Array(machine.memory.buffer, this.addressOf(array), words.length);
      inside.set(words);
      return inside;
    };
    for (const [address, value] of placement.header) machine.words[address / 4] = value;
    machine.exports.attach(0);
    machine.tenant = this.tenant;
    copy(C.UNITS, units);
    // Another kernel has overwritten the strides. Clearing them only makes one Anderson step shorter.
    if (this.housing.isBorrowed) this.numbersAt(C.HISTORY, this.layout.nodes).fill(0);
    const { blocks, links, tables } = this.layout;
    const rates = this.numbersAt(C.RATES, this.layout.rates.length);
    rates.set(this.layout.rates);
    return { blocks: copy(C.BLOCKS, blocks), links: copy(C.LINKS, links), tables: copy(C.TABLES, tables), rates };
  }

  private numbersAt(array: number, length: number): Float64Array {
    return new Float64Array(this.housing.machine.memory.buffer, this.addressOf(array), length);
  }

  private addressOf(array: number): number {
    return this.housing.placement.header.get(array) ?? 0;
  }
}
