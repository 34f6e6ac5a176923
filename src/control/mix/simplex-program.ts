/** This share of the diagonal is added to it, so that dependent planes do not make the equations singular. */
const RIDGE = 1e-12;
const STEPS_PER_WEIGHT = 4;

/**
 * Minimises `linear`·w + ½ `scale` wᵀ`gram`w over weights that add up to one, by an active set method. A weight enters
 * only if its slope is lower than the others' by `accuracy`. `weights` is the start and the result.
 */
export function minimiseOnSimplex(
  weights: Float64Array,
  linear: Float64Array,
  gram: Float64Array[],
  scale: number,
  accuracy: number,
): void {
  let active = [...weights.keys()].filter((index) => weights[index] > 0);
  const curvature = (i: number, j: number) => scale * gram[i][j] * (i === j ? 1 + RIDGE : 1);
  for (let step = 0; step < STEPS_PER_WEIGHT * weights.length; step++) {
    const rows = active.map((i) => [...active.map((j) => curvature(i, j)), 1, -linear[i]]);
    const target = solveDense([...rows, [...active.map(() => 1), 0, 1]]);
    if (!target.every(Number.isFinite)) return;
    const reaches = active.map((i, at) => (target[at] < 0 ? weights[i] / (weights[i] - target[at]) : 1));
    const reach = Math.min(...reaches);
    active.forEach((i, at) => (weights[i] += reach * (target[at] - weights[i])));
    if (reach < 1) {
      weights[active[reaches.indexOf(reach)]] = 0;
      active = active.filter((i) => weights[i] > 0);
      continue;
    }
    const slopes = linear.map((own, i) => active.reduce((sum, j) => sum + curvature(i, j) * weights[j], own));
    const entering = slopes.indexOf(Math.min(...slopes));
    if (active.includes(entering) || slopes[entering] > slopes[active[0]] - accuracy) return;
    active.push(entering);
  }
}

/** Gauss-Jordan elimination with partial pivoting. The last entry of each row is its right-hand side. */
function solveDense(rows: number[][]): number[] {
  const size = rows.length;
  for (let column = 0; column < size; column++) {
    for (let row = column + 1; row < size; row++)
      if (Math.abs(rows[row][column]) > Math.abs(rows[column][column]))
        [rows[row], rows[column]] = [rows[column], rows[row]];
    const pivot = rows[column];
    for (const row of rows) {
      const factor = row === pivot ? 0 : row[column] / pivot[column];
      for (let i = column; i <= size; i++) row[i] -= factor * pivot[i];
    }
  }
  return rows.map((row, column) => row[size] / row[column]);
}
