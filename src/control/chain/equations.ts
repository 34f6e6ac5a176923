import type { Limits } from '../../logic/explore.js';
import { NO_DEPARTURE } from '../../plant/table.js';
import type { Context } from '../../runtime/context.js';
import { pollingBy, type Spend } from '../../runtime/effort.js';
import { count } from '../../wording/numbers.js';
import { passOverChain, pushChain, type Chain } from './chain.js';
import { CompiledEquations, type LinearSystem } from './compiled-equations.js';
import { Elimination, fullBand, matrixLength, narrowBand, plainMatrix, type Band } from './elimination.js';
import { dot, gmres } from './gmres.js';

const MOST_ROWS_ALWAYS_ELIMINATED = 30;
const MOST_ELIMINATION_WORK = 5e10;
/** A shorter elimination is never interrupted. */
const LEAST_WORK_WATCHED = 2e8;
/** This many multiplications of an elimination cost one unit of effort, which is the time for one chain entry. */
const MULTIPLICATIONS_PER_ENTRY = 8;
const FIRST_TRY = { restart: 20, mostSteps: 240 };
const LAST_TRY = { restart: 150, mostSteps: 3000 };
/** The least number of vectors that must fit in memory, for the solve, its caller and a minimal GMRES basis. */
const LEAST_VECTORS = 10;

/** Solves a policy's linear equations: by a Krylov method where that converges, and by elimination for stiff or slow chains. */
export class Equations {
  /** The effort spent so far. */
  effort = 0;
  /** The chains of one model are alike, so iteration is not tried again where it has failed. */
  private needsElimination = false;
  private readonly compiled?: CompiledEquations;

  constructor(
    private readonly limits: Limits & Pick<Context, 'accelerator'>,
    private readonly spend: Spend = pollingBy(() => limits.monitor.throwIfInterrupted()),
  ) {
    this.compiled = limits.accelerator && new CompiledEquations(limits.accelerator.kernel, limits.memory);
  }

  /**
   * Solves x = pass(rewards, x) up to a constant, to the relative `accuracy`. Each departure discounts the future by
   * the share `leak`, which makes the system regular even if the policy has several closed classes. The values of a
   * worse class then rise by a large but finite amount, so the next policy leaves it. With `isOneClass`, only
   * elimination uses the leak.
   */
  values(chain: Chain, rewards: Float64Array, leak: number, accuracy: number, isOneClass = false): Float64Array {
    this.requireRoom(chain);
    const x = new Float64Array(chain.rows);
    const rhs = new Float64Array(chain.rows);
    passOverChain(chain, rewards, 0, x, rhs);
    const system = { chain, isTransposed: false, discount: isOneClass ? 1 : 1 - leak, rhs: centred(rhs) };
    const band = this.iterateOrChooseBand(system, x, accuracy);
    return centred(band ? this.eliminate(chain, band, leak).solve(rewards) : x);
  }

  /** The visits to each row per departure, all above zero. The chain must be one closed class. */
  visits(chain: Chain, accuracy = 1e-11, guess?: Float64Array): Float64Array {
    this.requireRoom(chain);
    const uniform = new Float64Array(chain.rows).fill(1 / chain.rows);
    const entering = (guess && enteringAfter(chain, guess)) ?? uniform.slice();
    const band = this.iterateOrChooseBand({ chain, isTransposed: true, discount: 1, rhs: uniform }, entering, accuracy);
    const visits = band ? this.eliminate(chain, band, 0).stationary() : new Float64Array(chain.rows);
    if (!band) pushChain(chain, entering, visits, uniform);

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

  private requireRoom({ rows }: Chain): void {
    this.limits.memory.require(8 * LEAST_VECTORS * rows, () => `The ${count(rows)} equations of a policy`);
  }

  private eliminate(chain: Chain, band: Band, leak: number): Elimination {
    const length = matrixLength(chain, band);
    const compiled = band.width > MOST_ROWS_ALWAYS_ELIMINATED && this.compiled?.matrix(length);
    this.effort += (chain.rows * band.width ** 2) / MULTIPLICATIONS_PER_ENTRY + 8 * length;
    const { entries, addMultiple } = compiled || plainMatrix(length);
    const watched: typeof addMultiple = (sum, factor, from, width) => {
      this.spend(width / MULTIPLICATIONS_PER_ENTRY);
      addMultiple(sum, factor, from, width);
    };
    const isLong = chain.rows * band.width ** 2 > LEAST_WORK_WATCHED;
    return new Elimination(chain, band, leak, { entries, addMultiple: isLong ? watched : addMultiple });
  }

  /** Either leaves the best iterate in `x`, or returns the band in which to eliminate. */
  private iterateOrChooseBand(system: LinearSystem, x: Float64Array, accuracy: number): Band | undefined {
    const { memory } = this.limits;
    const { chain } = system;
    if (chain.rows <= MOST_ROWS_ALWAYS_ELIMINATED) return fullBand(chain);
    if (!this.needsElimination && this.iterate(system, x, accuracy, FIRST_TRY, true)) return undefined;
    const band = 8 * (chain.target.length + 2 * chain.rows) < memory.free ? narrowBand(chain) : fullBand(chain);
    const work = chain.rows * band.width ** 2;
    const isAffordable =
      work <= MOST_ELIMINATION_WORK && 8 * (matrixLength(chain, band) + 8 * chain.rows) < memory.free;
    const isCheap = work < MULTIPLICATIONS_PER_ENTRY * LAST_TRY.mostSteps * chain.target.length;
    const iterate = (mayCompile: boolean) => this.iterate(system, x, accuracy, LAST_TRY, mayCompile);
    this.needsElimination = isAffordable && (isCheap || this.needsElimination || !iterate(true));
    // GMRES is slower, but cannot break down.
    if (!isAffordable && !iterate(true) && this.compiled) iterate(false);
    return this.needsElimination ? band : undefined;
  }

  /** Returns true if the iteration has converged or was interrupted. */
  private iterate(
    system: LinearSystem,
    x: Float64Array,
    accuracy: number,
    effort: typeof FIRST_TRY,
    mayCompile: boolean,
  ) {
    const { memory } = this.limits;
    const { chain, rhs } = system;
    const onStep = () => this.spend(chain.target.length + 3 * chain.rows);
    const target = { residual: accuracy * Math.sqrt(dot(rhs, rhs)), mostSteps: effort.mostSteps, onStep };
    const compiled = mayCompile && this.compiled?.solve(system, x, target, LEAST_VECTORS * x.byteLength);
    const restart = Math.max(3, Math.min(effort.restart, Math.floor(memory.free / x.byteLength) - 7));
    const { converged, steps } = compiled || gmres(operatorOf(system), rhs, x, { ...target, restart });
    this.effort += (steps + 20) * (chain.target.length + 3 * chain.rows);
    return converged;
  }
}

/** Adding the mean deflates the constant vector, along which the system is nearly singular. Only differences matter. */
function operatorOf({ chain, isTransposed, discount }: LinearSystem) {
  const visits = new Float64Array(isTransposed ? chain.rows : 0);
  return (vector: Float64Array, result: Float64Array) => {
    if (isTransposed) pushChain(chain, vector, visits, result);
    else passOverChain(chain, null, discount, vector, result);
    const mean = sumOf(vector) / vector.length;
    for (let row = 0; row < vector.length; row++) result[row] = vector[row] - result[row] + mean;
  };
}

/** Where the departures from these visits lead, as a distribution. Undefined if there are none. */
function enteringAfter({ rows, first, target, probability, departure }: Chain, visits: Float64Array) {
  const entering = new Float64Array(rows);
  for (let row = 0, entry = 0; row < rows; row++) {
    for (const end = first[row + 1]; entry < end; entry++)
      if (departure[entry] !== NO_DEPARTURE) entering[target[entry]] += visits[row] * probability[entry];
  }
  const total = sumOf(entering);
  for (let row = 0; row < rows; row++) entering[row] /= total;
  return total > 1e-3 ? entering : undefined;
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
