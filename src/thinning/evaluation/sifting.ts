import { fitsSieve, nodesOfSieve, Sieve, SIEVE_BYTES_PER_NODE, type Sifting } from '../../control/sieve.js';
import type { SupervisorChoice, System } from '../../model/system.js';
import { producingPlant } from '../../plant/plant.js';
import { scratchContext, type Context } from '../../runtime/context.js';
import { EFFORT_PER_SECOND } from '../../runtime/effort.js';
import { TooLarge } from '../../runtime/refusal.js';
import type { SelectionQuery } from './verdict.js';

const EFFORT_PER_NODE_OF_SIEVE = 600;
/** Any sieve costs about this much before its code runs at full speed. */
const LEAST_EFFORT = 0.3 * EFFORT_PER_SECOND;
/** By then the leader and the prices are good enough to say how many selections the cheap bounds will leave. */
const EFFORT_BEFORE_FORECAST = 0.03 * EFFORT_PER_SECOND;
const MOST_NODES_FOR_SINGLES = 100_000;
const MOST_NODES = 500_000;
/** Building a sieve takes several times the memory that it keeps, and each thread has its own. */
const SHARE_OF_MEMORY = 1 / 16;

/** The sieve of this thread. Every task brings a new copy of the system, so the text tells whose it is. */
let kept: { system: System; text: string; sieve?: Sieve } | undefined;

/** Decides when a sieve is worth building: once ruling out selections one by one is seen to cost as much. */
export class SieveDecision {
  /** Estimates how many selections the search will have to rule out by their passes. */
  forecast?: () => number;
  private foreseen?: number;
  private isTaken = false;
  private ruledOut = 0;
  private spent = 0;
  private nextCount = LEAST_EFFORT;
  private nodes = Infinity;

  constructor(
    private readonly system: System,
    private readonly context: Context,
  ) {}

  noteRuledOut(effort: number): void {
    this.ruledOut++;
    this.spent += effort;
  }

  /** Call it only between batches, so that the decision does not depend on the order of the answers. */
  review(): void {
    const { ruledOut, spent } = this;
    if (this.isTaken || spent < EFFORT_BEFORE_FORECAST) return;
    this.foreseen ??= this.forecast?.();
    const stake = spent * Math.max(1, (this.foreseen ?? 0) / ruledOut);
    if (stake >= this.nextCount) this.count(stake);
    this.isTaken = stake >= LEAST_EFFORT + this.nodes * EFFORT_PER_NODE_OF_SIEVE;
  }

  /** A batch of one is never shared out, and the thread that shares out the others is spared a large sieve. */
  serves(batch: number): boolean {
    return this.isTaken && (batch > 1 || this.nodes <= MOST_NODES_FOR_SINGLES);
  }

  /** The count goes only a little further than the search could pay for. */
  private count(stake: number): void {
    const { system, context } = this;
    const most = Math.min(MOST_NODES, (SHARE_OF_MEMORY * context.memory.free) / SIEVE_BYTES_PER_NODE);
    const enough = Math.min(most, (2 * stake) / EFFORT_PER_NODE_OF_SIEVE);
    const whole = producingPlant(system);
    this.nextCount = Infinity;
    if (!context.accelerator || !fitsSieve(whole)) return;
    try {
      this.nodes = nodesOfSieve(whole, loosestSupervisor(system), enough, scratchContext(context));
      if (this.nodes === Infinity && enough < most) this.nextCount = 4 * stake;
    } catch (error) {
      if (!(error instanceof TooLarge)) throw error;
    }
  }
}

/** One under which a selection can do whatever it can under any of the system's. */
export function loosestSupervisor({ supervisors }: System): SupervisorChoice {
  return { kind: supervisors.every(({ kind }) => kind === 'banker') ? 'banker' : 'optimal' };
}

/** Bounds a selection within the nodes of the full system, if the question allows that. */
export function sift(system: System, question: SelectionQuery, context: Context): Sifting | undefined {
  const { isSifted, selection, cutoff, multipliers = [] } = question;
  if (!isSifted || !cutoff) return undefined;
  return sieveOf(system, context)?.sift(selection, cutoff, multipliers, context.monitor);
}

/** Frees the memory of this thread's sieve. */
export function dropSieve(): void {
  kept = undefined;
}

function sieveOf(system: System, context: Context): Sieve | undefined {
  if (kept?.system === system) return kept.sieve;
  const text = JSON.stringify(system);
  if (kept?.text === text) return (kept = { ...kept, system }).sieve;
  dropSieve();
  const [whole, kernel] = [producingPlant(system), context.accelerator?.kernel];
  let sieve: Sieve | undefined;
  try {
    if (kernel && fitsSieve(whole))
      sieve = new Sieve(whole, loosestSupervisor(system), kernel, scratchContext(context));
  } catch (error) {
    if (!(error instanceof TooLarge)) throw error;
  }
  return (kept = { system, text, sieve }).sieve;
}
