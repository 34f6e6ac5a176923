import { beforeAll, describe, expect, test } from 'vitest';
import { Equations } from '../../src/control/chain/equations.js';
import { Follower } from '../../src/control/chain/follow.js';
import { visitErrors } from '../../src/control/chain/imbalance.js';
import { PolicyWalker } from '../../src/control/chain/policy-walker.js';
import { columnOf } from '../../src/control/iteration/column.js';
import { classesOf, PolicyIteration } from '../../src/control/iteration/policy-iteration.js';
import { Bundle } from '../../src/control/mix/bundle.js';
import { minimiseOnSimplex } from '../../src/control/mix/simplex-program.js';
import { optimiseProcess } from '../../src/control/optimise.js';
import { mixToKeep } from '../../src/plant/plant.js';
import { environmentFor, model, systemOf } from '../support/models.js';
import { byMasterDuals, jobShopText, processOf } from '../support/solver.js';

let environment;
beforeAll(async () => (environment = await environmentFor({ threads: 1 })));
const scratch = () => ({ ...environment, memory: environment.memory.scratch() });

const withSetbacks = (text) =>
  text
    .replace('resource M0', 'resource M0 mtbf 200 mttr 10')
    .replace(/(stage s1 .*)/, '$1 yield 90%')
    .replace(/(stage s0 .*time) (\d+)/, '$1 erlang(2, $2)');

const SHOPS = [
  ['four products', jobShopText(1, { products: 4, machines: 5 })],
  ['seven products', jobShopText(2, { products: 7, machines: 5 })],
  ['scrap and breakdowns', withSetbacks(jobShopText(3, { products: 4, machines: 5 }))],
  ['two regimes that nearly tie', model('cell-small-mix')],
];

describe.each(SHOPS)('a mix with %s', (_, text) => {
  test("the bundle method proves what the master's duals prove, in fewer passes", () => {
    const context = scratch();
    const optimum = optimiseProcess(processOf(systemOf(text), context), { tolerance: 1e-6 }, context);
    const { stopped, lower, upper, policy } = optimum.solution();

    const plain = byMasterDuals(processOf(systemOf(text), context), context);
    const mix = mixToKeep(policy.graph.plant);

    expect(plain.ending).toBe('converged');
    expect(stopped).toBe('converged');
    expect(lower).toBeLessThanOrEqual(plain.upper);
    expect(upper).toBeGreaterThanOrEqual(plain.lower);
    policy.throughputs.forEach((own, product) => expect(own / lower / mix[product]).toBeCloseTo(1, 6));
    expect(optimum.passes).toBeLessThan(plain.passes / 2);
  });

  function greedyAfterSomePasses(context) {
    const process = processOf(systemOf(text), context);
    const iteration = new PolicyIteration(process, context);
    iteration.setMultipliers(optimiseProcess(process, { tolerance: 1e-2 }, context).multipliers);
    for (let pass = 0; pass < 10; pass++) iteration.pass();
    return { process, iteration };
  }

  test('the walker for blocks gives the same chain as the general one', () => {
    const context = scratch();
    const { process, iteration } = greedyAfterSomePasses(context);
    const follow = (walker) => new Follower(process.size, context.memory).follow(process.updated.keys(), walker);
    const quick = follow(process.greedyWalker(iteration.multipliers, 1e-12));
    const general = follow(
      new PolicyWalker(process, (node) => process.greedyAction(node, iteration.multipliers, 1e-12)),
    );
    expect(quick.chain).toEqual(general.chain);
    expect(quick.rowOf).toEqual(general.rowOf);
    expect(quick.decisions.actions).toEqual(general.decisions.actions);
  });

  test.each([1e-2, 1e-5, 1e-8])('the errors of visits found to %s lie within their bound', (accuracy) => {
    const context = scratch();
    const { process, iteration } = greedyAfterSomePasses(context);
    const [closed] = classesOf(iteration.followGreedy('class'));
    const equations = new Equations(context);
    const [rough, exact] = [accuracy, 1e-13].map((own) => columnOf(closed, process.processes, equations, own));
    const errors = visitErrors(closed.chain, rough.visits, equations);
    const missed = (read) => Math.abs(read(rough) / (1 + rough.setbacks) - read(exact) / (1 + exact.setbacks));
    expect(missed(({ time }) => time)).toBeLessThanOrEqual(errors.time);
    for (const product of exact.shares.keys())
      expect(missed(({ shares }) => shares[product])).toBeLessThanOrEqual(errors.share);
    expect(errors.share).toBeLessThan(1e4 * accuracy);
  });
});

test('the quadratic program finds the point of a triangle that is nearest to the origin', () => {
  const points = [
    [3, 3],
    [1, 2],
    [1, -1],
    [1, -1],
  ];
  const gram = points.map((a) => Float64Array.from(points, (b) => a[0] * b[0] + a[1] * b[1]));
  const weights = Float64Array.of(1, 0, 0, 0);
  minimiseOnSimplex(weights, Float64Array.of(0, 0, 0.5, 0), gram, 1, 1e-12);
  [0, 1 / 3, 0, 2 / 3].forEach((weight, index) => expect(weights[index]).toBeCloseTo(weight, 9));
});

test('the bundle finds the multipliers of a smooth problem with twelve products', () => {
  const slopes = Array.from({ length: 12 }, (_, product) => 1 + product / 10);
  const mix = slopes.map(() => 1 / 12);
  // A plant that needs Σ share × (slope + ln(share) / 5) for a departure answers multipliers with these shares.
  const columnAt = (multipliers) => {
    const odds = slopes.map((slope, product) => Math.exp(5 * (multipliers[product] - slope)));
    const shares = odds.map((own) => own / odds.reduce((sum, other) => sum + other));
    return {
      shares,
      time: shares.reduce((sum, share, product) => sum + share * (slopes[product] + Math.log(share) / 5), 0),
    };
  };
  const bundle = new Bundle(mix, []);
  for (let multipliers = mix.map(() => 0); bundle.steps < 30; multipliers = bundle.step(0))
    bundle.noteTrial(multipliers, [columnAt(multipliers)]);
  columnAt(bundle.centre).shares.forEach((share) => expect(share).toBeCloseTo(1 / 12, 4));
});
