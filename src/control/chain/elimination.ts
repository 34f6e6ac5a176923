import { NO_DEPARTURE } from '../../plant/table.js';
import type { Chain } from './chain.js';
import type { Matrix } from './compiled-equations.js';

/** An order of the rows in which every entry stays within `width` of the diagonal. */
export interface Band {
  positionOf: Int32Array;
  width: number;
}

export function fullBand(chain: Chain): Band {
  return { positionOf: new Int32Array(chain.rows).map((_, row) => row), width: chain.rows - 1 };
}

/**
 * Orders the rows breadth first from a peripheral one, as in the Cuthill-McKee algorithm. Long buffers give narrow
 * bands.
 */
export function narrowBand({ rows, first, target }: Chain): Band {
  const eachEntry = (visit: (row: number, other: number) => void) => {
    for (let row = 0; row < rows; row++)
      for (let entry = first[row]; entry < first[row + 1]; entry++) visit(row, target[entry]);
  };
  const start = new Int32Array(rows + 1);
  eachEntry((row, other) => {
    start[row]++;
    start[other]++;
  });
  for (let row = 0; row < rows; row++) start[row + 1] += start[row];
  const neighbours = new Int32Array(2 * target.length);
  eachEntry((row, other) => {
    neighbours[--start[row]] = other;
    neighbours[--start[other]] = row;
  });

  const [positionOf, order] = [new Int32Array(rows), new Int32Array(rows)];
  for (let round = 0, root = 0; round < 3; round++, root = order[rows - 1]) {
    positionOf.fill(-1);
    for (let placed = 0, next = 0, unplaced = 0; next < rows; next++) {
      if (next === placed) {
        while (positionOf[root] >= 0) root = unplaced++;
        order[(positionOf[root] = placed++)] = root;
      }
      for (let i = start[order[next]]; i < start[order[next] + 1]; i++) {
        if (positionOf[neighbours[i]] < 0) order[(positionOf[neighbours[i]] = placed++)] = neighbours[i];
      }
    }
  }
  let width = 0;
  eachEntry((row, other) => (width = Math.max(width, Math.abs(positionOf[row] - positionOf[other]))));
  return { positionOf, width };
}

export function matrixLength({ rows }: Chain, { width }: Band): number {
  return rows * (2 * width + 1);
}

export function plainMatrix(length: number): Matrix {
  const entries = new Float64Array(length);
  return {
    entries,
    addMultiple(sum, factor, from, count) {
      for (let i = 0; i < count; i++) entries[sum + i] += factor * entries[from + i];
    },
  };
}

/**
 * Gaussian elimination in the manner of Grassmann, Taksar and Heyman (1985): each pivot is the sum of what leaves its row,
 * so nothing is subtracted, and stiff rates cost no accuracy.
 */
export class Elimination {
  /** Entry (i, j) stands at `i * stride + j + width`. Below the diagonal it becomes the multiplier. */
  private readonly matrix: Float64Array;
  private readonly pivots: Float64Array;
  private readonly stride: number;

  /** @param leak The share of each departure's probability that is lost. */
  constructor(
    private readonly chain: Chain,
    private readonly band: Band,
    leak: number,
    { entries, addMultiple }: Matrix,
  ) {
    const { positionOf, width } = band;
    this.stride = 2 * width;
    this.matrix = entries;
    this.pivots = new Float64Array(chain.rows);
    for (let row = 0; row < chain.rows; row++) {
      for (let entry = chain.first[row]; entry < chain.first[row + 1]; entry++) {
        const lost = chain.departure[entry] === NO_DEPARTURE ? 0 : leak * chain.probability[entry];
        this.pivots[positionOf[row]] += lost;
        this.matrix[positionOf[row] * this.stride + positionOf[chain.target[entry]] + width] +=
          chain.probability[entry] - lost;
      }
    }
    this.factorise(addMultiple);
  }

  /** Solves x = rewards + P x. The leak must be above zero, or the system is singular. */
  solve(rewards: Float64Array): Float64Array {
    const { matrix, stride, pivots } = this;
    const { positionOf, width } = this.band;
    const x = new Float64Array(pivots.length);
    rewards.forEach((reward, row) => (x[positionOf[row]] = reward));
    for (let i = 0; i < x.length; i++) {
      for (let k = Math.max(0, i - width); k < i; k++) x[i] += matrix[i * stride + k + width] * x[k];
    }
    for (let k = x.length - 1; k >= 0; k--) {
      for (let j = k + 1; j < this.endOf(k); j++) x[k] += matrix[k * stride + j + width] * x[j];
      x[k] /= pivots[k];
    }
    return rewards.map((_, row) => x[positionOf[row]]);
  }

  /** Returns the stationary distribution, up to a factor. The chain must be one closed class, and the leak zero. */
  stationary(): Float64Array {
    const { positionOf, width } = this.band;
    const visits = new Float64Array(this.chain.rows);
    visits[visits.length - 1] = 1;
    for (let k = visits.length - 2; k >= 0; k--) {
      for (let i = k + 1; i < this.endOf(k); i++) visits[k] += visits[i] * this.matrix[i * this.stride + k + width];
      const scale = visits[k];
      if (scale > 1e50) for (let i = k; i < visits.length; i++) visits[i] /= scale;
    }
    return visits.map((_, row) => visits[positionOf[row]]);
  }

  private factorise(addMultiple: Matrix['addMultiple']): void {
    const { matrix, stride, pivots } = this;
    const { width } = this.band;
    for (let k = 0; k < pivots.length; k++) {
      const [pivotRow, end, lost] = [k * stride + width, this.endOf(k), pivots[k]];
      // Near the ends of the order the band is narrower, so trailing zeros are skipped.
      let filled = end;
      while (filled > k + 1 && matrix[pivotRow + filled - 1] === 0) filled--;
      for (let j = k + 1; j < filled; j++) pivots[k] += matrix[pivotRow + j];
      pivots[k] = Math.max(pivots[k], 1e-200);
      for (let i = k + 1; i < end; i++) {
        const row = i * stride + width;
        if (matrix[row + k] === 0) continue;
        const factor = (matrix[row + k] /= pivots[k]);
        pivots[i] += factor * lost;
        addMultiple(row + k + 1, factor, pivotRow + k + 1, filled - k - 1);
      }
    }
  }

  private endOf(k: number): number {
    return Math.min(this.pivots.length, k + this.band.width + 1);
  }
}
