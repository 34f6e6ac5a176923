import type { Limits } from '../logic/explore.js';
import type { RuleSearch } from '../report/explanation.js';
import { Interrupted, TooLarge } from '../runtime/refusal.js';

const WORK_BETWEEN_CHECKS = 1e6;

class Exhausted extends Error {}

/** A budget of work, counted rather than timed so that results repeat. A unit is about one chain entry touched once. */
export class Effort {
  spent = 0;
  private nextCheck = 0;

  constructor(
    readonly limits: Limits,
    public allowed: number,
  ) {}

  /** Ends the enclosing `attempt` once the budget is used up or the analysis is interrupted. */
  spend(work: number): void {
    this.spent += work;
    if (this.spent > this.allowed) throw new Exhausted();
    if (this.spent < this.nextCheck) return;
    this.limits.monitor.throwIfInterrupted();
    this.nextCheck = this.spent + WORK_BETWEEN_CHECKS;
  }
}

/** Does as much of the work as the limits allow, and says what ended it. */
export function attempt(work: () => void): RuleSearch['ended'] {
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
