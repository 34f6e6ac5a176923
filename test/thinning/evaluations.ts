// How many selections a search evaluates before it reaches a goal. These are seeded counts, the same on any machine.
import { uniformInt } from 'pure-rand/distribution/uniformInt';
import { xoroshiro128plus } from 'pure-rand/generator/xoroshiro128plus';
import { startSearch } from '../../src/analysis/thin.js';
import { RegionBounds } from '../../src/thinning/bounds/regions.js';
import { runMethod } from '../../src/thinning/searches/methods.js';
import { environmentFor } from '../support/models.js';

/** The finished exact search, the throughput that is within 1% of its optimum, and a tenth of the selections. */
export async function targetsOf(system) {
  const proved = startSearch(system, {}, await environmentFor());
  await runMethod(proved, 'exact', false);
  return { proved, goal: 0.99 * proved.bound, tenth: Math.floor(proved.selections / 10) };
}

/** Stops the search once its best is near enough, since that never gets worse. Infinity if it never is. */
export async function evaluationsBy(method, system, seed, goal) {
  const isNear = () => search?.standings.leader?.answer.lower >= goal;
  let search = undefined;
  search = startSearch(system, { seed }, await environmentFor({}, { isCancelled: isNear }));
  await runMethod(search, method, false);
  return isNear() ? search.evaluated : Infinity;
}

/** Draws uniformly and without repeats. Bounds only spare time: every draw counts as an evaluation. */
export function evaluationsByChance(proved, seed, goal, most) {
  const generator = xoroshiro128plus(seed);
  generator.jump();
  const bounds = new RegionBounds(proved);
  const left = [...proved.space.candidates()];
  for (let drawn = 1; drawn <= most; drawn++) {
    const [candidate] = left.splice(uniformInt(generator, 0, left.length - 1), 1);
    if (bounds.quick({ widest: candidate, leastEdges: 0 }, goal) <= goal) continue;
    const request = { ...proved.requestFor(candidate), tolerance: 1e-4, cutoff: goal };
    if (proved.tools.evaluator.evaluateHere(request).lower >= goal) return drawn;
  }
  return Infinity;
}
