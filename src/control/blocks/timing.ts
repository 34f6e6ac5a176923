import { phasesOf } from '../../model/phases.js';
import type { Plant } from '../../plant/plant.js';

/** In place of a bin, for a job that leaves the system. */
export const GONE = -1;

/** A job in bin `from` ends its phase. */
export interface Completion {
  from: number;
  to: number;
  rate: number;
}

/** How one stage's jobs pass through its bins. */
export interface StageBins {
  phases: number;
  bins: number;
  /** The completions after which the job stays in the stage. */
  inner: Completion[];
  exits: Completion[];
  /** Equal for stages that differ only in their rates. */
  signature: string;
}

/** Every stage must have a time. */
export function timingsOf({ stages, system }: Plant): StageBins[] {
  return stages.map(({ time, isSink, name }) => {
    if (!time) throw new Error(`Stage ${name} has no time.`);
    const phases = phasesOf(time, system.phases);
    const completions = phases
      .flatMap(({ rate, onward }, from) => [
        { from, to: from + 1, rate: rate * onward },
        { from, to: isSink ? GONE : phases.length, rate: rate * (1 - onward) },
      ])
      .filter(({ rate }) => rate > 0);
    return {
      phases: phases.length,
      bins: Math.max(1, phases.length + (isSink ? 0 : 1)),
      inner: completions.filter(({ to }) => to !== GONE),
      exits: completions.filter(({ to }) => to === GONE),
      signature: completions.map(({ from, to }) => `${from}>${to}`).join(),
    };
  });
}
