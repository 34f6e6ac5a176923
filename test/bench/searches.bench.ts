// How soon the heuristics come within 1% of the optimum, beside random sampling. All figures are seeded counts.
import { uniformInt } from 'pure-rand/distribution/uniformInt';
import { xoroshiro128plus } from 'pure-rand/generator/xoroshiro128plus';
import { startSearch } from '../../src/analysis/thin.js';
import { RegionBounds } from '../../src/thinning/bounds/regions.js';
import { runMethod } from '../../src/thinning/searches/methods.js';
import { environmentFor, model, systemOf } from '../support/models.js';
import { randomShop } from '../thinning/shops.js';
import { show } from './measure.js';

const SEEDS = [1, 2, 3, 4, 5, 6, 7, 8, 9, 10];
const NEAR = 0.99;
/** The searches were never tuned on these. */
const UNSEEN_SHOPS = Array.from({ length: process.argv.includes('--full') ? 12 : 3 }, (_, index) => 1001 + index);
const SHAPES = [
  { processes: 2, operations: 4, alternatives: 3, machines: 7, edges: 3 },
  { processes: 2, operations: 3, alternatives: 3, machines: 6, edges: 4 },
  { processes: 1, operations: 5, alternatives: 3, machines: 9, edges: 8 },
];

/** Stops the search once its best is near enough, since that never gets worse. Infinity if it never is. */
async function evaluationsBy(method, system, seed, goal) {
  const isNear = () => search?.standings.leader?.answer.lower >= goal;
  let search = undefined;
  search = startSearch(system, { seed }, await environmentFor({}, { isCancelled: isNear }));
  await runMethod(search, method, false);
  return isNear() ? search.evaluated : Infinity;
}

/** Draws uniformly and without repeats. Bounds only spare the benchmark's time: every draw counts as an evaluation. */
function evaluationsByChance(proved, seed, goal, most) {
  const generator = xoroshiro128plus(seed);
  generator.jump();
  const bounds = new RegionBounds(proved);
  const left = [...proved.space.candidates()];
  for (let drawn = 1; drawn <= most; drawn++) {
    const [candidate] = left.splice(uniformInt(generator, 0, left.length - 1), 1);
    if (bounds.quick({ widest: candidate, leastEdges: 0 }, goal) <= goal) continue;
    const request = { ...proved.requestFor(candidate), tolerance: 1e-4, cutoff: goal };
    if (proved.workshop.evaluator.evaluateHere(request).lower >= goal) return drawn;
  }
  return Infinity;
}

async function compare(name, text) {
  const system = systemOf(text);
  const proved = startSearch(system, {}, await environmentFor());
  await runMethod(proved, 'exact', false);
  const goal = NEAR * proved.bound;
  const tenth = Math.floor(proved.selections / 10);
  console.log(`  ${name}: ${proved.selections} selections, so at most ${tenth} evaluations`);
  for (const method of ['tabu', 'genetic', 'random sampling']) {
    const counts = [];
    for (const seed of SEEDS) {
      const isChance = method === 'random sampling';
      counts.push(
        isChance ? evaluationsByChance(proved, seed, goal, tenth) : await evaluationsBy(method, system, seed, goal),
      );
    }
    const sorted = counts.map((count) => (count <= tenth ? count : Infinity)).sort((a, b) => a - b);
    const text = (count) => (count < Infinity ? count : `over ${tenth}`);
    const detail = `evaluations: ${text(sorted[4])} for 5 seeds, ${text(sorted[8])} for 9`;
    const target = method === 'random sampling' ? {} : { atLeast: 9 };
    show(`  ${method}: seeds of 10 within 1%`, sorted.filter(Number.isFinite).length, detail, target);
  }
}

for (const name of ['shop-wide', 'shop-deep']) await compare(`${name}.ras`, model(name));
for (const seed of UNSEEN_SHOPS) await compare(`random shop ${seed}`, randomShop(seed, SHAPES[seed % SHAPES.length]));
