import type { CurvePoint } from '../../report/thin.js';
import { sizeOf } from '../selections/candidate.js';
import { justBelow } from '../selections/sizes.js';
import type { PointSearch } from './curve-point.js';

/** The range of costs is first tried at this many evenly spaced budgets, so that a curve that ends early has its shape. */
const FIRST_STEPS = 8;
const MOST_SEARCHES = 150;

/** What one budget buys. Its own cost is the point's `budget`, and no more money up to `upTo` was found to buy more. */
interface Plateau {
  point: CurvePoint;
  upTo: number;
}

/**
 * The costs at which more money buys more. A search under a budget shows that nothing is gained between its winner's
 * cost and that budget, so the next one to try is just below that cost. It holds the points so far when it is interrupted.
 */
export class CostCurve {
  private plateaus: Plateau[] = [];
  /** No selection was found within this budget. */
  private nothingUpTo = -Number.MIN_VALUE;
  private searches = 0;

  constructor(private readonly search: PointSearch) {}

  get points(): CurvePoint[] {
    return this.plateaus.map(({ point }) => point);
  }

  /** Whether there is no step between the points, and none before the first. */
  get isComplete(): boolean {
    return this.gaps().length === 0;
  }

  hasGapBefore(index: number): boolean {
    const { plateaus, nothingUpTo } = this;
    return justBelow('cost', plateaus[index].point.budget) > (index > 0 ? plateaus[index - 1].upTo : nothingUpTo);
  }

  /** Tries budgets from the least to the most, until nothing more can be gained. */
  async sketch(): Promise<void> {
    const { search } = this;
    const { space } = search.main;
    const most = sizeOf(space.whole).cost;
    const { candidate } = search.spaceUnder(Infinity).cheapest('cost');
    const least = candidate ? sizeOf(candidate).cost : 0;
    const even = Array.from({ length: FIRST_STEPS }, (_, step) => least + ((most - least) * step) / FIRST_STEPS);
    const present = space.system.budgets.flatMap((budget) => (budget.measure === 'cost' ? budget.most : []));
    for (const budget of [...new Set([...even, ...present, most])].sort((a, b) => a - b)) {
      await this.tryBudget(budget);
      const last = this.plateaus.at(-1);
      if (last && search.isAtTop(last.point)) return;
    }
  }

  /** Finds the steps between the points, those nearest to the result's cost first. */
  async refine(): Promise<void> {
    const cost = this.search.main.standings.leader?.cost ?? 0;
    while (this.searches < MOST_SEARCHES && !this.isComplete) {
      const [nearest] = this.gaps().sort((a, b) => Math.abs(a - cost) - Math.abs(b - cost));
      await this.tryBudget(nearest);
    }
  }

  private gaps(): number[] {
    return this.points.flatMap(({ budget }, index) => (this.hasGapBefore(index) ? justBelow('cost', budget) : []));
  }

  private async tryBudget(budget: number): Promise<void> {
    this.searches++;
    const found = await this.search.at(budget);
    if (!found) {
      const before = this.plateaus.findLast(({ point }) => point.budget <= budget);
      if (before) before.upTo = Math.max(before.upTo, budget);
      else this.nothingUpTo = Math.max(this.nothingUpTo, budget);
      return;
    }
    const all = [...this.plateaus, { point: { ...found, budget: found.cost ?? 0 }, upTo: budget }];
    all.sort((a, b) => a.point.budget - b.point.budget || b.point.total - a.point.total);
    this.plateaus = [];
    for (const plateau of all) {
      const last = this.plateaus.at(-1);
      if (!last || plateau.point.total > last.point.total * (1 + this.search.main.tools.tolerance))
        this.plateaus.push(plateau);
      else if (plateau.upTo > last.upTo) {
        // The cheaper selection makes as much, so it also stands for the larger budget, with that one's bound.
        last.upTo = plateau.upTo;
        Object.assign(last.point, {
          bound: Math.max(last.point.total, plateau.point.bound),
          status: plateau.point.status,
        });
      }
    }
  }
}
