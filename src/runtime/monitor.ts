import type { Progress } from '../report/progress.js';
import { Interrupted, type Interruption } from './refusal.js';

const MILLISECONDS_BETWEEN_REPORTS = 100;

export interface MonitorOptions {
  /** Gives the time in milliseconds. It is `Date.now`, unless a test lends a clock of its own. */
  clock?: () => number;
  /** The moment on that clock at which the work must stop. */
  deadline?: number;
  isCancelled?: () => boolean;
  /** The result of cancelled work is thrown away, so no time is spent on finishing it. */
  discardsCancelled?: boolean;
  onProgress?: (progress: Progress) => void;
}

/**
 * Tells the engine the time and whether to go on, and passes on its progress. A busy thread receives no messages, so
 * every long loop asks the monitor.
 */
export class Monitor {
  private lastReport = 0;
  private keptBack = 0;

  constructor(private readonly options: MonitorOptions = {}) {}

  now(): number {
    return (this.options.clock ?? Date.now)();
  }

  get deadline(): number {
    return (this.options.deadline ?? Infinity) - this.keptBack;
  }

  get wantsBestSoFar(): boolean {
    return !this.options.discardsCancelled;
  }

  /** Brings this monitor's deadline forward, for work that must follow. It replaces what was kept back before. */
  keepBack(milliseconds: number): void {
    this.keptBack = milliseconds;
  }

  interruption(): Interruption | undefined {
    if (this.options.isCancelled?.()) return 'cancelled';
    return this.now() >= this.deadline ? 'time-limit' : undefined;
  }

  /** Work that has no partial result to return stops this way. */
  throwIfInterrupted(): void {
    const reason = this.interruption();
    if (reason) throw new Interrupted(reason);
  }

  /**
   * This is cheap to call often, because `describe` runs only a few times a second.
   * @param isUrgent Report in any case, because a long step that cannot report comes next.
   */
  report(describe: () => Progress, isUrgent = false): void {
    const now = this.now();
    if (!this.options.onProgress || (!isUrgent && now - this.lastReport < MILLISECONDS_BETWEEN_REPORTS)) return;
    this.lastReport = now;
    this.options.onProgress(describe());
  }

  with(changes: MonitorOptions): Monitor {
    return new Monitor({ ...this.options, deadline: this.deadline, ...changes });
  }

  /** A monitor for a part of a task, whose progress is changed into that of the whole. */
  showing(change: (progress: Progress) => Progress): Monitor {
    const { onProgress } = this.options;
    return this.with({ onProgress: onProgress && ((progress) => onProgress(change(progress))) });
  }

  /** A monitor that reports no progress, for a small part of a task that reports its own. */
  quiet(): Monitor {
    return this.with({ onProgress: undefined });
  }
}

/** How many steps to take between two polls, if each step goes over this many stages or moves. */
export function stepsBetweenPolls(most: number, width: number): number {
  return Math.max(16, Math.min(most, Math.floor((64 * most) / width)));
}
