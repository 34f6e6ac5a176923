import { beforeAll, describe, expect, test } from 'vitest';
import { model, systemOf } from '../support/models.js';
import { evaluationsBy, evaluationsByChance, targetsOf } from './evaluations.js';
import { randomShop } from './shops.js';

const SEEDS = [1, 2, 3, 4, 5, 6, 7, 8, 9, 10];

describe.each([
  ['shop-wide', model('shop-wide')],
  ['a random shop', randomShop(2001, { processes: 2, operations: 4, alternatives: 3, machines: 7, edges: 3 })],
])('on %s, evaluating a tenth of the selections', (_, text) => {
  const system = systemOf(text);
  let proved, goal, tenth;
  beforeAll(async () => void ({ proved, goal, tenth } = await targetsOf(system)));

  test('random sampling mostly fails to come within 1% of the best, so the problem is a fair test', () => {
    expect(proved.selections).toBeGreaterThan(1000);
    expect(SEEDS.filter((seed) => evaluationsByChance(proved, seed, goal, tenth) <= tenth).length).toBeLessThan(5);
  });

  test.each(['tabu', 'genetic'])('%s does for at least 8 seeds of 10', async (method) => {
    const counts = [];
    for (const seed of SEEDS) counts.push(await evaluationsBy(method, system, seed, goal));
    expect(counts.filter((count) => count <= tenth).length, `${counts}`).toBeGreaterThanOrEqual(8);
  });
});
