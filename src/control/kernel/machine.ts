import type { HelperJob } from '../../runtime/context.js';
import * as C from './control.js';

const PAGE_BYTES = 2 ** 16;
/** WebAssembly has 32-bit addresses. */
export const MOST_MACHINE_BYTES = 2 ** 32 - PAGE_BYTES;

interface Exports {
  restrictSieve(): void;
  startSieve(isWarm: boolean): void;
  stepSieve(damping: number): void;
  attach(thread: number): void;
  run(units: number): void;
  help(thread: number): void;
  setChain(rows: number, ends: number, targets: number, probabilities: number, vectors: number): void;
  startSolving(isTransposed: boolean, discount: number): number;
  stepSolving(enough: number): number;
  addMultiple(sum: number, factor: number, from: number, count: number): void;
}

function instantiate(kernel: WebAssembly.Module, memory: WebAssembly.Memory): Exports {
  return new WebAssembly.Instance(kernel, { env: { memory } }).exports as unknown as Exports;
}

/** What a helper thread does. It returns once the passes have ceased. */
export function helpWithPasses({ kernel, memory, thread }: HelperJob): void {
  instantiate(kernel, memory).help(thread);
}

/** The compiled kernel on a memory of its own. */
export class Machine {
  readonly memory: WebAssembly.Memory;
  readonly exports: Exports;
  readonly words: Int32Array;
  readonly numbers: Float64Array;
  /**
   * The garbage collector does not count shared memory, and would let it pile up. This buffer makes it count the size.
   * It is never touched, so it takes no real memory.
   */
  readonly ballast: ArrayBuffer;
  /** Changes whenever the memory is given to another user. */
  tenant = 0;

  /** Throws a `RangeError` if the memory cannot be had. */
  constructor(kernel: WebAssembly.Module, bytes: number) {
    const pages = Math.ceil(bytes / PAGE_BYTES);
    this.ballast = new ArrayBuffer(Math.min(bytes, 2 ** 30));
    this.memory = new WebAssembly.Memory({ initial: pages, maximum: pages, shared: true });
    this.exports = instantiate(kernel, this.memory);
    this.words = new Int32Array(this.memory.buffer, 0, C.CONTROL_BYTES / 4);
    this.numbers = new Float64Array(this.memory.buffer);
  }
}
