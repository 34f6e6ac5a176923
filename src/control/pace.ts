/** Progress is judged over several sweeps, since leaps make it uneven. */
const SWEEPS_JUDGED = 8;
const SWEEPS_TO_SETTLE = 4;

/** How the bounds have closed in over a run of sweeps. */
export class Pace {
  /** For each sweep: the best of each bound so far. */
  private readonly lowers: number[] = [];
  private readonly uppers: number[] = [];

  get sweeps(): number {
    return this.lowers.length;
  }

  get lower(): number {
    return this.lowers.at(-1) ?? -Infinity;
  }

  note(least: number, greatest: number): void {
    this.lowers.push(Math.max(least, this.lower));
    this.uppers.push(Math.min(greatest, this.uppers.at(-1) ?? Infinity));
  }

  /** Whether the lower bound has all but stopped rising. The upper one may lag for long, at nodes that do not matter. */
  hasSettled(width: number): boolean {
    return this.lower - (this.lowers.at(-1 - SWEEPS_TO_SETTLE) ?? -Infinity) <= width;
  }

  /** At the recent rate. `attained` is an upper bound from elsewhere. */
  sweepsToClose(width: number, attained = Infinity): number {
    const last = this.sweeps - 1;
    const judged = Math.min(SWEEPS_JUDGED, last);
    const gapAt = (sweep: number) => Math.min(attained, this.uppers[sweep]) - this.lowers[sweep];
    const sweeps = (judged * Math.log(gapAt(last) / width)) / Math.log(gapAt(last - judged) / gapAt(last));
    return Number.isNaN(sweeps) ? Infinity : sweeps;
  }
}
