import type { Progress } from '../report/progress.js';
import { Interrupted, type Interruption } from './refusal.js';

const MILLISECONDS_BETWEEN_REPORTS = 100;

export interface MonitorOptions {
  /** As `Date.now()` counts. */
  deadline?: number;
  isCancelled?: () => boolean;
  onProgress?: (progress: Progress) => void;
}

/** The engine's line to the outside. A busy thread sees no messages, so long loops ask it whether to go on. */
export class Monitor {
  private lastReport = 0;

  constructor(private readonly options: MonitorOptions = {}) {}

  get deadline(): number {
    return this.options.deadline ?? Infinity;
  }

  interruption(): Interruption | undefined {
    if (this.options.isCancelled?.()) return 'cancelled';
    return Date.now() >= this.deadline ? 'time-limit' : undefined;
  }

  /** For work that has nothing to return until it is done. */
  throwIfInterrupted(): void {
    const reason = this.interruption();
    if (reason) throw new Interrupted(reason);
  }

  /** Cheap to call often: `describe` runs a few times a second at most, unless a long silence is about to follow. */
  report(describe: () => Progress, isUrgent = false): void {
    const now = Date.now();
    if (!this.options.onProgress || (!isUrgent && now - this.lastReport < MILLISECONDS_BETWEEN_REPORTS)) return;
    this.lastReport = now;
    this.options.onProgress(describe());
  }

  with(changes: MonitorOptions): Monitor {
    return new Monitor({ ...this.options, ...changes });
  }

  /** For a small part of a larger task, which reports the progress itself. */
  quiet(): Monitor {
    return this.with({ onProgress: undefined });
  }
}
