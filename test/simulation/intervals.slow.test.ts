import fc from 'fast-check';
import { beforeAll, describe, expect, test } from 'vitest';
import { steppingClock } from '../support/clock.js';
import { analyse, model } from '../support/models.js';
import { randomSystems, textOf } from '../support/random-systems.js';

const covers = ({ lower, upper }, value) => lower <= value && value <= upper;
const shareOf = (items, holds) => items.filter(holds).length / items.length;
const fifo = (text, options, watch) => analyse('simulate', text, { policy: 'fifo', compare: false, ...options }, watch);

describe("on random small systems, under the solver's policy", () => {
  const count = Number(process.env.RUNS ?? 100);
  const cases = [];
  beforeAll(async () => {
    const descriptions = fc.sample(randomSystems(), { seed: Number(process.env.SEED ?? 1), numRuns: count });
    for (const [seed, description] of descriptions.entries()) {
      // Erlang times in place of those that the solver would only fit.
      const text = textOf(description).replaceAll(/gamma\((\d), [\d.]+\)/g, 'erlang(3, $1)');
      const options = { policy: 'optimal', compare: false, precision: 0.02, seed };
      cases.push({ text, exact: await analyse('solve', text), simulated: await analyse('simulate', text, options) });
    }
  });

  test('about 95% of the intervals cover the exact throughput, and the errors lean to neither side', () => {
    const covered = shareOf(cases, ({ exact, simulated }) => covers(simulated.throughput, exact.throughput.total));
    expect(Math.abs(covered - 0.95)).toBeLessThan(2.2 * Math.sqrt((0.95 * 0.05) / count));
    const above = shareOf(cases, ({ exact, simulated }) => simulated.throughput.total > exact.throughput.total);
    expect(Math.abs(above - 0.5)).toBeLessThan(1.5 / Math.sqrt(count));
  });

  test('so do the intervals of the processes', () => {
    const pairs = cases.flatMap(({ exact, simulated }) =>
      exact.performance.processes.map(({ throughput }, index) => [simulated.performance.processes[index], throughput]),
    );
    const made = pairs.filter(([, throughput]) => throughput > 0);
    expect(shareOf(made, (pair) => covers(...pair))).toBeGreaterThan(0.9);
  });

  test("each resource's busy, blocked and idle shares are the solver's", () => {
    for (const { text, exact, simulated } of cases) {
      for (const [index, resource] of exact.performance.resources.entries())
        for (const share of ['busy', 'blocked', 'idle'])
          expect(Math.abs(simulated.performance.resources[index][share] - resource[share]), text).toBeLessThan(0.025);
    }
  });

  test("Little's law holds between figures that are measured apart", () => {
    for (const { text, simulated } of cases)
      for (const { throughput, jobs, timeInSystem } of simulated.performance.processes)
        if (throughput > 0) expect(Math.abs((throughput * timeInSystem) / jobs - 1), text).toBeLessThan(0.01);
  });
});

const buffered = (places) => `resource A, B  resource Q capacity ${places}
  process P { stage a uses A time 1  stage q uses Q time 0  stage b uses B time 1  route a -> q -> b }`;

test('runs go on until a large buffer has forgotten that it began empty', async () => {
  const { throughput, performance, diagnostics } = await fifo(buffered(120));
  expect([covers(throughput, 122 / 123), diagnostics]).toEqual([true, []]);
  // The standard error is about 2.
  expect(Math.abs(performance.jobs - 62)).toBeLessThan(6);
});

test('a plant that is still filling at the time limit says so', async () => {
  const filling = buffered(100_000).replace('B time 1', 'B time 1.2');
  const { diagnostics } = await fifo(filling, { timeLimit: 3 }, { clock: steppingClock(5) });
  expect(diagnostics.map(({ code }) => code)).toContain('unsettled');
});

test('intervals hold where fixed times make jobs leave in batches', async () => {
  const reports = [];
  for (let seed = 1; seed <= 30; seed++)
    reports.push(
      await fifo('resource O capacity 300  process P { stage o uses O time fixed(10) }', { seed, precision: 0.015 }),
    );
  expect(shareOf(reports, ({ throughput }) => covers(throughput, 30))).toBeGreaterThan(0.85);
});

test('times are drawn from the true distribution, not from its fit', async () => {
  // One job at a time: the 95th percentile of its stay is that of the lognormal time.
  const { performance } = await fifo('resource A  process P { stage a uses A time lognormal(1, 1) }');
  const percentile = Math.exp(1.645 * Math.sqrt(Math.LN2) - Math.LN2 / 2);
  expect(Math.abs(performance.processes[0].timeInSystem95 / percentile - 1)).toBeLessThan(0.02);

  const text = `resource A, B  process P { stage a uses A time fixed(1)  stage b uses B time 1  route a -> b }`;
  expect(covers((await fifo(text)).throughput, 1 / (1 + Math.exp(-1)))).toBe(true);
});

test.each(['instant-exit', 'job-limit', 'line-erlang'])('fifo reaches the exact value on %s', async (name) => {
  const { throughput } = await fifo(model(name));
  const exact = (await analyse('solve', model(name))).throughput.total;
  expect(Math.abs(throughput.total - exact)).toBeLessThan(throughput.upper - throughput.lower);
});
