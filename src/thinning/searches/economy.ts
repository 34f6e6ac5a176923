import { EFFORT_PER_SECOND } from '../../runtime/effort.js';
import type { Search } from '../search.js';
import { sizeOf, type Candidate } from '../selections/candidate.js';
import { reductionsOf } from '../selections/reductions.js';
import { justBelow } from '../selections/sizes.js';
import { BranchAndBound } from './exact.js';

/** Each step here may take as much effort as the search did, but at least this much. */
const LEAST_EFFORT = 5 * EFFORT_PER_SECOND;

/**
 * The searches look only at selections to which nothing can be added. This goes on from their winner to the cheapest
 * selection that makes as much, and leaves out the paths that add nothing.
 * @param mustProve Whether to search all cheaper selections, and not only those within the winner.
 * @returns False if that search was given up.
 */
export async function economise(search: Search, mustProve: boolean): Promise<boolean> {
  const { space, standings, tools } = search;
  const effort = Math.max(tools.evaluator.effort, LEAST_EFFORT);
  await shed(search, effort);
  const end = tools.evaluator.effort + effort;
  // Where more routes may hurt, the search has been through the smaller selections already.
  for (let { leader } = standings; mustProve && space.isMonotone && leader && leader.cost > 0; { leader } = standings) {
    const cheaper = space.under('cost', justBelow('cost', leader.cost));
    const { candidate, isProved } = cheaper.cheapest();
    if (!candidate) return isProved;
    const probe = search.towards(standings.leastOfTie, cheaper);
    probe.shown = search.shown;
    probe.begin('Thinning (looking for a cheaper selection that makes as much)', end - tools.evaluator.effort);
    await new BranchAndBound(probe).run().finally(() => (search.evaluated += probe.evaluated));
    if (!probe.reached) return probe.isRefuted;
    await search.consider([probe.reached.candidate]);
    await shed(search, effort);
    if (standings.leader === leader) return false;
  }
  return true;
}

/** Takes from the leader whatever it makes as much without. Only for what saves no money is there a limit on effort. */
async function shed(search: Search, effort: number): Promise<void> {
  const { space, standings } = search;
  const start: Candidate | undefined = standings.leader?.candidate;
  search.begin('Thinning (leaving out what adds nothing)', effort);
  for (const reduce of start ? reductionsOf(start) : []) {
    const { leader } = standings;
    const smaller = leader && reduce(leader.candidate);
    if (smaller && space.fits(smaller) && (!search.isSpent || sizeOf(smaller).cost < leader.cost))
      await search.consider([smaller]);
  }
}
