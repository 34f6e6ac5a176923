import { fitsSieve, nodesOfSieve, Sieve, SIEVE_BYTES_PER_NODE, type Sifting } from '../../control/sieve.js';
import type { SupervisorChoice, System } from '../../model/system.js';
import { producingPlant } from '../../plant/plant.js';
import { scratchContext, type Context } from '../../runtime/context.js';
import { EFFORT_PER_SECOND } from '../../runtime/effort.js';
import { TooLarge } from '../../runtime/refusal.js';
import type { SelectionQuery } from './verdict.js';

const EFFORT_PER_NODE_OF_SIEVE = 600;
/** A search that spends less than this on ruling out selections never thinks of a sieve. */
const LEAST_EFFORT = 0.15 * EFFORT_PER_SECOND;
const MOST_NODES = 500_000;
/** Building a sieve takes several times the memory that it keeps, and each thread has its own. */
const SHARE_OF_MEMORY = 1 / 16;

/** The sieve of this thread. Every task brings a new copy of the system, so the text tells whose it is. */
let kept: { system: System; text: string; sieve: Sieve } | undefined;

/** Decides when a sieve is worth building: once ruling out selections one by one has cost as much as it will. */
export class SieveDecision {
  private spent = 0;
  private nextCount = LEAST_EFFORT;
  private nodes = Infinity;

  constructor(
    private readonly system: System,
    private readonly context: Context,
  ) {}

  noteRuledOut(effort: number): void {
    this.spent += effort;
  }

  isDue(): boolean {
    if (this.spent >= this.nextCount) this.count();
    return this.spent >= this.nodes * EFFORT_PER_NODE_OF_SIEVE;
  }

  /** The count goes only a little further than the search could pay for. */
  private count(): void {
    const { system, context, spent } = this;
    const most = Math.min(MOST_NODES, (SHARE_OF_MEMORY * context.memory.free) / SIEVE_BYTES_PER_NODE);
    const enough = Math.min(most, (2 * spent) / EFFORT_PER_NODE_OF_SIEVE);
    const whole = producingPlant(system);
    this.nextCount = Infinity;
    if (!fitsSieve(whole)) return;
    try {
      this.nodes = nodesOfSieve(whole, loosestSupervisor(system), enough, scratchContext(context));
      if (this.nodes === Infinity && enough < most) this.nextCount = 4 * spent;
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
  const { isSifted, selection, cutoff, multipliers } = question;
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
  const whole = producingPlant(system);
  if (!fitsSieve(whole)) return undefined;
  try {
    return (kept = { system, text, sieve: new Sieve(whole, loosestSupervisor(system), scratchContext(context)) }).sieve;
  } catch (error) {
    if (error instanceof TooLarge) return undefined;
    throw error;
  }
}
