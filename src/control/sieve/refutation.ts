import type { Monitor } from '../../runtime/monitor.js';
import type { Machine } from '../kernel/machine.js';
import * as S from '../kernel/sieve-layout.js';
import type { PlantProcess } from '../process/plant-process.js';
import { housed } from './housing.js';
import { wholeGraphOf } from './whole-graph.js';

/** Less than a full step, so that periodic chains settle. */
const DAMPING = 0.9;
const PASSES_FOR_START = 10;
/** A bound can stand still for some passes, until the loss of a route is felt at every node. */
const PASSES = { least: 6, most: 40 };
/** The passes end once the bound would need more than this many to reach zero, at its pace over the last two. */
const MOST_PASSES_AHEAD = 10;
/** A bound that is above zero by less than this share of the reward gets one more pass, to serve for runners-up too. */
const MARGIN = 0.01;

/** What a departure earns: `mean`, and by process an offset. A setback earns nothing. */
export interface Rewards {
  mean: number;
  offsets: number[];
}

/**
 * Value iteration on a selection's part of the whole graph, with the sole aim of showing that no policy earns its time.
 * Its outcome does not depend on earlier calls.
 */
export class Refutation {
  /** By move, and once more for what the plant does by itself: 1 if the selection has it. */
  readonly isKept: Uint8Array;
  private readonly machine: Machine;
  private readonly targets: number;
  private readonly longestWay: number;
  /** What rounding can add to a pass's result, as a share of the largest value. The odds here are rounded once more. */
  private readonly rounding: number;
  private largestReward = 0;
  /** The rewards under which the start values were found. */
  private start?: string;

  constructor(process: PlantProcess, kernel: WebAssembly.Module, monitor: Monitor) {
    const [whole, moves] = [wholeGraphOf(process, monitor), process.plant.moves.length];
    this.machine = housed(whole, kernel, moves, process.processes);
    this.targets = whole.targets;
    this.longestWay = whole.longestWay;
    this.rounding = 2 * process.rounding;
    this.isKept = new Uint8Array(this.machine.memory.buffer, this.wordAt(S.IS_KEPT), moves + 1);
  }

  /** Finds the values of the whole plant, from which a selection's passes may start. It overwrites `isKept`. */
  prepareStart({ mean, offsets }: Rewards, monitor: Monitor): void {
    // The values hardly depend on the mean, which changes with every cutoff.
    const rewards = { mean: Number(mean.toPrecision(2)), offsets };
    const key = [rewards.mean, ...offsets].join();
    if (this.start === key) return;
    this.start = undefined;
    this.isKept.fill(1);
    this.begin(rewards, false);
    for (let pass = 0; pass < PASSES_FOR_START; pass++) this.step(monitor);
    const values = this.wordAt(S.VALUES) / 8;
    this.machine.numbers.copyWithin(this.wordAt(S.START_VALUES) / 8, values, values + this.targets);
    this.start = key;
  }

  /** A lower bound on the time from one landing to the next, less the reward. The passes end once it is above 0. */
  leastCost(rewards: Rewards, isWarm: boolean, monitor: Monitor): { least: number; nodes: number; passes: number } {
    this.begin(rewards, isWarm);
    let [least, before, earlier, passes] = [-Infinity, -Infinity, -Infinity, 0];
    while (least < MARGIN * rewards.mean && before < 0 && passes < PASSES.most) {
      const isSlow = (MOST_PASSES_AHEAD * (least - earlier)) / 2 < -least;
      // The mean gain nears the least cost sooner than the bound does.
      const isPromising = this.machine.numbers[S.MEAN_GAIN / 8] > 0;
      if (isSlow && passes >= (isPromising ? 2 : 1) * PASSES.least) break;
      earlier = before;
      before = least;
      least = Math.max(least, this.step(monitor));
      passes++;
    }
    return { least, nodes: this.wordAt(S.NODES_KEPT), passes };
  }

  private begin({ mean, offsets }: Rewards, isWarm: boolean): void {
    const { numbers, exports } = this.machine;
    const rewards = offsets.map((offset) => mean + offset);
    numbers.set(rewards, this.wordAt(S.REWARDS) / 8);
    this.largestReward = Math.max(...rewards.map(Math.abs));
    exports.restrictSieve();
    exports.startSieve(isWarm);
  }

  /** Makes a pass, and returns the lower span bound. */
  private step(monitor: Monitor): number {
    const { numbers, exports } = this.machine;
    monitor.throwIfInterrupted();
    exports.stepSieve(DAMPING);
    if (!Number.isFinite(numbers[S.MEAN_GAIN / 8])) return -Infinity;
    const largest = numbers[S.LARGEST_VALUE / 8] + this.largestReward + this.longestWay;
    return numbers[S.LEAST_GAIN / 8] - this.rounding * largest;
  }

  private wordAt(address: number): number {
    return this.machine.words[address / 4];
  }
}
