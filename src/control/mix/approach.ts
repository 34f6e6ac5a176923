import type { Followed } from '../chain/follow.js';
import { columnOf, type Column, type Yield } from '../iteration/column.js';
import type { Convergence, Ending } from '../iteration/convergence.js';
import type { ClosedClass, PolicyIteration } from '../iteration/policy-iteration.js';
import { Bundle } from './bundle.js';
import type { ColumnPool } from './column-pool.js';
import { boundOf, columnsOf, visitsAccuracy } from './pricing.js';

/** The passes before a step. Where a step costs many passes, it gets a share of that many. */
const PASSES = { least: 6, shareOfStep: 0.3, ample: 12, most: 100 };
/** In shares of the tolerance: what a step must promise, the gap at which the steps have arrived, and an idle gain. */
const [LEAST_RISE, ARRIVED, IDLE] = [0.5, 0.6, 0.05];
const [MOST_STEPS_PER_PRODUCT, MOST_IDLE_STEPS] = [25, 6];
/** A class with fewer rows than this share of another's is taken to be one of that class's regimes. */
const NARROW = 0.5;
/**
 * A forecast's error and its leak, in proportion to what the step promises. Without a leak, a long step would make the
 * values swing wildly between regimes that the policy seldom changes between.
 */
const FORECAST = { error: 0.3, leak: 10, mostLeak: 0.02 };
/** The visits of a class with more rows are first found only to this accuracy, which moves a blend's time by less than `margin`. */
const ROUGH = { rows: 5000, accuracy: 1e-6, margin: 1e-4 };

/**
 * Column generation for a mix in few passes. A bundle method chooses the multipliers. After each step the last policy's
 * values are forecast under the new multipliers, so that a few passes are enough for the next column.
 */
export class Approach {
  private readonly bundle: Bundle;
  private readonly rough = new WeakSet<Yield>();
  /** The steps in a row whose column was no better than the known ones. */
  private idleSteps = 0;
  private latest?: Column;
  private guide?: { column: Column; followed: Followed };

  constructor(
    private readonly iteration: PolicyIteration,
    private readonly pool: ColumnPool<Yield>,
    private readonly mix: number[],
    private readonly convergence: Convergence,
  ) {
    this.bundle = new Bundle(mix, pool.starts);
  }

  /** Starts from the iteration's multipliers. Undefined if the steps get nowhere, or time is short. */
  run(): Ending | undefined {
    const { iteration, convergence, bundle, pool, mix } = this;
    this.findBlend();
    while (bundle.steps < MOST_STEPS_PER_PRODUCT * mix.length && this.idleSteps < MOST_IDLE_STEPS) {
      convergence.notePass(boundOf(iteration.pass().least, iteration, mix), iteration.rounding);
      convergence.report();
      iteration.timekeeper.solvesToFinish = 2 * pool.blend.length;
      const mayEnd = pool.time - convergence.lower <= convergence.width && this.roughInBlend().length > 0;
      const ending = (mayEnd ? iteration.extract(() => this.settle()) : undefined) ?? convergence.ending();
      if (ending) return ending;
      if (iteration.isPressed) return iteration.timekeeper.hasExtracted ? 'time-limit' : undefined;
      const interruption = this.isStepDue() ? iteration.extract(() => this.step()) : undefined;
      if (interruption) return interruption;
    }
    return iteration.extract(() => this.end());
  }

  /** Leaves no rough column in the pool. */
  end(): void {
    this.settle();
    this.pool.forgetPoorColumns(this.iteration.multipliers, (column) => !this.rough.has(column));
  }

  /** Works out the blend's rough columns in full. */
  private settle(): void {
    const { process, equations } = this.iteration;
    const accuracy = visitsAccuracy(this.convergence.goal.tolerance);
    for (let columns = this.roughInBlend(); columns.length > 0; columns = this.roughInBlend()) {
      for (const column of columns)
        this.pool.correct(column, columnOf(column, process.processes, equations, accuracy, column));
      this.findBlend();
    }
  }

  private roughInBlend(): Column[] {
    return this.pool.policies.filter((column) => this.rough.has(column));
  }

  private findBlend(): void {
    const { pool, convergence, iteration } = this;
    const ceiling = this.bundle.steps > 0 ? this.bundle.ceilingAt(this.bundle.centre) : 0;
    const gap = Math.min(pool.time, convergence.upper) - Math.max(ceiling, convergence.lower);
    pool.solve(iteration.multipliers, gap);
    convergence.noteExtraction(pool.time * (this.roughInBlend().length > 0 ? 1 + ROUGH.margin : 1), false);
  }

  private get width(): number {
    return this.convergence.goal.tolerance * Math.min(this.pool.time, this.convergence.upper);
  }

  /** Whether the known columns leave no room for better multipliers. */
  private get hasArrived(): boolean {
    const { bundle } = this;
    return bundle.steps > 0 && this.pool.time - bundle.ceilingAt(bundle.centre) <= ARRIVED * this.width;
  }

  private isStepDue(): boolean {
    const { passesSinceExtraction: passes, extractionCost } = this.iteration;
    const worth = this.bundle.steps === 0 ? Infinity : PASSES.shareOfStep * extractionCost;
    if (passes < Math.max(PASSES.least, Math.min(PASSES.ample, worth))) return false;
    return passes >= PASSES.most || !this.isClosingIn();
  }

  /** Whether passes alone are about to prove a bound that ends the search. */
  private isClosingIn(): boolean {
    const { iteration, bundle, mix } = this;
    const { pace, multipliers, span } = iteration;
    const enough = Math.min(this.pool.time - this.width, 1 / (this.convergence.goal.cutoff ?? 0));
    if (Math.min(bundle.ceilingAt(multipliers), boundOf(span.greatest, iteration, mix)) < enough) return false;
    return !pace.hasSettled((enough - boundOf(pace.lower, iteration, mix)) / 2);
  }

  private step(): void {
    const { iteration, bundle, pool, mix } = this;
    const tried = [...iteration.multipliers.subarray(0, mix.length)];
    const hoped = bundle.ceilingAt(tried);
    // Once the steps have arrived, whatever holds the bound back lies where the gain is least.
    const followed = iteration.followGreedy(this.hasArrived ? 'weakest' : 'class');
    const found = columnsOf(followed, (closed) => this.columnOf(closed));
    bundle.noteTrial(
      tried,
      found.filter((column) => pool.offer(column)),
    );
    this.findBlend();
    const { width } = this;
    this.idleSteps = bundle.ceilingAt(tried) < hoped - IDLE * width ? 0 : this.idleSteps + 1;
    iteration.setMultipliers(bundle.step(this.hasArrived ? 0 : LEAST_RISE * width));
    pool.forgetPoorColumns(iteration.multipliers, () => true);
    const rise = Math.max(width, bundle.ceilingAt(iteration.multipliers) - bundle.ceilingAt(bundle.centre));
    const leak = Math.min(FORECAST.mostLeak, (FORECAST.leak * rise) / pool.time);
    iteration.forecast(this.guideAfter(followed), FORECAST.error * rise, leak);
  }

  private columnOf(closed: ClosedClass): Column {
    const { iteration, latest } = this;
    const { tolerance } = this.convergence.goal;
    const isRough = closed.chain.rows > ROUGH.rows;
    const accuracy = isRough ? Math.min(ROUGH.accuracy, tolerance) : visitsAccuracy(tolerance);
    const column = iteration.asPartOfExtraction(() =>
      columnOf(closed, iteration.process.processes, iteration.equations, accuracy, latest),
    );
    if (isRough) this.rough.add(column);
    if (column.time < Infinity) this.latest = column;
    return column;
  }

  /** The policy whose values to forecast. One that stays in a single regime says nothing about the others. */
  private guideAfter(latest: Followed): Followed {
    const [widest] = this.pool.policies.sort((a, b) => b.chain.rows - a.chain.rows);
    if (!widest || latest.chain.rows >= NARROW * widest.chain.rows) {
      this.guide = undefined;
      return latest;
    }
    if (this.guide?.column !== widest) {
      const { actions, reached } = widest.decisions;
      const followed = this.iteration.follow([widest.chain.node[0]], (node) => actions[reached.positionOf(node)]);
      this.guide = { column: widest, followed };
    }
    return this.guide.followed;
  }
}
