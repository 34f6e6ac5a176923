import { sum } from '../statistics.js';

/** One stretch of a run. What is being estimated is the ratio of `above` to `below`. Plain JSON. */
export interface Stretch {
  above: number;
  below: number;
  /** The sums of `Luck`. */
  luck: number[];
}

/** It is added to the correlations' diagonal, so that sources which go together do not get vast opposite coefficients. */
const RIDGE = 1e-3;
/** A control that explains less than this share of the variance is not worth the degrees of freedom that it costs. */
const LEAST_EXPLAINED = 0.1;
/**
 * A sum whose mean lies more standard errors than this from 0 has not had its rare large draws yet, such as any failure.
 * Correcting for it would extrapolate.
 */
export const MOST_STANDARD_ERRORS = 6;

export interface Control {
  /** By run: what its luck is worth. It has the mean 0. */
  values: number[];
  /** The factor by which the error in the coefficients may raise a variance beyond what the runs show. */
  inflation: number;
}

/**
 * Combines the sources of chance into one control variate, by least squares on the stretches. Each run's coefficients
 * come from the other runs, so that no fit to its own noise makes the interval too narrow.
 */
export function fitControl(runs: Stretch[][]): Control | undefined {
  const stretches = runs.flat();
  const count = stretches.length;
  const ratio = sum(stretches.map(({ above }) => above)) / sum(stretches.map(({ below }) => below));
  const columns = stretches[0].luck.flatMap((_, source) => {
    const mean = sum(stretches.map(({ luck }) => luck[source])) / count;
    const spread = Math.sqrt(sum(stretches.map(({ luck }) => (luck[source] - mean) ** 2)) / count);
    const isUsable = spread < Infinity && Math.abs(mean) * Math.sqrt(count) < MOST_STANDARD_ERRORS * spread;
    return isUsable ? { source, mean, spread } : [];
  });
  const size = columns.length;
  // A row has the standardised sums, and last the error that they are to explain.
  const rowsByRun = runs.map((own) =>
    own.map(({ above, below, luck }) => [
      ...columns.map(({ source, mean, spread }) => (luck[source] - mean) / spread),
      above - ratio * below,
    ]),
  );
  const products = new Float64Array((size + 1) ** 2);
  for (const rows of rowsByRun) addProducts(products, rows, 1);
  for (let column = 0; column < size; column++) products[column * (size + 2)] += RIDGE * count;

  let unexplained = 0;
  const values = rowsByRun.map((rows, run) => {
    const coefficients = leastSquares(addProducts(products.slice(), rows, -1), size);
    for (const row of rows) unexplained += (row[size] - sum(coefficients.map((own, at) => own * row[at]))) ** 2;
    const worth = columns.map(({ source, spread }, at) => {
      return (coefficients[at] / spread) * sum(runs[run].map(({ luck }) => luck[source]));
    });
    return sum(worth);
  });
  const isUseful = unexplained < (1 - LEAST_EXPLAINED) * products[products.length - 1];
  return isUseful ? { values, inflation: 1 + size / count } : undefined;
}

/** Adds to the lower triangle of the rows' cross products. */
function addProducts(products: Float64Array, rows: number[][], times: number): Float64Array {
  for (const row of rows)
    for (let i = 0; i < row.length; i++)
      for (let k = 0; k <= i; k++) products[i * row.length + k] += times * row[i] * row[k];
  return products;
}

/** Solves the normal equations in place, by Cholesky's method. Their right side is the last row. */
function leastSquares(products: Float64Array, size: number): number[] {
  const width = size + 1;
  for (let i = 0; i <= size; i++) {
    for (let k = 0; k <= Math.min(i, size - 1); k++) {
      let rest = products[i * width + k];
      for (let j = 0; j < k; j++) rest -= products[i * width + j] * products[k * width + j];
      products[i * width + k] = k === i ? Math.sqrt(rest) : rest / products[k * width + k];
    }
  }
  const coefficients = new Array<number>(size).fill(0);
  for (let i = size - 1; i >= 0; i--) {
    let rest = products[size * width + i];
    for (let k = i + 1; k < size; k++) rest -= products[k * width + i] * coefficients[k];
    coefficients[i] = rest / products[i * width + i];
  }
  return coefficients;
}
