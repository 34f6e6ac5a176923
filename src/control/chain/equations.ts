import type { Limits } from '../../logic/explore.js';
import { NO_DEPARTURE } from '../decision-process.js';
import { pushChain, sweepChain, type Chain } from './chain.js';
import { Elimination, fullBand, narrowBand, type Band } from './elimination.js';
import { dot, gmres } from './gmres.js';

const MOST_ROWS_ALWAYS_ELIMINATED = 80;
const MOST_ELIMINATION_WORK = 2e10;
const FIRST_TRY = { restart: 20, mostSteps: 240 };
const LAST_TRY = { restart: 150, mostSteps: 3000 };

/** Solves a policy's linear equations: by GMRES where that converges, and by elimination for stiff or slow chains. */
export class Equations {
  /** Chain entries touched so far, as a measure of effort that is the same on every machine. */
  work = 0;
  /** The chains of one model are alike, so GMRES is not tried again where it has failed. */
  private needsElimination = false;

  constructor(private readonly limits: Limits) {}

  /**
   * The x with x = sweep(rewards, x), up to a constant, to within the share `accuracy` of the rewards. Each departure
   * loses the share `leak` of the future. That makes the system regular even if the policy has several closed classes:
   * one that is worse than the others rises by a large but finite amount, and the next policy leaves it.
   */
  values(chain: Chain, rewards: Float64Array, leak: number, accuracy: number): Float64Array {
    const x = new Float64Array(chain.rows);
    const rhs = new Float64Array(chain.rows);
    sweepChain(chain, rewards, 0, x, rhs);
    // Adding the mean takes out the constant vector, which is nearly singular and of no interest.
    const apply = (vector: Float64Array, result: Float64Array) => {
      sweepChain(chain, null, 1 - leak, vector, result);
      const mean = sumOf(vector) / vector.length;
      for (let row = 0; row < vector.length; row++) result[row] = vector[row] - result[row] + mean;
    };
    const band = this.iterateOrChooseBand(chain, apply, centred(rhs), x, accuracy);
    return centred(band ? new Elimination(chain, band, leak).solve(rewards) : x);
  }

  /** The visits to each row per departure, all above zero. The chain must be one closed class. */
  visits(chain: Chain, accuracy = 1e-11): Float64Array {
    const uniform = new Float64Array(chain.rows).fill(1 / chain.rows);
    const entering = uniform.slice();
    let visits: Float64Array = new Float64Array(chain.rows);
    const apply = (vector: Float64Array, result: Float64Array) => {
      pushChain(chain, vector, visits, result);
      const mean = sumOf(vector) / vector.length;
      for (let row = 0; row < vector.length; row++) result[row] = vector[row] - result[row] + mean;
    };
    const band = this.iterateOrChooseBand(chain, apply, uniform, entering, accuracy);
    if (band) visits = new Elimination(chain, band, 0).stationary();
    else pushChain(chain, entering, visits, uniform);

    let departures = 0;
    for (let row = 0; row < chain.rows; row++) {
      visits[row] = Math.max(visits[row], 0);
      for (let entry = chain.first[row]; entry < chain.first[row + 1]; entry++) {
        if (chain.departure[entry] !== NO_DEPARTURE) departures += visits[row] * chain.probability[entry];
      }
    }
    for (let row = 0; row < chain.rows; row++) visits[row] = Math.max(visits[row] / departures, 1e-100);
    return visits;
  }

  /** Either leaves the best iterate in `x`, or returns the band in which to eliminate. */
  private iterateOrChooseBand(
    chain: Chain,
    apply: (vector: Float64Array, result: Float64Array) => void,
    rhs: Float64Array,
    x: Float64Array,
    accuracy: number,
  ): Band | undefined {
    const { memory, monitor } = this.limits;
    const iterate = ({ restart, mostSteps }: typeof FIRST_TRY) => {
      const vectors = Math.floor(memory.free / x.byteLength) - 6;
      const shouldStop = () => chain.rows > 1e4 && monitor.interruption() !== undefined;
      const residual = accuracy * Math.sqrt(dot(rhs, rhs));
      const result = gmres(apply, rhs, x, {
        residual,
        restart: Math.max(3, Math.min(restart, vectors)),
        mostSteps,
        shouldStop,
      });
      this.work += result.steps * (chain.target.length + (chain.rows * restart) / 4);
      return result.converged || shouldStop();
    };

    if (chain.rows <= MOST_ROWS_ALWAYS_ELIMINATED) return fullBand(chain);
    if (!this.needsElimination && iterate(FIRST_TRY)) return undefined;
    const band = 8 * (chain.target.length + 2 * chain.rows) < memory.free ? narrowBand(chain) : fullBand(chain);
    const work = chain.rows * band.width ** 2;
    const isAffordable = work <= MOST_ELIMINATION_WORK && 16 * chain.rows * band.width < memory.free;
    const isCheap = work < chain.rows * LAST_TRY.restart * LAST_TRY.mostSteps;
    this.needsElimination = isAffordable && (isCheap || this.needsElimination || !iterate(LAST_TRY));
    if (!isAffordable) iterate(LAST_TRY);
    if (this.needsElimination) this.work += work / 4;
    return this.needsElimination ? band : undefined;
  }
}

function sumOf(vector: Float64Array): number {
  let sum = 0;
  for (let i = 0; i < vector.length; i++) sum += vector[i];
  return sum;
}

function centred(vector: Float64Array): Float64Array {
  const mean = sumOf(vector) / vector.length;
  for (let i = 0; i < vector.length; i++) vector[i] -= mean;
  return vector;
}
