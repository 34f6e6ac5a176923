import type { Budget, Measure, System } from '../../model/system.js';
import type { CurvePoint } from '../../report/thin.js';
import { EFFORT_PER_SECOND } from '../../runtime/effort.js';
import { budgetText } from '../../wording/thinning.js';
import type { Entry } from '../evaluation/standings.js';
import { Search } from '../search.js';
import { economise } from '../searches/economy.js';
import { BranchAndBound } from '../searches/exact.js';
import { selectionOf } from '../selections/candidate.js';
import { keptBy } from '../selections/naming.js';
import { SelectionSpace } from '../selections/space.js';
import { outlayOf } from './outlay.js';

const LEAST_EFFORT_PER_POINT = 3 * EFFORT_PER_SECOND;

/** Finds the best selection for any value of one budget on the sum over all processes. */
export class PointSearch {
  /** The winners so far. Each search starts from the best of those that fit, so the curve never falls. */
  private readonly winners: Entry[] = [];
  private top?: number;

  /**
   * @param main The search under the model's own budgets.
   * @param ceiling No selection exceeds it.
   */
  constructor(
    readonly main: Search,
    readonly measure: Measure,
    private readonly ceiling: number,
    private readonly effort: number,
  ) {}

  /** Whether no budget can give more than this. */
  isAtTop({ total }: { total: number }): boolean {
    const { space, tools } = this.main;
    return total * (1 + tools.tolerance) >= (this.top ??= Math.min(this.ceiling, tools.fluid.solved(space.whole)));
  }

  /** The selections if this budget takes the place of the model's own in the measure. */
  spaceUnder(most: number): SelectionSpace {
    const { space, tools } = this.main;
    return new SelectionSpace(withBudget(space.system, this.measure, most), tools.context.monitor, space.networks);
  }

  /** Undefined if nothing fits. */
  async at(budget: number): Promise<CurvePoint | undefined> {
    const { main } = this;
    const space = this.spaceUnder(budget);
    const search = new Search(space, main.tools);
    search.shown = main;
    search.begin(`Curve at ${budgetText(budget, this.measure)}`, Math.max(this.effort, LEAST_EFFORT_PER_POINT));
    search.mostNodes = main.mostNodes;
    search.tighten(this.ceiling);
    const fitting = [...this.bestWithin(space), ...main.standings.entries]
      .map(({ candidate }) => candidate)
      .filter((start) => space.fits(start));
    await search.consider(fitting.map((start) => (space.isMonotone ? space.filled(start) : start)));
    // With all its effort spent on the full system, the search would not get to note that bound.
    if (space.isMonotone) search.tighten(main.tools.evaluator.known({ candidate: space.whole })?.upper ?? Infinity);
    if (fitting.length === 0 && isEmpty(space)) return undefined;
    await new BranchAndBound(search).run();
    if (space.isWeighted) await economise(search, false);
    const { leader } = search.standings;
    if (!leader) return undefined;
    this.winners.push(leader);
    const total = leader.answer.lower;
    return {
      budget,
      status: search.isProved ? 'optimal' : 'bounded',
      total,
      bound: Math.max(total, search.bound),
      kept: keptBy(leader.candidate, space.system),
      ...outlayOf(space.system, selectionOf(leader.candidate)),
    };
  }

  private bestWithin(space: SelectionSpace): Entry[] {
    const fitting = this.winners.filter(({ candidate }) => space.fits(candidate));
    return fitting.sort((a, b) => a.answer.lower - b.answer.lower).slice(-1);
  }
}

function isEmpty(space: SelectionSpace): boolean {
  const { candidate, isProved } = space.cheapest();
  return !candidate && (isProved || !!space.candidates().next().done);
}

function withBudget(system: System, measure: Measure, most: number): System {
  const others = (budgets: Budget[]) => budgets.filter((budget) => budget.measure !== measure);
  return {
    ...system,
    processes: system.processes.map((process) => ({ ...process, budgets: others(process.budgets) })),
    budgets: [...others(system.budgets), { measure, most, at: system.processes[0].at }],
  };
}
