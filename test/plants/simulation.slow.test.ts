import fc from 'fast-check';
import { expect, test } from 'vitest';
import { compile } from '../../src/language/compile.js';
import { expectBeyondLuck } from '../simulation/luck.js';
import { analyse } from '../support/models.js';
import { plantText, randomPlants } from './random-plants.js';

const COUNT = Number(process.env.RUNS ?? 40);
const texts = fc.sample(
  randomPlants()
    .map(plantText)
    .filter((text) => compile(text).system !== undefined),
  { seed: Number(process.env.SEED ?? 1), numRuns: 5 * COUNT },
);

async function compare(number) {
  const text = texts[number - 1];
  const simulated = await analyse('simulate', text, {
    policy: 'optimal',
    compare: false,
    precision: 0.02,
    seed: number,
  });
  return { text, simulated, exact: await analyse('solve', text, { rules: 0 }) };
}

test('the simulation covers the result, and has its scrap and its time down', () =>
  expectBeyondLuck(COUNT, compare, (cases) => {
    const covers = ({ simulated: { throughput }, exact }) =>
      Math.abs(throughput.total - exact.throughput.total) <= throughput.upper - throughput.total;
    expect(cases.filter(covers).length / cases.length).toBeGreaterThan(0.85);
    for (const { text, simulated, exact } of cases) {
      expect(simulated.throughput.total / exact.throughput.total, text).toBeCloseTo(1, 1);
      exact.performance.resources.forEach(({ down = 0 }, index) =>
        expect(simulated.performance.resources[index].down ?? 0, text).toBeCloseTo(down, 1),
      );
      exact.performance.processes.forEach(({ scrap = 0 }, index) =>
        expect(Math.abs((simulated.performance.processes[index].scrap ?? 0) - scrap), text).toBeLessThan(
          0.05 * (scrap + exact.throughput.total),
        ),
      );
    }
  }));

test.each(['fifo', 'scalable'])('%s runs every plant under `banker`, and never beats the optimum', async (policy) => {
  for (const text of texts.slice(0, policy === 'fifo' ? 30 : 8)) {
    const { throughput } = await analyse('simulate', text, {
      policy,
      supervisor: 'banker',
      compare: false,
      precision: 0.05,
    });
    const best = (await analyse('solve', text, { rules: 0 })).throughput.total;
    expect(throughput.lower, text).toBeLessThan(1.02 * best);
    expect(throughput.total, text).toBeGreaterThan(0);
  }
});
