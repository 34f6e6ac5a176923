import { expect, test } from 'vitest';
import { weightedSum, weightingOf } from '../../src/simulation/controls/weighting.js';
import { sampleOf } from '../../src/simulation/one-round.js';
import { Random } from '../../src/simulation/random.js';
import { meanWithInterval, sum } from '../../src/simulation/statistics.js';
import { analyse, model } from '../support/models.js';
import { expectBeyondLuck, meanOf } from './luck.js';
import { queue } from './queues.js';
import { setupOf } from './setups.js';

const fifo = (text, options) => analyse('simulate', text, { policy: 'fifo', compare: false, ...options });
const widthOf = ({ lower, upper }) => (upper - lower) / (upper + lower);

const MIXED = `resource A, B
  process P { stage a uses A time 1  stage b uses B time 1  route a -> b }
  process Q { stage a uses A time 1  stage b uses B time 1  route a -> b }
  mix P = 1, Q = 2`;

test('the intervals of weighted runs cover the exact throughput, with a mix and with breakdowns too', async () => {
  const cases = [];
  for (const text of [model('line-3'), MIXED, model('breakdown-line')])
    cases.push({ setup: await setupOf(text), exact: (await analyse('solve', text, { rules: 0 })).throughput.total });
  const span = { warmUp: 100, length: 400, mostEvents: 1e6 };
  const draw = async (seed) => {
    const { setup, exact } = cases[seed % cases.length];
    const policy = setup.local({ name: 'fifo', create: (trials) => trials.policyOf(trials.baseline('fifo')) });
    const { mean, lower, upper } = (await sampleOf(setup.plant, policy, [seed], 20, span)).throughput();
    return { isCovered: lower <= exact && exact <= upper, isAbove: mean > exact };
  };
  await expectBeyondLuck(150, draw, (results) => {
    const error = 1 / Math.sqrt(results.length);
    expect(Math.abs(meanOf(results, ({ isCovered }) => Number(isCovered)) - 0.95)).toBeLessThan(0.5 * error);
    expect(Math.abs(meanOf(results, ({ isAbove }) => Number(isAbove)) - 0.5)).toBeLessThan(1.5 * error);
  });
});

test('every sum of luck has the mean 0, even in runs that are far too short to settle', async () => {
  const text = `resource A mtbf 6 mttr 2\nresource B mtbf 9 mttr 0.5
    process P { stage a uses A + B time lognormal(1, 1) yield 80%  stage b uses B time triangular(0, 0.2, 2)  route a -> b  demand 0.1 }`;
  const { trials } = (await setupOf(text)).withArrivals({ rate: 0.2 });
  const span = { warmUp: 1, length: 20, mostEvents: 1e6 };
  const runs = Array.from({ length: 3000 }, (_, run) =>
    trials.replicate(trials.policyOf(trials.baseline('fifo')), [run], span),
  );
  // Two times, two ways of failing, the yield and the arrivals, and each again by the open orders.
  expect(runs[0].stretches[0].luck).toHaveLength(12);
  for (const source of runs[0].stretches[0].luck.keys()) {
    const { mean, upper } = meanWithInterval(
      runs.map(({ stretches }) => sum(stretches.map(({ luck }) => luck[source]))),
    );
    expect(Math.abs(mean), `sum ${source}`).toBeLessThan(2 * (upper - mean));
  }
});

/** Twenty runs whose ratio is 10, plus the first sum of luck and some noise. */
function syntheticRuns(luckOf, noise) {
  const random = new Random([1]);
  const stretch = () => {
    const luck = [luckOf(random), random.normal()];
    return { above: 10 + luck[0] + noise * random.normal(), below: 1, luck };
  };
  return Array.from({ length: 20 }, () => Array.from({ length: 8 }, stretch));
}

test('weights are positive, remove what luck explains, and narrow an interval no further than is allowed', () => {
  const runs = syntheticRuns((random) => random.exponential() - 1, 0);
  const [above, below] = ['above', 'below'].map((part) => runs.map((own) => sum(own.map((stretch) => stretch[part]))));
  const { weights } = weightingOf(runs, 4);
  expect(Math.min(...weights)).toBeGreaterThan(0);
  expect(weightedSum(above, weights) / weightedSum(below, weights)).toBeCloseTo(10, 3);
  const [plain, narrowed] = [1, 4].map((most) => weightingOf(runs, most).ratioOf(above, below));
  expect(widthOf(plain) / widthOf(narrowed)).toBeCloseTo(4, 9);
});

test.each([
  ['explains nothing', syntheticRuns((random) => random.normal(), 100)],
  ['has not had its rare draws yet', syntheticRuns((random) => 0.01 * random.normal() - 1, 0)],
])('runs count alike if their luck %s', (_, runs) => {
  expect(weightingOf(runs, 4).weights).toEqual(new Array(20).fill(1));
});

test('the runs end soon after the precision is met, and their flows balance', async () => {
  const { runs, throughput, performance } = await fifo(model('line-3'), { precision: 0.002 });
  expect(runs.precisionReached).toBeLessThanOrEqual(0.002);
  expect(runs.precisionReached).toBeGreaterThan(0.0015);
  for (const { flow } of performance.processes[0].stages) expect(flow / throughput.total).toBeCloseTo(1, 4);
});

test('rare failures take a fraction of the millions of events that plain runs need', async () => {
  const text = 'resource M mtbf 40 h mttr 2 h\nprocess P { stage a uses M time 20 s }';
  const { runs, throughput, diagnostics } = await fifo(text, { precision: 0.005 });
  expect(diagnostics).toEqual([]);
  expect(runs.events).toBeLessThan(1e6);
  expect(Math.abs(throughput.total / (180 / 1.05) - 1)).toBeLessThan(2 * runs.precisionReached);
});

test("so does a queue's lead time, whose parts still add up", async () => {
  const { runs, leadTime } = await fifo(queue(0.7), { precision: 0.01 });
  expect(runs.events).toBeLessThan(6e5);
  expect(Math.abs(0.3 * leadTime.mean - 1)).toBeLessThan(0.015);
  expect(sum(Object.values(leadTime.split))).toBeCloseTo(leadTime.mean, 9);
});
