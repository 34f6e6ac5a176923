// How soon the heuristics come within 1% of the optimum, beside random sampling. All figures are seeded counts.
import { model, systemOf } from '../support/models.js';
import { evaluationsBy, evaluationsByChance, targetsOf } from '../thinning/evaluations.js';
import { randomShop } from '../thinning/shops.js';
import { show } from './measure.js';

const SEEDS = [1, 2, 3, 4, 5, 6, 7, 8, 9, 10];
/** The searches were never tuned on these. */
const UNSEEN_SHOPS = Array.from({ length: process.argv.includes('--full') ? 12 : 3 }, (_, index) => 1001 + index);
const SHAPES = [
  { processes: 2, operations: 4, alternatives: 3, machines: 7, edges: 3 },
  { processes: 2, operations: 3, alternatives: 3, machines: 6, edges: 4 },
  { processes: 1, operations: 5, alternatives: 3, machines: 9, edges: 8 },
];

async function compare(name, text) {
  const system = systemOf(text);
  const { proved, goal, tenth } = await targetsOf(system);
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
