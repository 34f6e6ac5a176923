import { hasTrips } from '../plant/plant.js';
import type { StopReason } from '../report/figures.js';
import type { Context } from '../runtime/context.js';
import { attempt, EFFORT_PER_SECOND, EffortBudget } from '../runtime/effort.js';
import { count } from '../wording/numbers.js';
import { CycleSearch } from './labels/cycle-search.js';
import { convoysOf, dispatchedOrders } from './orders/dispatched.js';
import { oneByOne } from './orders/one-by-one.js';
import type { Order } from './orders/order.js';
import type { Cycle } from './orders/period.js';
import { Placer } from './placing/placer.js';
import { accepted, type CycleProblem } from './problem.js';
import { isLess, ratio, valueOf, type Ratio } from './ticks.js';
import { MixBound } from './mix-bound.js';

const FIRST_TURN = 0.004 * EFFORT_PER_SECOND;
const LONGEST_TURN = EFFORT_PER_SECOND;
/** Between these two amounts of effort, placing gives way to the exact search unless it has lately gained something. */
const [FIRST_TURNS, LONG_SEARCH] = [0.1 * EFFORT_PER_SECOND, 4 * EFFORT_PER_SECOND];
/** With a mix and no `round`, rounds are tried up to about this size. */
const LARGEST_ROUND = 60;
/** On a layout, so many orders of loading are tried by letting the plant run. */
const DISPATCHED_RUNS = 12;

/** `effort` and `memory`: the search used up its allowance. `rounds`: no size of round that was tried meets the bound. */
export type SearchEnding = Exclude<StopReason, 'precision'> | 'effort' | 'memory' | 'rounds';

export interface CycleGoal {
  tolerance: number;
  seed: number;
  effort: number;
  /** In ticks for each job. The search may stop once it knows that no cycle is quicker. */
  paceToBeat?: number;
  /** In ticks for each job. The search stops at a cycle that is as quick, whatever the bound. */
  paceToReach?: number;
}

/** The anytime search: placing jobs and the exact search take turns, and each starts from the best that the other found. */
export class BestCycle {
  best: Cycle | undefined;
  /** No cycle takes fewer ticks for each job. It is infinite if there is no cycle at all. */
  leastPace: number;
  readonly effort: EffortBudget;
  readonly placer: Placer;
  private search: CycleSearch | undefined;
  private aimedAt = ratio(0);
  /** With a mix and no `round`: the search for a bound on rounds of every size. It is null once that has ended. */
  private mixBound: MixBound | null | undefined;
  /** With a mix and no `round`: the multiple of the smallest round that is being searched. */
  private multiple = 1;
  private readonly dispatched = this.runsOfTraffic();
  private readonly before = { states: 0, labels: 0 };

  constructor(
    private readonly problem: CycleProblem,
    private readonly context: Context,
    private readonly goal: CycleGoal,
  ) {
    this.leastPace = problem.bound.pace;
    this.effort = new EffortBudget(context, 0);
    this.placer = new Placer(problem, this.effort, goal.seed);
  }

  get size(): { states: number; labels: number } {
    const { search, before } = this;
    return {
      states: Math.max(before.states, search?.store.situations.size ?? 0),
      labels: before.labels + (search?.labelsMade ?? 0),
    };
  }

  run(): SearchEnding {
    const { effort, goal } = this;
    this.startOneByOne();
    let lastGain = 0;
    let obstacle: SearchEnding | undefined;
    for (let turn = FIRST_TURN, end = goal.effort; !this.isSettled(); turn = Math.min(1.5 * turn, LONGEST_TURN)) {
      const interruption = this.context.monitor.interruption();
      if (interruption) return interruption;
      if (effort.spent >= end) return obstacle ?? 'effort';
      this.reportProgress();
      const isFruitful = effort.spent < 2 * lastGain + FIRST_TURNS || effort.spent > LONG_SEARCH;
      effort.allowed = effort.spent + (isFruitful ? turn : turn / 5);
      attempt(() => {
        for (; this.best && !this.isSettled(); lastGain = effort.spent) this.best = this.placer.improve(this.best);
      });
      if (effort.spent > FIRST_TURNS) this.dispatch(turn);
      this.boundMix(turn);
      if (obstacle || this.isSettled()) continue;
      effort.allowed = effort.spent + 2 * turn;
      const ending = attempt(() => this.searchExactly());
      if (ending === 'memory' || (ending === 'finished' && !this.isSettled())) {
        obstacle = ending === 'memory' ? ending : 'rounds';
        this.dropSearch();
        // Placing goes on alone, for as long again as the work so far if nothing better is in sight.
        if (obstacle === 'rounds' || !this.best) end = Math.min(end, 2 * effort.spent);
      }
    }
    return 'converged';
  }

  private isSettled(): boolean {
    const { tolerance, paceToBeat = Infinity, paceToReach = 0 } = this.goal;
    if (!this.best) return this.leastPace === Infinity;
    return (
      valueOf(this.best.pace) * (1 - 1e-12) <= Math.max(paceToReach, this.leastPace * (1 + tolerance)) ||
      paceToBeat * (1 - 1e-12) <= this.leastPace
    );
  }

  private startOneByOne(): void {
    const { timing, proportions } = this.problem;
    const { system, processes } = timing.plant;
    const quotas = proportions
      ? [proportions.quota]
      : processes.map((own) => system.processes.map((_, process) => Number(process === own)));
    for (const quota of quotas) {
      const order = oneByOne(timing, quota);
      const cycle = order && accepted(this.problem, order, this.effort);
      if (cycle && (!this.best || isLess(cycle.pace, this.best.pace))) this.best = cycle;
    }
  }

  /** Placing finds few long cycles on a layout, where a job has dozens of moves. Traffic that is left to run falls into them. */
  private dispatch(turn: number): void {
    const { problem, effort } = this;
    effort.allowed = effort.spent + turn / 2;
    attempt(() => {
      for (; !this.isSettled(); effort.spend(0)) {
        const { done, value: order } = this.dispatched.next();
        if (done) return;
        const cycle = order && accepted(problem, order, effort);
        if (cycle && (!this.best || isLess(cycle.pace, this.best.pace))) this.best = cycle;
      }
    });
  }

  private *runsOfTraffic(): Generator<Order | undefined, void> {
    const { problem, placer, effort } = this;
    const { timing, supervisor, proportions } = problem;
    if (!hasTrips(timing.plant) || timing.switches.length > 0 || timing.actions.some(({ isJunction }) => isJunction))
      return;
    for (let run = 0; run < DISPATCHED_RUNS; run++)
      yield* dispatchedOrders(timing, supervisor, placer.drawProcesses(placer.leastJobs), effort);
    if (!proportions || timing.plant.processes.length < 2) return;
    for (const round of convoysOf(proportions)) yield* dispatchedOrders(timing, supervisor, round, effort);
  }

  private boundMix(turn: number): void {
    const { problem, best, effort, context } = this;
    if (!best || !problem.proportions || problem.proportions.isRound || this.mixBound === null || this.isSettled())
      return;
    effort.allowed = effort.spent + turn;
    const ending = attempt(() => {
      this.mixBound ??= new MixBound(problem, best, {
        ...context,
        memory: context.memory.scratch(context.memory.free * 0.2),
      });
      this.leastPace = Math.max(this.leastPace, this.mixBound.run(effort));
    });
    if (ending === 'finished' || ending === 'memory') this.mixBound = null;
  }

  /** Ends when the result is settled, or when the last size of round has been searched. */
  private searchExactly(): void {
    const { timing, supervisor, proportions } = this.problem;
    while (!this.isSettled()) {
      const quota = proportions?.quota.map((jobs) => jobs * this.multiple);
      const pace = this.paceSought();
      const isNew = !this.search;
      this.search ??= new CycleSearch(
        { timing, supervisor, quota },
        this.context.memory.scratch(this.context.memory.free * 0.8),
      );
      if (isNew || isLess(pace, this.aimedAt)) this.search.aimAt((this.aimedAt = pace));
      const found = this.search.run(this.effort);
      if (found) this.best = found;
      else if (!proportions || proportions.isRound) {
        this.leastPace = this.best ? valueOf(pace) : Infinity;
        return;
      } else {
        this.dropSearch();
        this.multiple = Math.ceil(this.multiple * 1.3);
        if (this.multiple > 2 && this.multiple * this.placer.leastJobs > LARGEST_ROUND) return;
      }
    }
  }

  /** Without a cycle to beat, this is a pace that every cycle beats. */
  private paceSought(): Ratio {
    const { durations, switches } = this.problem.timing;
    const { paceToBeat } = this.goal;
    const longestLag = switches.reduce(
      (most, { lags }) => lags.flat().reduce((own, lag) => (lag < Infinity ? Math.max(own, lag) : own), most),
      0,
    );
    const pace = this.best?.pace ?? ratio(durations.reduce((sum, ticks) => sum + ticks + longestLag, 1));
    if (!this.best || paceToBeat === undefined || paceToBeat >= valueOf(pace)) return pace;
    // 720720 is divided by every number up to 16, so the pace of a short cycle is met exactly.
    const over = paceToBeat < 1e5 ? 720720 : 1;
    const rounded = ratio(Math.ceil(paceToBeat * over * (1 - 1e-13)), over);
    return isLess(rounded, pace) ? rounded : pace;
  }

  private dropSearch(): void {
    Object.assign(this.before, this.size);
    this.search = undefined;
  }

  private reportProgress(): void {
    const { tick } = this.problem.timing;
    this.context.monitor.report(() => ({
      message: `Searching for the best schedule: ${count(this.size.labels)} labels`,
      ...(this.best && { best: 1 / (tick * valueOf(this.best.pace)) }),
      ...(this.leastPace > 0 && { bound: 1 / (tick * this.leastPace) }),
    }));
  }
}
