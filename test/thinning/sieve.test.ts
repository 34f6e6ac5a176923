import fc from 'fast-check';
import { expect, test } from 'vitest';
import { startSearch } from '../../src/analysis/thin.js';
import { fitsSieve, Sieve } from '../../src/control/sieve.js';
import { compile } from '../../src/language/compile.js';
import { producingPlant } from '../../src/plant/plant.js';
import { assess } from '../../src/thinning/evaluation/assess.js';
import { loosestSupervisor } from '../../src/thinning/evaluation/sifting.js';
import { runMethod } from '../../src/thinning/searches/methods.js';
import { selectionOf } from '../../src/thinning/selections/candidate.js';
import { Sampler } from '../../src/thinning/selections/sampler.js';
import { SelectionSpace } from '../../src/thinning/selections/space.js';
import { environmentFor, systemOf } from '../support/models.js';
import { forAll } from '../support/random-systems.js';
import { randomPlantProblems } from './plant-problems.js';
import { pricedText } from './priced-problems.js';
import { randomProblems, textOf } from './problems.js';
import { randomShop } from './shops.js';

const SHOP = { processes: 2, operations: 3, alternatives: 2, machines: 5, edges: 3 };
const seeds = fc.noBias(fc.noShrink(fc.nat()));
const withArm = (text) => `carrier Arm pick 0.2 place 0.1\n${text.replace(/route op1.*/g, '$& by Arm')}`;
const unreliable = (text) =>
  text.replace('resource R1,', 'resource R1 mtbf 20 mttr 2\nresource ').replace(/stage op.a.*/g, '$& yield 90%');

const sieveOf = (system, context) =>
  new Sieve(producingPlant(system), loosestSupervisor(system), context.accelerator.kernel, context);

test.each([
  ['any graphs and supervisors', randomProblems().map(textOf), 40],
  ['scrap, loops and breakdowns', randomPlantProblems().map(({ text }) => text), 100],
  [
    'trips',
    seeds.map((seed) => `${pricedText(seed, { hasLayout: true, inside: ['keep 2 paths'] })}\nmix P = 2, Q = 1`),
    20,
  ],
  ['a carrier', seeds.map((seed) => withArm(randomShop(seed, { ...SHOP, machines: 3 }))), 8],
  ['unreliable shops', seeds.map((seed) => unreliable(randomShop(seed, SHOP))), 8],
])(
  'with %s, the sieve never undercuts a selection, and rules most out above their throughput',
  async (_, texts, runs) => {
    const context = await environmentFor();
    const outcomes = [];
    await forAll(texts, runs, async (text) => {
      const { system } = compile(text, {});
      if (!system || !fitsSieve(producingPlant(system))) return;
      const space = new SelectionSpace(system, context.monitor);
      if (!space.cheapest().candidate) return;
      const [sieve, sampler] = [sieveOf(system, context), new Sampler(space, 1)];
      const lone = sampler
        .random()
        .map((choice, process) => (process === space.produced[0] ? choice : choice.network.empty));
      for (const selection of [sampler.random(), sampler.random(), lone].map(selectionOf)) {
        const question = { selection, supervisors: [loosestSupervisor(system)], tolerance: 1e-5 };
        const { lower, upper, multipliers } = assess(system, question, context).verdict;
        const bound = (cutoff, hint = multipliers) =>
          sieve.sift(selection, cutoff, hint, context.monitor)?.upper ?? Infinity;
        for (const share of [0.5, 0.999, 1.001, 1.5])
          for (const hint of [multipliers, []])
            expect(bound(share * lower, hint)).toBeGreaterThanOrEqual(lower * (1 - 1e-9));
        outcomes.push(bound(1.1 * upper) <= 1.1 * upper);
      }
    });
    expect(outcomes.length).toBeGreaterThan(10);
    expect(outcomes.filter(Boolean).length / outcomes.length).toBeGreaterThan(0.7);
  },
);

test('a selection has the nodes that the solver builds for it, and its bound does not depend on earlier ones', async () => {
  const [system, context] = [systemOf(randomShop(3, SHOP)), await environmentFor()];
  const selections = [...new SelectionSpace(system, context.monitor).candidates()].slice(0, 12).map(selectionOf);
  const used = sieveOf(system, context);
  selections.forEach((selection, index) => {
    const question = { selection, supervisors: system.supervisors, tolerance: 1e-2 };
    const { nodes, upper, multipliers } = assess(system, question, context).verdict;
    const sift = (sieve) => sieve.sift(selection, upper * (0.9 + index / 40), multipliers, context.monitor);
    expect(sift(used)).toEqual({ ...sift(sieveOf(system, context)), nodes });
  });
});

test('a search with a sieve finds the winner of one without', async () => {
  const system = systemOf(randomShop(4, { processes: 2, operations: 4, alternatives: 2, machines: 6, edges: 4 }));
  const context = await environmentFor();
  const searches = [context, { ...context, accelerator: undefined }].map((own) => startSearch(system, {}, own));
  // The model is too small for a sieve to pay, so the search is told of earlier work.
  for (const search of searches) search.tools.evaluator.sieve.noteRuledOut(1e9);
  for (const search of searches) await runMethod(search, 'exact', false);
  const [sifted, plain] = searches;
  expect(searches.map(({ tools }) => tools.evaluator.sieve.serves(2))).toEqual([true, false]);
  expect(sifted.isProved).toBe(true);
  expect(sifted.standings.leader.key).toBe(plain.standings.leader.key);
});
