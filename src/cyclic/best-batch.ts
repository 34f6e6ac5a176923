import type { Supervisor } from '../logic/supervisors/supervisor.js';
import type { Context } from '../runtime/context.js';
import { attempt, EFFORT_PER_SECOND, EffortBudget } from '../runtime/effort.js';
import { count } from '../wording/numbers.js';
import { BestCycle, type SearchEnding } from './best-cycle.js';
import { loadBound } from './bound.js';
import { Beam } from './labels/beam.js';
import { BatchOutlook } from './labels/outlook.js';
import { Stepper } from './labels/stepper.js';
import { oneByOne } from './orders/one-by-one.js';
import { journeysOf } from './orders/journeys.js';
import type { Order } from './orders/order.js';
import type { Cycle } from './orders/period.js';
import { unrolled } from './orders/unrolled.js';
import type { PlantTiming } from './timing.js';
import { accepted } from './problem.js';

/** A batch of at least this many jobs for each process is also tried as a stretch of a repeating schedule. */
const JOBS_WORTH_A_CYCLE = 4;
const [EFFORT_FOR_A_CYCLE, MOST_STARTS_TRIED] = [0.5 * EFFORT_PER_SECOND, 8];

export interface BatchProblem {
  timing: PlantTiming;
  supervisor: Supervisor;
  /** By process: the jobs to make. */
  quota: number[];
}

/** The anytime search for a batch: ever wider beams, until one leaves out nothing that could do better. */
export class BestBatch {
  best: Cycle | undefined;
  /** In ticks. It is infinite if there is no schedule at all. */
  leastMakespan: number;
  private readonly stepper: Stepper;
  private readonly outlook: BatchOutlook;

  constructor(
    private readonly problem: BatchProblem,
    private readonly context: Context,
    private readonly goal: { tolerance: number; seed: number; effort: number },
  ) {
    const { timing, quota } = problem;
    this.stepper = new Stepper({ ...problem, isBatch: true, scale: 1 });
    this.outlook = new BatchOutlook(timing, quota);
    this.stepper.settle();
    this.outlook.assess(this.stepper, new Float64Array(this.stepper.rows), 0);
    const byLoad = loadBound(timing, quota, context.solveProgram).pace * quota.reduce((sum, jobs) => sum + jobs);
    this.leastMakespan = Math.max(this.outlook.bound, Math.ceil(byLoad * (1 - 1e-9)));
  }

  run(): SearchEnding {
    const { problem, context, goal } = this;
    const effort = new EffortBudget(context, goal.effort);
    this.consider(oneByOne(problem.timing, problem.quota));
    if (!this.isSettled()) this.followCycle();
    for (let width = 1; !this.isSettled(); width *= 3) {
      this.reportProgress(width);
      const beam = new Beam(this.stepper, this.outlook, width, this.makespan);
      const ending = attempt(() => beam.run(effort, context.memory.scratch(0.8 * context.memory.free)));
      if (beam.actions)
        this.consider({ start: new Int32Array(problem.timing.plant.stages.length), actions: beam.actions });
      if (ending === 'interrupted') return context.monitor.interruption() ?? 'cancelled';
      if (ending !== 'finished') return ending;
      this.leastMakespan = Math.max(this.leastMakespan, Math.min(beam.makespan, beam.leftOut));
    }
    return 'converged';
  }

  private get makespan(): number {
    return this.best?.period.ticks ?? Infinity;
  }

  private isSettled(): boolean {
    return this.best
      ? this.makespan <= this.leastMakespan * (1 + this.goal.tolerance)
      : this.leastMakespan === Infinity;
  }

  private consider(order: Order | undefined): void {
    const batch = order && accepted(this.problem, { ...order, isBatch: true }, { spent: 0 });
    if (batch && batch.period.ticks < this.makespan) this.best = batch;
  }

  private followCycle(): void {
    const { timing, supervisor, quota } = this.problem;
    const fewest = Math.min(...quota.filter((jobs) => jobs > 0));
    if (fewest < JOBS_WORTH_A_CYCLE) return;
    const proportions = { quota: quota.map((jobs) => Math.round(jobs / fewest)), isRound: false, isExact: false };
    const bound = loadBound(timing, proportions.quota, this.context.solveProgram);
    const problem = { timing, supervisor, bound, ...(timing.plant.processes.length > 1 && { proportions }) };
    const quiet = { ...this.context, monitor: this.context.monitor.quiet() };
    const search = new BestCycle(problem, quiet, {
      ...this.goal,
      effort: Math.min(this.goal.effort, EFFORT_FOR_A_CYCLE),
    });
    search.run();
    const { best: cycle } = search;
    if (!cycle || cycle.leadIn) return;
    const journeys = journeysOf(timing, cycle);
    for (let first = 0; first < Math.min(journeys.length, MOST_STARTS_TRIED); first++)
      this.consider(unrolled(cycle, journeys, quota, first));
  }

  private reportProgress(width: number): void {
    const gap = this.best
      ? `, within ${(100 * (this.makespan / this.leastMakespan - 1)).toFixed(1)}% of the bound`
      : '';
    this.context.monitor.report(
      () => ({ message: `Searching for the shortest batch: ${count(width)} orders at a time${gap}` }),
      true,
    );
  }
}
