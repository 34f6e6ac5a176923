import { meanOf, varianceOf, type Time } from './time.js';

/** One step of a Coxian distribution: after an exponential time the job goes on to the next phase, or is finished. */
export interface Phase {
  rate: number;
  /** The probability of going on to the next phase. It is 0 in the last phase. */
  onward: number;
}

/** Whether `phasesOf` only approximates this distribution. */
export function isFitted(time: Time): boolean {
  return time.kind !== 'instant' && time.kind !== 'exponential' && time.kind !== 'erlang';
}

/** Exact for exponential and Erlang times; otherwise the same mean and, within `most` phases, the same variance. */
export function phasesOf(time: Time, most: number): Phase[] {
  if (time.kind === 'instant') return [];
  if (time.kind === 'exponential') return erlang(1, time.mean);
  if (time.kind === 'erlang') return erlang(time.shape, time.mean);

  const mean = meanOf(time);
  const squaredCv = varianceOf(time) / mean ** 2;
  if (most === 1 || squaredCv <= 1 / most) return erlang(most, mean);
  const wholeShape = Math.round(1 / squaredCv);
  if (Math.abs(wholeShape * squaredCv - 1) < 1e-9) return erlang(wholeShape, mean);
  return squaredCv < 1 ? mixedErlang(mean, squaredCv) : twoPhaseCoxian(mean, squaredCv);
}

export function momentsOf(phases: Phase[]): { mean: number; variance: number } {
  let mean = 0;
  let secondMoment = 0;
  for (const { rate, onward } of phases.toReversed()) {
    secondMoment = 2 / rate ** 2 + onward * ((2 * mean) / rate + secondMoment);
    mean = 1 / rate + onward * mean;
  }
  return { mean, variance: secondMoment - mean ** 2 };
}

function erlang(shape: number, mean: number): Phase[] {
  return Array.from({ length: shape }, (_, phase) => ({ rate: shape / mean, onward: phase < shape - 1 ? 1 : 0 }));
}

/** A mixture of Erlang k − 1 and Erlang k with one rate, for 1/k < cv² < 1/(k − 1). */
function mixedErlang(mean: number, squaredCv: number): Phase[] {
  const k = Math.ceil(1 / squaredCv);
  const skipLast = (k * squaredCv - Math.sqrt(k * (1 + squaredCv) - k * k * squaredCv)) / (1 + squaredCv);
  const phases = erlang(k, (mean * k) / (k - skipLast));
  phases[k - 2].onward = 1 - skipLast;
  return phases;
}

/** Each phase contributes half of the mean. */
function twoPhaseCoxian(mean: number, squaredCv: number): Phase[] {
  return [
    { rate: 2 / mean, onward: 1 / (2 * squaredCv) },
    { rate: 1 / (mean * squaredCv), onward: 0 },
  ];
}
