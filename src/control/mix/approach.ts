import type { Followed } from '../chain/follow.js';
import { netCost, type Column, type Yield } from '../iteration/column.js';
import type { Convergence, Ending } from '../iteration/convergence.js';
import type { PolicyIteration } from '../iteration/policy-iteration.js';
import { Bundle } from './bundle.js';
import type { ColumnPool } from './column-pool.js';
import { boundOf, columnsOf } from './pricing.js';
const E = (k: string, d: number) => +(process.env[k] ?? d);

const PASSES = { first: 12, later: E('K', 6), most: 100 };
/** In shares of the tolerance: the least that a step must promise, and the gap at which the steps have arrived. */
const [LEAST_RISE, ARRIVED] = [0.5, 0.6];
const MOST_STEPS_PER_PRODUCT = 25;
const MOST_IDLE_STEPS = E('IDLE', 6);
/** A class with fewer rows than this share of another's is taken to be one of that class's regimes. */
const NARROW = 0.5;

export class Approach {
  private readonly bundle: Bundle;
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

  run(): Ending | undefined {
    const { iteration, convergence, bundle, pool, mix } = this;
    convergence.noteExtraction(pool.solve(convergence, iteration.multipliers)?.time ?? Infinity, false);
    while (bundle.steps < MOST_STEPS_PER_PRODUCT * mix.length && this.idleSteps < MOST_IDLE_STEPS) {
      const { least } = iteration.pass();
      convergence.notePass(boundOf(least, iteration, mix), iteration.rounding);
      convergence.report();
      iteration.timekeeper.solvesToFinish = 2 * pool.blend.length;
      const ending = convergence.ending();
      if (ending || iteration.isPressed) return ending;
      const interruption = this.isStepDue() ? iteration.extract(() => this.step()) : undefined;
      if (interruption) return interruption;
    }
    (globalThis as any).LOG?.('gave up');
    return undefined;
  }

  private isStepDue(): boolean {
    const { passesSinceExtraction: passes } = this.iteration;
    if (passes < (this.bundle.steps === 0 ? PASSES.first : PASSES.later)) return false;
    return passes >= PASSES.most || !this.isClosingIn();
  }

  /** Whether passes alone are about to prove a bound that ends the search. */
  private isClosingIn(): boolean {
    const { iteration, bundle, mix } = this;
    const { goal, upper, width } = this.convergence;
    const { pace, multipliers, span } = iteration;
    const enough = Math.min(upper - width, 1 / (goal.cutoff ?? 0));
    if (Math.min(bundle.ceilingAt(multipliers), boundOf(span.greatest, iteration, mix)) < enough) return false;
    return !pace.hasSettled((enough - boundOf(pace.lower, iteration, mix)) * E('CI', 0.5));
  }

  private step(): void {
    const { iteration, convergence, bundle, pool, mix } = this;
    const tried = [...iteration.multipliers.subarray(0, mix.length)];
    const hoped = bundle.ceilingAt(tried);
    const hasArrived = () => convergence.upper - bundle.ceilingAt(bundle.centre) <= ARRIVED * convergence.goal.tolerance * convergence.upper;
    const wasThere = bundle.steps > 0 && hasArrived();
    const lag = hoped - boundOf(iteration.pace.lower, iteration, mix);
    const followed = iteration.followGreedy(wasThere ? 'weakest' : 'class');
    const found = columnsOf(followed, iteration, convergence.goal.tolerance, this.latest);
    this.latest = found[0];
    bundle.noteTrial(tried, found.filter((column) => pool.offer(column)));
    const master = pool.solve(convergence, tried);
    convergence.noteExtraction(master?.time ?? Infinity, false);
    const { upper, goal } = convergence;
    const width = goal.tolerance * upper;
    this.idleSteps = bundle.ceilingAt(tried) < hoped - 0.05 * width ? 0 : this.idleSteps + 1;
    const room = upper - bundle.ceilingAt(bundle.centre);
    iteration.setMultipliers(bundle.step(hasArrived() ? 0 : LEAST_RISE * width));
    const rise = bundle.ceilingAt(iteration.multipliers) - bundle.ceilingAt(bundle.centre);
    pool.forgetPoorColumns(iteration.multipliers, master !== undefined);
    const guide = this.guideAfter(followed);
    const e0 = iteration.equations.effort;
    iteration.forecast(guide, E('ACC', 0.3) * Math.max(width, rise), Math.min(0.02, (E('LK', 1) * Math.max(width, rise)) / upper));
    (globalThis as any).LOG?.('p', iteration.passes, wasThere ? 'there' : '', 'rows', followed.chain.rows, found.map(c=>c.chain.rows).join(), guide===followed?'':'guide', 'gap', (convergence.upper/convergence.lower-1).toExponential(1), 'up', convergence.upper.toFixed(8), 'lag', (lag/upper).toExponential(1), 'gain', ((hoped-Math.min(...found.map(c=>netCost(c,tried)))+netCost({time:0,shares:mix},tried))/upper).toExponential(1), 'room', (room/upper).toExponential(1), 'rise', (rise/upper).toExponential(1), 'st', (iteration.equations.effort-e0)/(guide.chain.target.length+3*guide.chain.rows)-20, found[0]?.shares.slice(0,3).map((x,i)=>(x/mix[i]-1).toFixed(3)).join(' '), iteration.multipliers.slice(0,3).reduce((a,b)=>a+' '+b.toFixed(5),''));
  }

  /** The policy whose values to forecast. One that stays in a single regime says nothing about the others. */
  private guideAfter(latest: Followed): Followed {
    const columns = this.pool.blend.flatMap(({ column }) => ('chain' in column ? [column as Column] : []));
    const [widest] = columns.sort((a, b) => b.chain.rows - a.chain.rows);
    if (!widest || latest.chain.rows >= NARROW * widest.chain.rows) return latest;
    if (this.guide?.column !== widest) {
      const { actions, reached } = widest.decisions;
      const followed = this.iteration.follow([widest.chain.node[0]], (node) => actions[reached.positionOf(node)]);
      this.guide = { column: widest, followed };
    }
    return this.guide.followed;
  }
}
