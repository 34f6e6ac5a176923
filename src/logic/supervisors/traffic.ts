import { addNeeds, fits, type Jobs } from '../../plant/moves.js';
import type { Plant } from '../../plant/plant.js';
import { count } from '../../wording/numbers.js';
import type { Limits } from '../explore.js';
import type { Refuges } from './refuges.js';
import { WaysOut } from './ways-out.js';

/** A few jobs in a large plant: the stage of each, in rising order. */
export type Traffic = number[];

interface Advance {
  from: number;
  to: number;
  /** How many fewer jobs want the place that it takes than the one that it leaves. */
  relief: number;
}

const BYTES_PER_STATE = 96;
/** Between two questions, it forgets the states that it has searched if they take more than this. */
const MOST_BYTES_REMEMBERED = 2 ** 25;
const STATES_BETWEEN_POLLS = 1024;
const [SAFE, UNSAFE] = [1, 2];

/**
 * Decides exactly whether a state is safe, where few jobs have long ways, as vehicles do. Their moves can be made in
 * too many orders to try them all. But a state is unsafe as soon as some of its jobs are by themselves, and a jam has
 * few jobs. So each dead end is cut down to the jobs that cause it, and the search goes back to where those could still
 * escape. The jobs must stay whole, and meet no `chance`.
 */
export class TrafficSafety {
  readonly waysOut: WaysOut;
  /** By the key of a state: the jobs that make it unsafe, or null if it is safe. */
  private readonly jams = new Map<string, Traffic | null>();
  /** By the lower and the higher of two stages: the verdict on two jobs there, or 0. */
  private readonly pairs: (Uint8Array | undefined)[];
  private readonly free: Int32Array;
  private remembered = 0;

  constructor(
    private readonly plant: Plant,
    private readonly limits: Limits,
  ) {
    const { stages, capacities } = plant;
    this.pairs = stages.map(() => undefined);
    this.free = capacities.slice();
    this.waysOut = new WaysOut(plant);
  }

  isSafe(jobs: Jobs): boolean {
    const traffic: Traffic = [];
    for (let stage = 0; stage < jobs.length; stage++) for (let job = 0; job < jobs[stage]; job++) traffic.push(stage);
    return !this.hasKnownUnsafePair(traffic) && this.jamOf(traffic) === null;
  }

  /** Some of the jobs that are unsafe by themselves, or null if there are none. */
  jamOf(traffic: Traffic): Traffic | null {
    if (this.remembered > MOST_BYTES_REMEMBERED) {
      this.limits.memory.release(this.remembered);
      this.remembered = 0;
      this.jams.clear();
    }
    return this.jamIn(traffic);
  }

  private jamIn(traffic: Traffic): Traffic | null {
    const stuck = this.withoutFinishers(traffic);
    if (stuck.length === 0) return null;
    const pair = stuck.length > 2 && this.unsafePairIn(stuck);
    if (pair) return pair;
    const key = this.pairs.length > 0xffff ? stuck.join() : String.fromCharCode(...stuck);
    const known = this.jams.get(key);
    if (known !== undefined) return known;
    const jam = this.search(stuck);
    const bytes = BYTES_PER_STATE + 2 * key.length;
    this.claim(bytes);
    this.remembered += bytes;
    if (this.jams.set(key, jam).size % STATES_BETWEEN_POLLS === 0) this.limits.monitor.throwIfInterrupted();
    return jam;
  }

  // Every advance takes a job forward, so the search never meets a state that it is still deciding.
  private search(traffic: Traffic): Traffic | null {
    const deadlocked = this.deadlockedIn(traffic);
    if (deadlocked.length > 0) return this.leastJamIn(deadlocked);
    for (const { from, to } of this.advancesIn(traffic)) {
      const jam = this.jamIn(moved(traffic, from, to));
      if (!jam) return null;
      const before = jam.includes(to) ? moved(jam, to, from) : jam;
      const earlier = before.length < traffic.length && this.jamIn(before);
      if (earlier) return earlier;
    }
    return this.leastJamIn(traffic);
  }

  private leastJamIn(unsafe: Traffic): Traffic {
    for (let job = 0; job < unsafe.length && unsafe.length > 2; job++) {
      const smaller = this.jamIn(unsafe.toSpliced(job, 1));
      if (smaller) return smaller;
    }
    return unsafe;
  }

  private hasKnownUnsafePair(traffic: Traffic): boolean {
    for (let i = 0; i < traffic.length - 1; i++) {
      const verdicts = this.pairs[traffic[i]];
      for (let k = i + 1; verdicts && k < traffic.length; k++)
        if (verdicts[traffic[k] - traffic[i]] === UNSAFE) return true;
    }
    return false;
  }

  private unsafePairIn(traffic: Traffic): Traffic | undefined {
    const { pairs } = this;
    for (let i = 0; i < traffic.length - 1; i++) {
      const stage = traffic[i];
      if (!pairs[stage]) this.claim(pairs.length - stage);
      const verdicts = (pairs[stage] ??= new Uint8Array(pairs.length - stage));
      for (let k = i + 1; k < traffic.length; k++) {
        const other = traffic[k];
        verdicts[other - stage] ||= this.jamIn([stage, other]) ? UNSAFE : SAFE;
        if (verdicts[other - stage] === UNSAFE) return [stage, other];
      }
    }
    return undefined;
  }

  /** The advances that take a job most out of the others' way come first. */
  private advancesIn(traffic: Traffic): Advance[] {
    const { plant, free } = this;
    const { refuges } = this.waysOut;
    const advances: Advance[] = [];
    this.hold(traffic, 1);
    for (let job = 0; job < traffic.length; job++) {
      const from = traffic[job];
      if (job > 0 && traffic[job - 1] === from) continue;
      const { holds, successors } = plant.stages[from];
      addNeeds(free, holds, 1);
      for (const to of successors) {
        if (!fits(plant.stages[to].holds, free)) continue;
        advances.push({ from, to, relief: refuges.claimantsOf(from, traffic) - refuges.claimantsOf(to, traffic) });
      }
      addNeeds(free, holds, -1);
    }
    this.hold(traffic, -1);
    return advances.sort((a, b) => b.relief - a.relief);
  }

  /** A job that can finish, or reach a refuge, while all others stand still never affects safety. */
  private withoutFinishers(traffic: Traffic): Traffic {
    return this.without(traffic, this.hasWayOut, this.waysOut.refuges);
  }

  /** The jobs that could not move even if all those that can were gone. */
  private deadlockedIn(traffic: Traffic): Traffic {
    return this.without(traffic, this.canMove);
  }

  /** Takes jobs away for as long as one passes the test, which sees the job's own resources as free. */
  private without(traffic: Traffic, passes: (stage: number) => boolean, refuges?: Refuges): Traffic {
    const { plant, free } = this;
    const left = traffic.slice();
    this.hold(left, 1);
    for (let before = -1; left.length > 0 && left.length !== before;) {
      before = left.length;
      let kept = 0;
      refuges?.among(left);
      for (let job = 0; job < before; job++) {
        const { holds } = plant.stages[left[job]];
        addNeeds(free, holds, 1);
        if (passes(left[job])) continue;
        addNeeds(free, holds, -1);
        left[kept++] = left[job];
      }
      while (left.length > kept) left.pop();
    }
    this.hold(left, -1);
    return left;
  }

  private readonly canMove = (stage: number) => {
    const { stages } = this.plant;
    return stages[stage].isSink || stages[stage].successors.some((next) => fits(stages[next].holds, this.free));
  };

  private readonly hasWayOut = (stage: number) => {
    this.waysOut.refuges.seekFor(stage);
    return this.waysOut.isOpen(stage, this.free, true);
  };

  private hold(traffic: Traffic, times: number): void {
    for (let job = 0; job < traffic.length; job++) addNeeds(this.free, this.plant.stages[traffic[job]].holds, -times);
  }

  private claim(bytes: number): void {
    const what = () => `The optimal supervisor, with more than ${count(this.jams.size)} states to remember,`;
    this.limits.memory.claim(bytes, what);
  }
}

function moved(traffic: Traffic, from: number, to: number): Traffic {
  const after = traffic.slice();
  let job = after.indexOf(from);
  for (; job + 1 < after.length && after[job + 1] < to; job++) after[job] = after[job + 1];
  for (; job > 0 && after[job - 1] > to; job--) after[job] = after[job - 1];
  after[job] = to;
  return after;
}
