import type { Monitor } from '../../runtime/monitor.js';
import { Restriction } from './restriction.js';
import type { WholeGraph } from './whole-graph.js';

/** Less than a full step, so that periodic chains settle. */
const TT = process.env.T;
const DAMPING = 0.9;
const PASSES_FOR_START = 10;
/** A bound can stand still for some passes, until the loss of a route is felt at every node. */
const PASSES = { least: 6, most: 40 };
/** The passes end once the bound would need more than this many to reach zero, at its pace over the last two. */
const MOST_PASSES_AHEAD = 10;

/** What a departure earns: `mean`, and by process an offset. A setback earns nothing. */
export interface Rewards {
  mean: number;
  offsets: number[];
}

/**
 * Value iteration on a selection's part of the whole graph, with the sole aim of showing that no policy earns its time.
 * It starts from the values of the whole plant, and its outcome does not depend on earlier calls.
 */
export class Refutation {
  readonly part: Restriction;
  passes = 0;
  /** No node's value exceeds the landings' by more than this. */
  private readonly longestWay: number;
  /** The mean of the last pass's gains. It nears the least cost sooner than their minimum, but proves nothing. */
  private meanGain = 0;
  private start?: { key: string; values: Float64Array };

  /** @param rounding What rounding can add to a pass's result, as a share of the largest value. */
  constructor(
    whole: WholeGraph,
    private readonly rounding: number,
  ) {
    const longestWait = whole.time.reduce((most, time) => (time > most && time < Infinity ? time : most), 0);
    this.longestWay = longestWait * (1 + whole.level.reduce((most, level) => Math.max(most, level)));
    this.part = new Restriction(whole);
  }

  /** A lower bound on the time from one landing to the next, less the reward. The passes end once it is 0 or more. */
  leastCost(isKept: Uint8Array, rewards: Rewards, monitor: Monitor): number {
    const [start, earned] = [this.startFor(isKept.length, rewards, monitor), byProcess(rewards)];
    this.part.restrictTo(isKept);
    this.part.takeValues(start);
    let [least, before, earlier] = [-Infinity, -Infinity, -Infinity];
    for (this.passes = 0; least < 0 && this.passes < PASSES.most; this.passes++) {
      const isSlow = (MOST_PASSES_AHEAD * (least - earlier)) / 2 < -least;
      if (isSlow && this.passes >= (this.meanGain < 0 ? PASSES.least : 2 * PASSES.least)) break;
      monitor.throwIfInterrupted();
      [earlier, before, least] = [before, least, Math.max(least, this.step(earned))];
      if (TT) console.log('             ', this.passes, (least/rewards.mean).toFixed(4), (this.meanGain/rewards.mean).toFixed(4));
    }
    return least;
  }

  private startFor(moves: number, { mean, offsets }: Rewards, monitor: Monitor): Float64Array {
    // The values hardly depend on the mean, which changes with every cutoff.
    const earned = byProcess({ mean: Number(mean.toPrecision(2)), offsets });
    const key = earned.join();
    if (this.start?.key === key) return this.start.values;
    this.part.restrictTo(new Uint8Array(moves).fill(1));
    this.part.values.fill(0);
    for (let pass = 0; pass < PASSES_FOR_START; pass++) {
      monitor.throwIfInterrupted();
      this.step(earned);
    }
    return (this.start = { key, values: this.part.values.slice() }).values;
  }

  /** Makes a pass, moves the values on, and returns the lower span bound. */
  private step(earned: Float64Array): number {
    this.part.pass();
    const { values, landings, landing, landingNode, landingProcess } = this.part;
    let least = Infinity;
    let largest = 0;
    let sum = 0;
    for (let i = 0; i < landings; i++) {
      const value = values[landing[i]];
      const reward = earned[landingProcess[i]];
      const gain = values[landingNode[i]] - reward - value;
      const size = Math.abs(value) + Math.abs(reward);
      if (gain < least) least = gain;
      if (size > largest) largest = size;
      sum += gain;
      values[landing[i]] = value + DAMPING * gain;
    }
    this.meanGain = sum / landings;
    return Number.isFinite(sum) ? least - this.rounding * (largest + this.longestWay) : -Infinity;
  }
}

function byProcess({ mean, offsets }: Rewards): Float64Array {
  return Float64Array.from([...offsets.map((offset) => mean + offset), 0]);
}
