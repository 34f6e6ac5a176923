import { expect, test } from 'vitest';
import { runExperiment } from '../../src/simulation/experiment.js';
import { findLimit, settlingTime } from '../../src/simulation/limit.js';
import { expectBeyondLuck, meanOf } from './luck.js';
import { erlangC, pollaczekKhinchine, queue } from './queues.js';
import { setupOf } from './setups.js';

const SEEDS = Number(process.env.RUNS ?? 14);

// A loose precision gives the shortest runs that are allowed, where a start from the empty plant does most harm.
const CASES = [
  { name: 'M/M/1 at 0.5', demand: 0.5, text: queue(0.5), exact: 2, p95: 2 * Math.log(20) },
  { name: 'M/M/1 at 0.9', demand: 0.9, text: queue(0.9), exact: 10, p95: 10 * Math.log(20) },
  { name: 'M/M/3 at 0.8', demand: 2.4, text: queue(2.4, '1', 'capacity 3'), exact: erlangC(2.4, 3) },
  { name: 'M/D/1 at 0.85', demand: 0.85, text: queue(0.85, 'fixed(1)'), exact: pollaczekKhinchine(0.85, 1, 1) },
  { name: 'M/G/1 at 0.7', demand: 0.7, text: queue(0.7, 'gamma(1, 1.5)'), exact: pollaczekKhinchine(0.7, 1, 3.25) },
  // With its repairs a job takes 2.3 on average, and the mean square is 8 × 1.15² + 2 × 2 × 3² / 20.
  {
    name: 'breakdowns',
    demand: 0.3,
    text: queue(0.3, '2', 'mtbf 20 mttr 3'),
    exact: pollaczekKhinchine(0.3, 2.3, 12.38),
  },
];

async function estimatorOf({ text, demand }) {
  const setup = (await setupOf(text)).withArrivals({ rate: demand });
  const { limit } = await findLimit(setup, setup.trials.baseline('fifo'), { seed: 1, demand, mostEvents: 1e6 });
  const settling = settlingTime(setup.plant, limit, demand);
  return async (seed) => {
    const { sample } = await runExperiment(setup.trials, [setup.baseline('fifo')], { seed, precision: 0.15, settling });
    return sample.leadTimes.figures();
  };
}

test('the intervals of the lead time cover the formulas for queues, and neither the mean nor the percentile is biased', async () => {
  const estimators = await Promise.all(CASES.map(estimatorOf));
  const draw = async (seed) => {
    const estimates = [];
    for (const [index, estimate] of estimators.entries()) estimates.push(await estimate(100 * seed + index));
    return estimates;
  };
  await expectBeyondLuck(SEEDS, draw, (seeds) => {
    const covered = (estimates) =>
      meanOf([...CASES.entries()], ([at, { exact }]) =>
        Number(estimates[at].lower <= exact && exact <= estimates[at].upper),
      );
    expect(meanOf(seeds, covered)).toBeGreaterThan(0.89);
    for (const [at, { name, exact, p95 }] of CASES.entries()) {
      const bias = meanOf(seeds, (own) => own[at].mean) / exact - 1;
      expect(Math.abs(bias), name).toBeLessThan(0.03);
      if (p95) expect(Math.abs(meanOf(seeds, (own) => own[at].p95) / p95 - 1), name).toBeLessThan(0.05);
    }
  });
});
