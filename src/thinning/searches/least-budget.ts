import type { Measure } from '../../model/system.js';
import { sizeOf, type Candidate } from '../selections/candidate.js';
import { justBelow } from '../selections/sizes.js';
import type { SelectionSpace } from '../selections/space.js';

/** The budgets that are tried first, as shares of the way from the smallest selection to the largest. */
const FIRST_SHARES = [0, 1 / 8, 1 / 4, 1 / 2, 1];
/** After this many, each budget is just below the best so far, so that the first failure ends the search. */
const MOST_HALVINGS = 5;

/** What a search for a selection that reaches a goal came to. */
export interface Probe {
  found?: Candidate;
  /** Whether it is proved that no selection of the space reaches the goal. */
  isRefuted: boolean;
}

/**
 * Finds the least budget within which some selection reaches a goal. It comes from below, since small selections are
 * quick to solve and the largest may be out of reach. It holds the best so far when a probe is interrupted.
 */
export class LeastBudget {
  /** The smallest selection found that reaches the goal. */
  best?: Candidate;
  /** No selection was found within this budget, and within `refuted` it is proved that there is none. */
  private failed = -Infinity;
  private refuted = -Infinity;

  constructor(
    private readonly space: SelectionSpace,
    readonly measure: Measure,
    private readonly probe: (space: SelectionSpace) => Promise<Probe>,
  ) {}

  get size(): number | undefined {
    return this.best && sizeOf(this.best)[this.measure];
  }

  /** Whether no smaller selection reaches the goal. */
  get isProved(): boolean {
    return this.size !== undefined && this.refuted >= justBelow(this.measure, this.size);
  }

  /** @param mostProbes How often to look for a smaller selection, once one is found. */
  async run(mostProbes = Infinity): Promise<void> {
    const { space, measure } = this;
    const smallest = space.cheapest(measure);
    if (!smallest.candidate) return;
    const least = sizeOf(smallest.candidate)[measure];
    const most = Math.min(sizeOf(space.whole)[measure], space.limits.shared[measure]);
    if (smallest.isProved) this.failed = this.refuted = justBelow(measure, least);
    for (const share of FIRST_SHARES) if (!this.best) await this.tryBudget(least + share * (most - least));
    for (let probes = 0; this.size !== undefined && probes < mostProbes; probes++) {
      const below = justBelow(measure, this.size);
      if (this.failed >= below) return;
      const middle = Math.ceil((Math.max(this.failed, least) + below) / 2);
      await this.tryBudget(probes < MOST_HALVINGS && middle > this.failed ? Math.min(middle, below) : below);
    }
  }

  private async tryBudget(amount: number): Promise<void> {
    const budget = this.measure === 'cost' ? amount : Math.floor(amount);
    if (budget <= this.failed) return;
    const space = this.space.under(this.measure, budget);
    const { candidate, isProved } = space.cheapest();
    const { found, isRefuted }: Probe = candidate ? await this.probe(space) : { isRefuted: isProved };
    if (found) this.best = found;
    else this.failed = budget;
    if (isRefuted) this.refuted = budget;
  }
}
