import { NO_DEPARTURE } from '../../plant/table.js';
import { sortedBy } from '../../runtime/counting-sort.js';
import { ResizableClaim, type MemoryBudget } from '../../runtime/memory.js';
import { CONTROL_BYTES } from '../kernel/control.js';
import { Machine, MOST_MACHINE_BYTES } from '../kernel/machine.js';
import type { Chain } from './chain.js';

/** Small chains take turns in one memory of this size. */
const COMMON_BYTES = 2 ** 21;
/**
 * The number of vectors that kernel/assembly/chain.ts uses. The solution and the right-hand side come first, followed
 * by the two vectors of a pass.
 */
const VECTORS = 9;
/** Rows with more entries are not told apart when they are sorted. */
const MOST_ENTRIES_SORTED = 15;
/** BiCGSTAB's recurrence drifts from the true residual and may break down, so it is restarted after this many steps. */
const STEPS_PER_START = 400;

const commonMachines = new WeakMap<WebAssembly.Module, Machine>();

/** One of a chain's two linear systems: x − pass(x) + mean(x) = rhs. */
export interface LinearSystem {
  chain: Chain;
  /** With the transposed pass, for visits. */
  isTransposed: boolean;
  discount: number;
  rhs: Float64Array;
}

export interface Target {
  /** The Euclidean norm of the residual that is good enough. */
  residual: number;
  mostSteps: number;
  /** May throw, to abandon the solve. */
  onStep(): void;
}

/** A band matrix in the compiled kernel's memory. */
export interface Matrix {
  entries: Float64Array;
  addMultiple(sum: number, factor: number, from: number, count: number): void;
}

/**
 * Holds the equations of one chain at a time in WebAssembly memory. The methods return undefined if they do not fit.
 */
export class CompiledEquations {
  private own?: Machine;
  private loaded?: { chain: Chain; positionOf: Int32Array; machine: Machine; tenant: number };

  /** The pages of its own machine that have been touched. */
  private readonly claim: ResizableClaim;

  constructor(
    private readonly kernel: WebAssembly.Module,
    memory: MemoryBudget,
  ) {
    this.claim = new ResizableClaim(memory);
  }

  /** Improves `x` in place, by BiCGSTAB. Leaves `spareBytes` free. */
  solve({ chain, isTransposed, discount, rhs }: LinearSystem, x: Float64Array, target: Target, spareBytes: number) {
    const place = placeChain(chain);
    const machine = this.machineWith(place.bytes, spareBytes + 12 * chain.rows);
    if (!machine) return undefined;
    const positionOf = this.load(chain, machine, place);
    const [inside, insideRhs] = [0, 1].map((i) => machine.numbers.subarray(place.vectors / 8 + i * place.padded));
    for (let row = 0; row < chain.rows; row++) {
      inside[positionOf[row]] = x[row];
      insideRhs[positionOf[row]] = rhs[row];
    }
    const { startSolving, stepSolving } = machine.exports;
    const enough = target.residual / 2;
    let [norm, steps] = [startSolving(isTransposed, discount), 1];
    while (norm > target.residual && steps < target.mostSteps) {
      target.onStep();
      const last = Math.min(target.mostSteps, steps + STEPS_PER_START);
      while ((steps += 2) && stepSolving(enough) > enough && steps < last) target.onStep();
      const reached = startSolving(isTransposed, discount);
      if (!(reached < 0.9 * norm)) break;
      norm = reached;
      for (let row = 0; row < chain.rows; row++) x[row] = inside[positionOf[row]];
    }
    return { converged: norm <= target.residual, steps };
  }

  /** Returns a matrix of zeros, which is valid until the next call on any instance. */
  matrix(length: number): Matrix | undefined {
    const machine = this.machineWith(CONTROL_BYTES + 8 * length, 0);
    if (!machine) return undefined;
    machine.tenant++;
    const { addMultiple } = machine.exports;
    return {
      entries: machine.numbers.subarray(CONTROL_BYTES / 8, CONTROL_BYTES / 8 + length).fill(0),
      addMultiple: (sum, factor, from, count) =>
        addMultiple(CONTROL_BYTES + 8 * sum, factor, CONTROL_BYTES + 8 * from, count),
    };
  }

  private machineWith(bytes: number, spareBytes: number): Machine | undefined {
    const { kernel } = this;
    try {
      if (bytes <= COMMON_BYTES) {
        if (!commonMachines.has(kernel)) commonMachines.set(kernel, new Machine(kernel, COMMON_BYTES));
        return commonMachines.get(kernel);
      }
      if (bytes > Math.min(this.claim.room - spareBytes, MOST_MACHINE_BYTES)) return undefined;
      if (bytes > this.claim.size) this.claim.set(bytes, () => "A policy's equations");
      // Pages that are never touched cost nothing, and the next chain may be longer.
      if (bytes > (this.own?.numbers.byteLength ?? 0))
        this.own = new Machine(kernel, Math.min(4 * bytes, MOST_MACHINE_BYTES));
      return this.own;
    } catch (error) {
      if (error instanceof RangeError) return undefined;
      throw error;
    }
  }

  private load(chain: Chain, machine: Machine, place: ChainPlace): Int32Array {
    const { loaded } = this;
    machine.numbers.fill(0, place.vectors / 8, place.bytes / 8);
    if (loaded?.chain === chain && loaded.machine === machine && loaded.tenant === machine.tenant)
      return loaded.positionOf;
    const positionOf = writeChain(chain, machine, place);
    machine.exports.setChain(chain.rows, place.ends, place.targets, place.probabilities, place.vectors);
    this.loaded = { chain, positionOf, machine, tenant: ++machine.tenant };
    return positionOf;
  }
}

type ChainPlace = ReturnType<typeof placeChain>;

/** Addresses in bytes, and the length of a vector. */
function placeChain({ rows, target }: Chain) {
  const after = (start: number, bytes: number) => start + 16 * Math.ceil(bytes / 16);
  const padded = rows + (rows % 2);
  const ends = CONTROL_BYTES;
  const targets = after(ends, 4 * (rows + 1));
  const probabilities = after(targets, 4 * target.length);
  const vectors = after(probabilities, 8 * target.length);
  return { ends, targets, probabilities, vectors, padded, bytes: vectors + 8 * padded * VECTORS };
}

/** Copies the chain into the machine, with row ends and targets as addresses. Returns each row's new position. */
function writeChain(chain: Chain, { memory, numbers }: Machine, place: ChainPlace): Int32Array {
  const { rows, first, target, probability, departure } = chain;
  const order = sortedBy(waveKeys(chain));
  const positionOf = new Int32Array(rows);
  for (let i = 0; i < rows; i++) positionOf[order[i]] = i;
  const ends = new Uint32Array(memory.buffer, place.ends, rows + 1);
  const targets = new Uint32Array(memory.buffer, place.targets, target.length);
  const probabilities = numbers.subarray(place.probabilities / 8);
  const [within, beyond] = [2, 3].map((vector) => place.vectors + 8 * place.padded * vector);
  ends[0] = place.targets;
  for (let i = 0, end = 0; i < rows; i++) {
    for (let entry = first[order[i]], last = first[order[i] + 1]; entry < last; entry++, end++) {
      targets[end] = (departure[entry] === NO_DEPARTURE ? within : beyond) + 8 * positionOf[target[entry]];
      probabilities[end] = probability[entry];
    }
    ends[i + 1] = place.targets + 4 * end;
  }
  return positionOf;
}

/**
 * Sort keys for wavefront order. Adjacent rows then do not depend on each other and have equally many entries, which
 * keeps the processor's pipeline full.
 */
function waveKeys({ rows, first, target, departure }: Chain): Int32Array {
  const keys = new Int32Array(rows);
  for (let row = 0, entry = 0; row < rows; row++) {
    let latest = -1;
    for (const end = first[row + 1]; entry < end; entry++)
      if (departure[entry] === NO_DEPARTURE) latest = Math.max(latest, keys[target[entry]]);
    keys[row] = (latest | MOST_ENTRIES_SORTED) + 1 + Math.min(MOST_ENTRIES_SORTED, entry - first[row]);
  }
  return keys;
}
