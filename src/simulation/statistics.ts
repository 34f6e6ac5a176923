import type { Interval } from '../report/simulate.js';

/** The 97.5% point of Student's t for 1 to 4 degrees of freedom, where the series below is too coarse. */
const FEW_DEGREES = [12.7062, 4.3027, 3.1824, 2.7764];
/** The same point of the normal distribution. */
export const Z = 1.959964;

export function studentT(degrees: number): number {
  // Fisher's expansion about the normal distribution.
  const terms = [
    Z,
    (Z ** 3 + Z) / 4,
    (5 * Z ** 5 + 16 * Z ** 3 + 3 * Z) / 96,
    (3 * Z ** 7 + 19 * Z ** 5 + 17 * Z ** 3 - 15 * Z) / 384,
  ];
  return FEW_DEGREES[degrees - 1] ?? sum(terms.map((term, power) => term / degrees ** power));
}

export function sum(values: readonly number[]): number {
  return values.reduce((total, value) => total + value, 0);
}

/** The ratio of two means over at least two independent pairs, with its 95% interval. */
export function ratioOf(above: number[], below: number[]): Interval {
  const count = above.length;
  const scale = sum(below) / count;
  if (!(scale > 0)) return { mean: 0, lower: 0, upper: 0 };
  const mean = sum(above) / count / scale;
  const variance = sum(above.map((value, i) => ((value - mean * below[i]) / scale) ** 2)) / (count - 1);
  const halfWidth = studentT(count - 1) * Math.sqrt(variance / count);
  return { mean, lower: mean - halfWidth, upper: mean + halfWidth };
}

/** The same over the runs that both have, by their numbers. Undefined if there are fewer than two. */
export function pairedRatioOf(above: Map<number, number>, below: Map<number, number>): Interval | undefined {
  const shared = [...above.keys()].filter((number) => below.has(number));
  const valuesOf = (own: Map<number, number>) => shared.flatMap((number) => own.get(number) ?? []);
  return shared.length < 2 ? undefined : ratioOf(valuesOf(above), valuesOf(below));
}

export function meanWithInterval(values: number[]): Interval {
  return ratioOf(
    values,
    values.map(() => 1),
  );
}

/** The half-width as a share of the mean; 1 for a mean of 0, of which nothing is known. */
export function precisionOf({ mean, upper }: Interval): number {
  return mean > 0 ? (upper - mean) / mean : 1;
}
