import type { Accelerator, Context } from '../../runtime/context.js';
import type { MemoryBudget } from '../../runtime/memory.js';
import type { BellmanOperator } from '../process/decision-process.js';
import { CompiledKernel, type Housing } from './compiled.js';
import { MOST_THREADS, UNIT_WORDS } from './control.js';
import type { BlockLayout } from './layout.js';
import { Machine, MOST_MACHINE_BYTES } from './machine.js';
import { place, unitsOf } from './placement.js';
import { PlainKernel } from './plain.js';

/** A WebAssembly memory is slow to create and to free, so the small models of one thread share one of this size. */
const COMMON_BYTES = 2 ** 22;
const BYTES_PER_HELPER = 12 * 2 ** 20;
/** With fewer units than this for each thread in an average level, threads would mostly wait for each other. */
const UNITS_PER_THREAD = 2;

const commonMachines = new WeakMap<WebAssembly.Module, Machine>();

/**
 * Chooses the compiled kernel if it can run, and otherwise the plain one. The values' memory must already be claimed.
 */
export function chooseKernel(
  layout: BlockLayout,
  processes: number,
  { accelerator, memory }: Context,
): BellmanOperator {
  try {
    const housing = accelerator && house(layout, processes, accelerator, memory);
    if (housing) return new CompiledKernel(layout, housing, accelerator);
  } catch (error) {
    // A `RangeError` means that WebAssembly got no memory, as can happen under a limit on address space.
    if (!(error instanceof RangeError)) throw error;
  }
  return new PlainKernel(layout);
}

function house(
  layout: BlockLayout,
  processes: number,
  accelerator: Accelerator,
  memory: MemoryBudget,
): Housing | undefined {
  const { kernel } = accelerator;
  const units = unitsOf(layout);
  const count = units.length / UNIT_WORDS;
  const alone = place(layout, count, processes, 1);
  if (alone.bytes <= COMMON_BYTES) {
    const machine = commonMachines.get(kernel) ?? new Machine(kernel, COMMON_BYTES);
    commonMachines.set(kernel, machine);
    return { machine, isBorrowed: true, placement: alone, units, threads: 1 };
  }
  // Helper threads use the memory that is set aside for the program itself, so their number cannot change a result.
  const bytesPerHelper = BYTES_PER_HELPER + place(layout, count, processes, 2).bytes - alone.bytes;
  const affordable = 1 + Math.floor(memory.allowed / 32 / bytesPerHelper);
  const useful = Math.max(1, Math.floor(count / (layout.levels.length - 1) / UNITS_PER_THREAD));
  const threads = Math.min(accelerator.threads, MOST_THREADS, useful, affordable);
  const placement = place(layout, count, processes, threads);
  if (placement.bytes > MOST_MACHINE_BYTES) return undefined;
  return { machine: new Machine(kernel, placement.bytes), isBorrowed: false, placement, units, threads };
}
