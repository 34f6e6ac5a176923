/** Progress is judged over several passes, since Anderson steps make it uneven. */
const PASSES_JUDGED = 8;
const PASSES_TO_SETTLE = 4;

/** Records how fast the bounds converge over a run of passes. */
export class Pace {
  /** For each pass: the best of each bound so far. */
  private readonly lowers: number[] = [];
  private readonly uppers: number[] = [];

  get passes(): number {
    return this.lowers.length;
  }

  get lower(): number {
    return this.lowers.at(-1) ?? -Infinity;
  }

  note(least: number, greatest: number): void {
    this.lowers.push(Math.max(least, this.lower));
    this.uppers.push(Math.min(greatest, this.uppers.at(-1) ?? Infinity));
  }

  /**
   * Whether the lower bound has nearly stopped rising. The upper bound is ignored, because rarely visited nodes can
   * hold it up.
   */
  hasSettled(width: number): boolean {
    return this.lower - (this.lowers.at(-1 - PASSES_TO_SETTLE) ?? -Infinity) <= width;
  }

  /**
   * Predicts the passes until the gap is `width`, at the recent rate. `attained` is an upper bound that is already
   * known.
   */
  passesToClose(width: number, attained = Infinity): number {
    const last = this.passes - 1;
    const judged = Math.min(PASSES_JUDGED, last);
    const gapAt = (pass: number) => Math.min(attained, this.uppers[pass]) - this.lowers[pass];
    const passes = (judged * Math.log(gapAt(last) / width)) / Math.log(gapAt(last - judged) / gapAt(last));
    return Number.isNaN(passes) ? Infinity : passes;
  }
}
