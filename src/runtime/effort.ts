import type { Context } from './context.js';
import { Interrupted, TooLarge } from './refusal.js';

// Effort stands in for time wherever a search must decide how long to go on. It is counted, not timed, so that results
// are the same on every machine. One unit is about the work of touching one entry of a Markov chain once.

/** This is a rough figure for one core. */
export const EFFORT_PER_SECOND = 2.5e8;
/** For one node in one Bellman pass. */
export const EFFORT_PER_NODE_UPDATED = 5;

const EFFORT_BETWEEN_CHECKS = 1e6;
const EFFORT_BETWEEN_POLLS = 5e6;

/** Is told of the effort that a long step has spent, and throws `Interrupted` if the step must stop. */
export type Spend = (effort: number) => void;

class Exhausted extends Error {}

export class EffortBudget {
  spent = 0;
  private nextCheck = 0;

  constructor(
    readonly limits: Pick<Context, 'monitor' | 'memory'>,
    public allowed: number,
  ) {}

  /** Ends the enclosing `attempt` once the budget is used up or the analysis is interrupted. */
  spend(effort: number): void {
    this.spent += effort;
    if (this.spent > this.allowed) throw new Exhausted();
    if (this.spent < this.nextCheck) return;
    this.limits.monitor.throwIfInterrupted();
    this.nextCheck = this.spent + EFFORT_BETWEEN_CHECKS;
  }
}

/** Turns effort into polls, so that small steps are never interrupted and large ones many times a second. */
export function pollingBy(poll: () => void): Spend {
  let spent = 0;
  return (effort) => {
    if ((spent += effort) < EFFORT_BETWEEN_POLLS) return;
    spent = 0;
    poll();
  };
}

/** Does as much of the work as the limits allow, and says what ended it. */
export function attempt(work: () => void): 'finished' | 'effort' | 'memory' | 'interrupted' {
  try {
    work();
    return 'finished';
  } catch (error) {
    if (error instanceof Exhausted) return 'effort';
    if (error instanceof TooLarge) return 'memory';
    if (error instanceof Interrupted) return 'interrupted';
    throw error;
  }
}
