import { isFitted, phasesOf, type Phase } from '../model/phases.js';
import type { Time } from '../model/time.js';
import type { Random } from './random.js';

/**
 * A fitted time has no real phases. A job counts as being in the phase that is most likely under the fit, given how
 * long it has been in process. These are the times since its start at which it enters the second phase, the third, …
 */
export function phaseThresholds(phases: Phase[]): number[] {
  return phases.slice(1).map(({ rate: nextRate }, phase) => {
    const { rate, onward } = phases[phase];
    const slowing = rate - nextRate;
    // A fit has one rate throughout, or else only two phases.
    if (Math.abs(slowing) <= 1e-9 * rate) return (phase + 1) / (rate * onward);
    return Math.log1p(slowing / (rate * onward)) / slowing;
  });
}

/** Says when the phases of one stage's operations end. The length of the whole operation is drawn first. */
export class PhaseClock {
  readonly phases: number;
  private readonly thresholds: number[];
  private readonly random: Random | undefined;

  /** Without `random`, even an Erlang time's phases end at fixed times after the start. */
  constructor(time: Time, mostPhases: number, random?: Random) {
    const phases = phasesOf(time, mostPhases);
    this.phases = phases.length;
    this.thresholds = phaseThresholds(phases);
    this.random = isFitted(time) ? undefined : random;
  }

  /** Returns when `phase` ends, for a job that enters it now in an operation that runs from `start` to `finish`. */
  endOf(phase: number, now: number, start: number, finish: number): number {
    const later = this.phases - 1 - phase;
    if (later === 0) return finish;
    if (!this.random) return Math.min(finish, Math.max(now, start + this.thresholds[phase]));
    // Given their sum, the ends of an Erlang time's phases lie like sorted uniform draws.
    return Math.min(finish, now + (finish - now) * (1 - this.random.uniform() ** (1 / later)));
  }
}
