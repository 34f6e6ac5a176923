import { bytes } from '../wording/numbers.js';
import { TooLarge } from './refusal.js';

/** Keeps count of large allocations, so that too large a model is refused before its memory is taken. */
export class MemoryBudget {
  private used = 0;

  /** @param allowed The user's limit, for messages. */
  private constructor(
    private readonly available: number,
    readonly allowed: number,
    private readonly watch?: (inUse: number) => void,
  ) {}

  /** Part of the limit is set aside for the program itself. */
  static of(allowed: number): MemoryBudget {
    return new MemoryBudget(allowed - Math.min(160 * 2 ** 20, allowed / 2), allowed);
  }

  get claimed(): number {
    return this.used;
  }

  get free(): number {
    return this.available - this.used;
  }

  /** Refuses unless `size` bytes are free. `subject` starts the refusal: "The model's 5 million nodes". */
  require(size: number, subject: () => string): void {
    if (size <= this.free) return this.watch?.(this.used + size);
    const needed = bytes(this.allowed - this.free + size);
    throw new TooLarge(`${subject()} would take at least ${needed} of memory, and ${bytes(this.allowed)} is allowed.`);
  }

  claim(size: number, subject: () => string): void {
    this.require(size, subject);
    this.used += size;
  }

  release(size: number): void {
    this.used -= size;
  }

  /** Gives a budget for work whose memory is all dropped at its end. Its claims do not count against this budget. */
  scratch(most = Infinity): MemoryBudget {
    const { watch, used } = this;
    return new MemoryBudget(Math.min(this.free, most), this.allowed, watch && ((inUse) => watch(used + inUse)));
  }

  /** Gives a budget of what is free here. Before each allocation it tells `watch` the total, and `watch` may throw. */
  watched(watch: (inUse: number) => void): MemoryBudget {
    return new MemoryBudget(this.free, this.allowed, watch);
  }
}

/** A claim on memory that is resized when one large structure replaces another. */
export class ResizableClaim {
  size = 0;

  constructor(private readonly memory: MemoryBudget) {}

  /** The largest size that the claim could have. */
  get room(): number {
    return this.memory.free + this.size;
  }

  /** If this is refused, nothing is held. */
  set(size: number, subject: () => string): void {
    this.memory.release(this.size);
    this.size = 0;
    this.memory.claim(size, subject);
    this.size = size;
  }
}
