import type { Interval } from '../../report/figures.js';
import { ratioOf, studentT, sum } from '../statistics.js';
import { fitControl, MOST_STANDARD_ERRORS, type Stretch } from './regression.js';

const LEAST_RUNS = 16;

/**
 * Weights for independent runs, under which their luck sums to 0. To first order that is the method of control variates.
 * But the weights are positive and serve for every figure, so flows still balance and parts still add up.
 */
export interface Weighting {
  /** By run. Their mean is 1. */
  readonly weights: number[];
  /** The ratio of two weighted sums, with its 95% interval. */
  ratioOf(above: number[], below: number[]): Interval;
  /** By run: its own ratio, less what its luck explains. */
  ratiosByRun(above: number[], below: number[]): number[];
}

export function weightedSum(values: number[], weights: number[]): number {
  return values.reduce((total, value, run) => total + weights[run] * value, 0);
}

/**
 * The runs count alike if they are few, or if their luck explains little.
 * @param mostNarrowing No interval is narrower than that of the plain runs by more than this factor.
 */
export function weightingOf(runs: (Stretch[] | undefined)[], mostNarrowing: number): Weighting {
  const control = runs.length >= LEAST_RUNS && runs.every((own) => own !== undefined) ? fitControl(runs) : undefined;
  const scores = control && standardised(control.values);
  const weights = scores && tilted(scores);
  if (weights) return new Controlled(weights, scores, control.inflation, mostNarrowing);
  return {
    weights: runs.map(() => 1),
    ratioOf,
    ratiosByRun: (above, below) => above.map((value, run) => (below[run] > 0 ? value / below[run] : 0)),
  };
}

class Controlled implements Weighting {
  /** The scores about their mean. The sum of their squares is their number. */
  private readonly centred: number[];

  constructor(
    readonly weights: number[],
    scores: number[],
    private readonly inflation: number,
    private readonly mostNarrowing: number,
  ) {
    const mean = sum(scores) / scores.length;
    this.centred = scores.map((score) => score - mean);
  }

  ratioOf(above: number[], below: number[]): Interval {
    const plain = ratioOf(above, below);
    if (!(sum(below) > 0)) return plain;
    const { mean, errors } = this.fit(above, below);
    const count = errors.length;
    const standardError = Math.sqrt(sum(errors.map((error) => error ** 2))) / count;
    const halfWidth = Math.max(studentT(count - 2) * standardError, (plain.upper - plain.mean) / this.mostNarrowing);
    return { mean, lower: mean - halfWidth, upper: mean + halfWidth };
  }

  ratiosByRun(above: number[], below: number[]): number[] {
    if (!(sum(below) > 0)) return above.map(() => 0);
    const { mean, errors } = this.fit(above, below);
    const shift = mean - sum(errors) / errors.length;
    return errors.map((error) => error + shift);
  }

  /** The errors are what a straight line in the luck leaves, each scaled up for its own pull on that line. */
  private fit(above: number[], below: number[]): { mean: number; errors: number[] } {
    const { weights, centred, inflation } = this;
    const count = weights.length;
    const scale = weightedSum(below, weights) / count;
    const mean = weightedSum(above, weights) / count / scale;
    const deviations = above.map((value, run) => (value - mean * below[run]) / scale);
    const [level, slope] = [sum(deviations) / count, weightedSum(deviations, centred) / count];
    const errors = deviations.map((deviation, run) => {
      const leverage = Math.min(0.99, (1 + centred[run] ** 2) / count);
      return weights[run] * (deviation - level - slope * centred[run]) * Math.sqrt(inflation / (1 - leverage));
    });
    return { mean, errors };
  }
}

/** In units of their standard deviation. Undefined if their mean is too far from 0 to be put down to chance. */
function standardised(values: number[]): number[] | undefined {
  const mean = sum(values) / values.length;
  const spread = Math.sqrt(sum(values.map((value) => (value - mean) ** 2)) / values.length);
  const isPlausible = Math.abs(mean) * Math.sqrt(values.length) < MOST_STANDARD_ERRORS * spread;
  return isPlausible ? values.map((value) => value / spread) : undefined;
}

/** The weights of the form exp(tilt × score) that balance the scores, by Newton's method. Undefined if there are none. */
function tilted(scores: number[]): number[] | undefined {
  const squares = scores.map((score) => score ** 2);
  for (let [step, tilt] = [0, 0]; step < 30; step++) {
    const weights = scores.map((score) => Math.exp(tilt * score));
    const [total, imbalance] = [sum(weights), weightedSum(scores, weights)];
    if (Math.abs(imbalance) < 1e-10 * total) return weights.map((weight) => (weight * scores.length) / total);
    tilt -= imbalance / weightedSum(squares, weights);
  }
  return undefined;
}
