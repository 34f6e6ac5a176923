import { describeSupervisor } from '../../logic/supervisors/build.js';
import type { Actual } from '../../report/solve.js';
import type { RunnerUp } from '../../report/thin.js';
import { Interrupted, TooLarge } from '../../runtime/refusal.js';
import { figureOf } from '../evaluation/figure.js';
import { PLACES, type Entry } from '../evaluation/standings.js';
import type { Search } from '../search.js';
import { liesWithin, selectionOf } from '../selections/candidate.js';
import { keptBy } from '../selections/naming.js';
import { reductionsOf } from '../selections/reductions.js';
import { outlayOf } from './outlay.js';

/** The next best selections of the standings. None is merely the winner, or another of them, with parts that add nothing. */
export async function runnersUpOf(search: Search, winner: Entry, actuals: Map<string, Actual>): Promise<RunnerUp[]> {
  const { standings, space, tools } = search;
  const listed = [winner];
  const selections: RunnerUp[] = [];
  for (const entry of standings.entries.filter(({ key }) => key !== winner.key).slice(0, PLACES - 1)) {
    const lean = space.isWeighted && !actuals.has(entry.key) ? await withoutIdleParts(search, entry) : entry;
    const { candidate, answer } = lean;
    const throughput = figureOf(answer, tools.tolerance);
    const isPadded = (other: Entry) =>
      liesWithin(other.candidate, candidate, space.produced) &&
      answer.lower <= other.answer.lower * (1 + tools.tolerance);
    if (!throughput || (space.isWeighted && space.isMonotone && listed.some(isPadded))) continue;
    listed.push(lean);
    const shortfall = 1 - throughput.total / winner.answer.lower;
    const completed = space.completed(candidate);
    selections.push({
      kept: keptBy(completed, space.system),
      ...outlayOf(space.system, selectionOf(completed)),
      ...describeSupervisor(space.system, answer.supervisor),
      throughput,
      shortfall: Math.abs(shortfall) > tools.tolerance ? shortfall : 0,
      ...(actuals.has(entry.key) && { actual: actuals.get(entry.key) }),
    });
  }
  return selections;
}

/** The search fills each selection up to the budgets, which overstates its cost. This undoes that, while the search's effort lasts. */
async function withoutIdleParts(search: Search, entry: Entry): Promise<Entry> {
  if (search.isSpent) return entry;
  const own = search.within(search.space);
  [own.shown, own.evaluated] = [search, search.evaluated];
  own.begin('Finding the runners-up');
  own.standings.add(entry.candidate, entry.answer);
  try {
    for (const reduce of reductionsOf(entry.candidate)) {
      const smaller = reduce((own.standings.leader ?? entry).candidate);
      if (smaller && !search.isSpent && search.space.fits(smaller)) await own.consider([smaller]);
    }
  } catch (error) {
    if (!(error instanceof Interrupted || error instanceof TooLarge)) throw error;
  }
  return own.standings.leader ?? entry;
}
