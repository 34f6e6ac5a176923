import { addNeeds, fits, type Move } from '../../plant/moves.js';
import { OUTSIDE } from '../../plant/stages.js';
import { loadsInMix, MOST_LEAD, setQuotas } from '../mix-quotas.js';
import type { MoveIndex } from '../move-index.js';
import type { Floor, Policy } from '../policy.js';
import { StatusCounts, finishedAt, Quadratic, workingAt, type Weights } from './quadratic.js';

/** Under a mix, what a load gains for each job by which its process is behind. */
const PRICE_OF_LAG = 0.01;
/** The same for each order that waits. It is higher, since a lag costs lead time. */
const PRICE_OF_ORDER = 0.03;
/** How far ahead a job is followed through waiting places. */
const MOST_DEPTH = 4;
/**
 * Prevents starvation. A job is moved regardless of the value once it has waited for this many loads per job in the
 * system.
 */
const PATIENCE = 200;

/** A policy that makes the move which most raises a fitted value of the state, and waits if none does. Plain JSON. */
export interface ValueWeights extends Weights {
  kind: 'value';
  /** By process: what a load earns. The mean over the mix is 1, and without a mix each price is 1. */
  prices: number[];
  /** A cap on the jobs in the system, because the value is unreliable in states unlike those that it was fitted on. */
  mostJobs: number;
}

export class ValuePolicy implements Policy {
  protected readonly value: Quadratic;
  protected readonly prices: Float64Array;
  /** The prices, raised for the processes that are behind the mix. */
  protected readonly earnings: Float64Array;
  protected readonly state: StatusCounts;
  private readonly free: Int32Array;
  private readonly quota: Float64Array;
  /** The moves allowed now, and those that only some other move could allow. */
  private readonly open: Move[] = [];
  private readonly closed: Move[] = [];
  private closedCount = 0;
  protected readonly mostJobs: number;

  constructor(
    private readonly layout: MoveIndex,
    policy: ValueWeights,
  ) {
    this.mostJobs = policy.mostJobs;
    this.value = new Quadratic(policy);
    this.prices = Float64Array.from(policy.prices);
    this.earnings = this.prices.slice();
    this.state = new StatusCounts(policy.singles.length);
    this.free = layout.plant.capacities.slice();
    this.quota = new Float64Array(policy.prices.length).fill(Infinity);
  }

  decide(floor: Floor): Move | null {
    if (!this.hasChoice(floor)) return null;
    const { open, state } = this;
    const openCount = this.sortMoves(floor);
    if (openCount === 0) return null;
    state.read(floor);
    this.setEarnings(floor);
    for (let resource = 0; resource < this.free.length; resource++) this.free[resource] = floor.free[resource];
    let best: Move | null = null;
    let bestGain = floor.inProcess === 0 ? -Infinity : this.noise();
    for (let i = 0; i < openCount; i++) {
      const move = open[i];
      if (move.from !== OUTSIDE && this.isOverdue(floor, move.from)) return move;
      const gain = this.gainOf(floor, move, 1) + this.noise();
      if (gain < bestGain) continue;
      best = move;
      bestGain = gain;
    }
    return best;
  }

  /** Random noise that is added to the gain of each choice. Only the learner uses it, to explore. */
  protected noise(): number {
    return 0;
  }

  private hasChoice(floor: Floor): boolean {
    for (let i = 0; i < floor.candidateCount; i++)
      if (floor.allows(this.layout.controlled[floor.candidates[i]])) return true;
    return false;
  }

  private sortMoves(floor: Floor): number {
    const { open, closed, quota } = this;
    const { advances, loads } = this.layout;
    let openCount = 0;
    let closedCount = 0;
    const { mix } = floor.plant.system;
    const { orders } = floor;
    if (orders) for (let i = 0; i < quota.length; i++) quota[i] = orders.waiting[i] > 0 ? Infinity : -1;
    else if (mix) setQuotas(quota, mix, loadsInMix(floor.loaded, mix) + MOST_LEAD);
    const lists = floor.occupiedCount + Number(floor.jobCount < this.mostJobs);
    for (let i = 0; i < lists; i++) {
      const areLoads = i === floor.occupiedCount;
      if (!areLoads && floor.finished[floor.occupied[i]] === 0) continue;
      const moves = areLoads ? loads : advances[floor.occupied[i]];
      for (let k = 0; k < moves.length; k++) {
        if (areLoads && floor.loaded[moves[k].process] > quota[moves[k].process]) continue;
        if (floor.allows(moves[k])) open[openCount++] = moves[k];
        else closed[closedCount++] = moves[k];
      }
    }
    this.closedCount = closedCount;
    return openCount;
  }

  private isOverdue(floor: Floor, stage: number): boolean {
    let loads = 0;
    for (let process = 0; process < floor.loaded.length; process++) loads += floor.loaded[process];
    return (floor.now - floor.waitingSince(stage)) * loads > PATIENCE * floor.jobCount * floor.now;
  }

  private setEarnings({ loaded, orders, plant: { system, processes } }: Floor): void {
    const { mix } = system;
    if (!mix) return;
    let loads = 0;
    let level = 0;
    // A process is behind by the loads that it lacks, or by the orders that it has, beyond its share of all.
    const counts = orders ? orders.waiting : loaded;
    const price = orders ? -PRICE_OF_ORDER : PRICE_OF_LAG;
    for (let process = 0; process < counts.length; process++) loads += counts[process];
    for (const process of processes) {
      this.earnings[process] = this.prices[process] + price * (loads * mix[process] - counts[process]);
      level += mix[process] * this.earnings[process];
    }
    for (const process of processes) this.earnings[process] += 1 - level;
  }

  /** What the move adds to the value, together with the best further move that it makes possible. */
  private gainOf(floor: Floor, move: Move, depth: number): number {
    const { state, value } = this;
    const { process, from, to } = move;
    const { means, advances, departing } = this.layout;
    const isPassing = means[to] === 0;
    const isGone = departing[move.id] !== undefined;
    const arrival = isPassing ? finishedAt(to) : workingAt(to);

    let gain = this.earnings[process];
    if (from !== OUTSIDE) {
      state.remove(finishedAt(from));
      gain = -value.marginal(finishedAt(from), state);
    }
    if (!isGone) gain += value.marginal(arrival, state);

    const mayUnblock = depth === 1 && from !== OUTSIDE && this.closedCount > 0;
    const mayGoOn = isPassing && !isGone && depth < MOST_DEPTH;
    if (mayUnblock || mayGoOn) {
      const made = departing[move.id] ?? move;
      if (!isGone) state.add(arrival);
      this.suppose(floor, made, 1);
      gain += Math.max(
        mayUnblock ? this.bestAmong(floor, this.closed, this.closedCount, depth + 1) : 0,
        mayGoOn ? this.bestAmong(floor, advances[to], advances[to].length, depth + 1) : 0,
      );
      this.suppose(floor, made, -1);
      if (!isGone) state.remove(arrival);
    }
    if (from !== OUTSIDE) state.add(finishedAt(from));
    return gain;
  }

  private bestAmong(floor: Floor, moves: Move[], count: number, depth: number): number {
    let best = 0;
    for (let i = 0; i < count; i++) {
      const move = moves[i];
      if (!fits(move.extra, this.free)) continue;
      if (move.from !== OUTSIDE && this.state.counts[finishedAt(move.from)] === 0) continue;
      const gain = this.gainOf(floor, move, depth);
      if (gain > best && floor.admission.admits(move)) best = gain;
    }
    return best;
  }

  private suppose({ admission, plant: { stages } }: Floor, move: Move, times: number): void {
    admission.follow(move, times);
    if (move.from !== OUTSIDE) addNeeds(this.free, stages[move.from].holds, times);
    if (move.to !== OUTSIDE) addNeeds(this.free, stages[move.to].holds, -times);
  }
}
