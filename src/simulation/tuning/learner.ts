import { type Move } from '../../plant/moves.js';
import { OUTSIDE } from '../../plant/stages.js';
import type { Floor } from '../../policy/policy.js';
import { StatusCounts } from '../../policy/value/quadratic.js';
import { ValuePolicy, type ValueWeights } from '../../policy/value/value-policy.js';
import type { Random } from '../random.js';
import type { Guide } from './guide.js';

/** The learner records this many waits, and then learns from them in reverse order. */
const STRETCH = 64;
/** The λ of TD(λ). */
const TRACE_DECAY = 0.6;
/** The throughput is a mean over about this many stretches. */
const MEMORY = 50;
const PRICE_STEP = 0.01;

/**
 * Fits the value of waiting in a state by average-reward TD(λ), while following that value with some exploration noise.
 * A load earns its price, so a job's value is minus the work that it still needs.
 */
export class Learner extends ValuePolicy {
  /** The share of each error that is corrected. */
  step = 0;
  /** The scale of the exploration noise. */
  temperature = 0;
  private readonly states: StatusCounts[];
  /** By wait: what was earned, and how long it took, until the next wait. */
  private readonly earned = new Float64Array(STRETCH);
  private readonly lasted = new Float64Array(STRETCH);
  private readonly errors = new Float64Array(STRETCH);
  private waits = 0;
  private since = 0;
  private recent = { loads: 0, time: 0, leverage: 0 };
  /**
   * The rate of each stage, if all times are exponential. The expected length of a wait then replaces the observed one,
   * which is noisier.
   */
  private readonly rates: Float64Array | undefined;

  constructor(
    guide: Guide,
    private readonly random: Random,
    mostJobs: number,
  ) {
    super(guide.layout, { ...firstGuess(guide), mostJobs });
    const { plant, means } = guide.layout;
    this.states = Array.from({ length: STRETCH }, () => new StatusCounts(2 * plant.stages.length));
    const isMemoryless =
      plant.changes.length === 0 &&
      plant.stages.every(
        ({ time, downs }) => downs.length === 0 && (time?.kind === 'exponential' || time?.kind === 'instant'),
      );
    this.rates = isMemoryless ? means.map((mean) => (mean > 0 ? 1 / mean : 0)) : undefined;
  }

  policy(): ValueWeights {
    return { kind: 'value', ...this.value.weights(), prices: [...this.prices], mostJobs: this.mostJobs };
  }

  override decide(floor: Floor): Move | null {
    const move = super.decide(floor);
    if (!move) this.noteWait(floor);
    else if (move.from === OUTSIDE && this.waits > 0) {
      this.earned[this.waits - 1] += this.earnings[move.process];
      this.recent.loads++;
    }
    return move;
  }

  scrapped(process: number): void {
    if (this.waits === 0) return;
    this.earned[this.waits - 1] -= this.earnings[process];
    this.recent.loads--;
  }

  protected override noise(): number {
    return this.temperature * this.random.exponential();
  }

  private noteWait(floor: Floor): void {
    const { states, rates } = this;
    if (this.waits > 0 && !rates) this.lasted[this.waits - 1] = floor.now - this.since;
    if (this.waits === STRETCH) this.learn(floor);
    const state = states[this.waits];
    state.read(floor);
    if (rates) {
      let rate = 0;
      for (let i = 0; i < floor.occupiedCount; i++) {
        const stage = floor.occupied[i];
        rate += (floor.jobs[stage] - floor.finished[stage]) * rates[stage];
      }
      this.lasted[this.waits] = 1 / rate;
    }
    this.earned[this.waits++] = 0;
    this.since = floor.now;
  }

  private learn(floor: Floor): void {
    const { states, earned, lasted, errors, value, recent, prices, earnings } = this;
    recent.time += lasted.reduce((sum, time) => sum + time);
    const throughput = recent.time > 0 ? recent.loads / recent.time : 0;
    recent.loads *= 1 - 1 / MEMORY;
    recent.time *= 1 - 1 / MEMORY;

    this.state.read(floor);
    let ahead = value.of(this.state);
    let [error, meanError, leverage] = [0, 0, 0];
    for (let wait = STRETCH - 1; wait >= 0; wait--) {
      const believed = value.of(states[wait]);
      errors[wait] = error = earned[wait] - throughput * lasted[wait] + ahead - believed + TRACE_DECAY * error;
      ahead = believed;
      meanError += error / STRETCH;
      leverage += states[wait].leverage() / STRETCH;
    }
    // Only differences of value matter. An error common to all states would make the weights drift.
    recent.leverage = Math.max(leverage, recent.leverage * (1 - 1 / MEMORY));
    for (let wait = 0; wait < STRETCH; wait++)
      value.raise(states[wait], (this.step * (errors[wait] - meanError)) / recent.leverage);
    for (let process = 0; process < prices.length; process++)
      prices[process] += PRICE_STEP * (earnings[process] - prices[process]);
    this.waits = 0;
  }
}

/**
 * Takes the first weights from the fluid prices. A job still needs the cheapest way to the exit, and an operation that
 * has begun counts as half done.
 */
function firstGuess({ layout: { plant }, costs, costsToExit }: Guide): Omit<ValueWeights, 'mostJobs'> {
  const { mix, processes } = plant.system;
  const cheapest = processes.map((_, process) =>
    plant.stages.reduce(
      (least, stage, index) =>
        stage.isSource && stage.process === process ? Math.min(least, costsToExit[index]) : least,
      Infinity,
    ),
  );
  const typical = mix
    ? plant.processes.reduce((sum, process) => sum + mix[process] * cheapest[process], 0)
    : Math.min(...cheapest);
  const singles = [...costsToExit].flatMap((cost, stage) => [
    (costs[stage] / 2 - cost) / typical,
    (costs[stage] - cost) / typical,
  ]);
  return {
    kind: 'value',
    singles,
    pairs: new Array<number>((singles.length * (singles.length + 1)) / 2).fill(0),
    prices: cheapest.map((cost, process) => (mix?.[process] ? cost / typical : 1)),
  };
}
