import { netCost, type Yield } from '../iteration/column.js';
import { minimiseOnSimplex } from './simplex-program.js';

/** The first guess of how much a product's share grows, relatively, when its multiplier grows by one time per departure. */
const ELASTICITY = 5;
/** Powell's damping: one step changes the curvature in its direction by at most this factor. */
const MOST_CHANGE = 4;
const LONGEST_STRETCH = 2048;

interface Trial {
  multipliers: number[];
  /** By product: how far the share of the best column there lies above the mix. */
  excess: number[];
}

/**
 * Chooses multipliers by a proximal bundle method with a BFGS metric. The Lagrangian bound is a concave function of
 * the multipliers, and each column is a plane above it. The master's duals jump to wherever the planes are highest,
 * which in many dimensions is far from the optimum. Here a step from the best trial so far is charged for the curvature
 * that the trials have shown.
 */
export class Bundle {
  private readonly columns: Yield[];
  private readonly trials: Trial[] = [];
  /** The inverse of the curvature: how far the multipliers must fall to remove an excess. */
  private inverse: number[][] = [];
  /** The trial from which the last step was taken, and the change of the excess that the metric expected of it. */
  private lastStep?: { from: Trial; expected: number[] };

  constructor(
    private readonly mix: number[],
    starts: Yield[],
  ) {
    this.columns = starts.map(({ time, shares }) => ({ time, shares }));
  }

  get steps(): number {
    return this.trials.length;
  }

  /** The best trial's multipliers. */
  get centre(): number[] {
    return this.best().multipliers;
  }

  /** What the known columns allow the Lagrangian bound to be under these multipliers. */
  ceilingAt(multipliers: ArrayLike<number>): number {
    const earned = -netCost({ time: 0, shares: this.mix }, multipliers);
    return earned + Math.min(...this.columns.map((column) => netCost(column, multipliers)));
  }

  /** Takes the columns that were found under these multipliers. */
  noteTrial(multipliers: number[], found: Yield[]): void {
    this.columns.push(...found.map(({ time, shares }) => ({ time, shares })));
    const best = this.columns.reduce((a, b) => (netCost(b, multipliers) < netCost(a, multipliers) ? b : a));
    const trial = { multipliers, excess: this.excessOf(best) };
    if (this.trials.length === 0)
      this.inverse = this.mix.map((share, row) =>
        this.mix.map((_, column) => (row === column && share > 0 ? best.time / (ELASTICITY * share) : 0)),
      );
    if (this.lastStep) this.learn(this.lastStep.from, trial, this.lastStep.expected);
    this.trials.push(trial);
  }

  /**
   * The next multipliers. The step is made longer until the ceiling rises by `leastRise`. As under the master's duals,
   * the best column has a net cost of zero, which matters where setbacks earn nothing.
   */
  step(leastRise: number): number[] {
    const from = this.best();
    const costs = this.columns.map((column) => netCost(column, from.multipliers));
    const least = Math.min(...costs);
    const errors = Float64Array.from(costs, (cost) => cost - least);
    const excesses = this.columns.map((column) => this.excessOf(column));
    const falls = excesses.map((excess) => this.fallFor(excess));
    const gram = excesses.map((excess) => Float64Array.from(falls, (fall) => dot(excess, fall)));
    const weights = new Float64Array(costs.length);
    weights[costs.indexOf(least)] = 1;
    const byProduct = this.mix.map((_, product) => excesses.map((excess) => excess[product]));
    const ceiling = this.ceilingAt(from.multipliers);
    for (let stretch = 1; ; stretch *= 2) {
      minimiseOnSimplex(weights, errors, gram, stretch, Math.max(leastRise / 50, 1e-10 * ceiling));
      const expected = byProduct.map((own) => -stretch * dot(weights, own));
      const multipliers = this.fallFor(expected).map((change, product) => from.multipliers[product] + change);
      if (leastRise > 0 && this.ceilingAt(multipliers) - ceiling < leastRise && stretch < LONGEST_STRETCH) continue;
      this.lastStep = { from, expected };
      const level = Math.min(...this.columns.map((column) => netCost(column, multipliers)));
      return multipliers.map((multiplier) => multiplier + level);
    }
  }

  private best(): Trial {
    const ceilings = this.trials.map(({ multipliers }) => this.ceilingAt(multipliers));
    return this.trials[ceilings.lastIndexOf(Math.max(...ceilings))];
  }

  private excessOf({ shares }: Yield): number[] {
    return this.mix.map((share, product) => shares[product] - share);
  }

  private fallFor(excess: number[]): number[] {
    return this.inverse.map((row) => dot(row, excess));
  }

  private learn(from: Trial, to: Trial, expected: number[]): void {
    const step = to.multipliers.map((multiplier, product) => multiplier - from.multipliers[product]);
    let change = to.excess.map((excess, product) => excess - from.excess[product]);
    const [seen, foreseen] = [dot(step, change), dot(step, expected)];
    if (!(foreseen > 0)) return;
    const credited = Math.min(MOST_CHANGE * foreseen, Math.max(foreseen / MOST_CHANGE, seen));
    if (credited !== seen) {
      const trust = (credited - foreseen) / (seen - foreseen);
      change = change.map((own, product) => trust * own + (1 - trust) * expected[product]);
    }
    const fall = this.fallFor(change);
    const along = 1 + dot(change, fall) / credited;
    this.inverse = this.inverse.map((row, i) =>
      row.map((entry, j) => entry + (along * step[i] * step[j] - fall[i] * step[j] - step[i] * fall[j]) / credited),
    );
  }
}

function dot(a: ArrayLike<number>, b: ArrayLike<number>): number {
  let sum = 0;
  for (let i = 0; i < a.length; i++) sum += a[i] * b[i];
  return sum;
}
