import type { Row } from '../lp/program.js';
import type { Context } from '../runtime/context.js';
import type { EffortBudget } from '../runtime/effort.js';
import { CycleSearch } from './labels/cycle-search.js';
import { jobsMade } from './orders/order.js';
import type { Cycle } from './orders/period.js';
import type { CycleProblem } from './problem.js';
import { commonDenominator, valueOf } from './ticks.js';

const FINEST_PART_OF_A_TICK = 4096;

/**
 * A bound on a mix that holds for rounds of every size. Each product is credited with a time of its own. If no cycle,
 * in whatever mix, takes less than the credit for its jobs, then the mix takes at least its own credit. The credits are
 * the largest that the cycles found so far allow, so they fall until the exact search finds none that beats them.
 */
export class MixBound {
  private readonly search: CycleSearch;
  private readonly cycles: { jobs: number[]; ticks: number }[] = [];
  private readonly shares: number[];
  private pace: number | undefined;

  /** @param best A cycle that keeps the mix. */
  constructor(
    private readonly problem: CycleProblem,
    best: Cycle,
    private readonly context: Context,
  ) {
    const { timing, supervisor } = problem;
    const jobs = jobsMade(timing, best);
    const total = jobs.reduce((sum, own) => sum + own);
    this.shares = jobs.map((own) => own / total);
    this.search = new CycleSearch({ timing, supervisor }, context.memory);
    this.add(best);
  }

  /** Returns the least ticks for each job. If the effort ends first, a later call goes on from there. */
  run(effort: EffortBudget): number {
    for (;;) {
      this.pace ??= this.aim();
      const cycle = this.search.run(effort);
      if (!cycle) return this.pace;
      this.add(cycle);
      effort.spend(2e5);
    }
  }

  private add(cycle: Cycle): void {
    this.cycles.push({ jobs: jobsMade(this.problem.timing, cycle), ticks: valueOf(cycle.period) });
    this.pace = undefined;
  }

  private aim(): number {
    const { shares, cycles } = this;
    const unit = cycles[0].ticks;
    const rows = cycles.map(({ jobs, ticks }): Row => ({
      terms: jobs.map((own, process) => [process, own]),
      relation: '<=',
      bound: ticks / unit,
    }));
    const { values } = this.context.solveProgram({
      sense: 'max',
      variables: shares.length,
      objective: shares.map((share, process) => [process, share]),
      rows,
    });
    const credits = shares.map((share, process) => (share > 0 ? Math.max(0, values[process]) * unit : 0));
    const scale = commonDenominator(credits, FINEST_PART_OF_A_TICK, 1e-10) ?? FINEST_PART_OF_A_TICK;
    const charges = credits.map((credit) => Math.floor(credit * scale * (1 + 1e-10)));
    // Rounding must not let a known cycle beat the credits, or it would be found for ever.
    const isBeaten = () =>
      cycles.some(
        ({ jobs, ticks }) => ticks * scale < jobs.reduce((sum, own, process) => sum + own * charges[process], 0),
      );
    while (isBeaten())
      charges.forEach((charge, process) => (charges[process] = Math.max(0, Math.floor(charge * (1 - 1e-9)))));
    this.search.creditWith(charges, scale);
    return shares.reduce((sum, share, process) => sum + (share * charges[process]) / scale, 0);
  }
}
