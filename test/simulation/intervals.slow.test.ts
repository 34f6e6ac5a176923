import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { steppingClock } from '../support/clock.js';
import { analyse, model, solverOutcomeOf } from '../support/models.js';
import { randomSystems, textOf } from '../support/random-systems.js';
import { expectBeyondLuck, meanCovers, meanOf } from './luck.js';
import { measureInTime } from '../../src/analysis/race.js';
import { drawFrom } from '../../src/policy/table/lots.js';
import { Random, STREAM } from '../../src/simulation/random.js';
import { setupOf } from './setups.js';

const covers = ({ lower, upper }, value) => lower <= value && value <= upper;
const shareOf = (items, holds) => items.filter(holds).length / items.length;
const fifo = (text, options, watch) => analyse('simulate', text, { policy: 'fifo', compare: false, ...options }, watch);

describe("on random small systems, under the solver's policy", () => {
  const count = Number(process.env.RUNS ?? 100);
  const descriptions = fc.sample(randomSystems(), { seed: Number(process.env.SEED ?? 1), numRuns: 5 * count });
  const simulate = (text, seed) =>
    analyse('simulate', text, { policy: 'optimal', compare: false, precision: 0.02, seed });
  const known = new Map();

  async function compare(seed) {
    // Erlang times take the place of those that the solver would only fit.
    const text = textOf(descriptions[seed - 1]).replaceAll(/gamma\((\d), [\d.]+\)/g, 'erlang(3, $1)');
    return { text, exact: await analyse('solve', text, { rules: 0 }), simulated: await simulate(text, seed) };
  }

  /** `simulate` also restores a mix that strays, which changes where jobs wait. The solver's figures are without that. */
  async function byLotsAlone(text, seed) {
    const { graph, regimes } = (await solverOutcomeOf(text, { rules: 0 })).solved.solution.policy;
    const create = (_, key) => {
      const random = new Random([...key, STREAM.decisions]);
      const choicesIn = (marking) => regimes[0].choicesAt(graph.nodeOf(marking));
      const decide = ({ marking }) =>
        drawFrom(choicesIn(marking.counts), ({ probability }) => probability, random.uniform()).move;
      return { readsPhases: true, decide };
    };
    return measureInTime(await setupOf(text), { name: 'optimal', create }, seed, 1, { precision: 0.02 });
  }

  const caseOf = (seed) => known.get(seed) ?? known.set(seed, compare(seed)).get(seed);

  /** Checks each system by itself. Where its first run fails, more runs of the same system decide. */
  async function expectOfEach(check) {
    for (let number = 1; number <= count; number++) {
      const { text, exact, simulated } = await caseOf(number);
      const run = async (seed) => {
        if (exact.policy.kind === 'randomized') return (await byLotsAlone(text, seed)).performance;
        return (seed === 1 ? simulated : await simulate(text, 1000 + seed)).performance;
      };
      await expectBeyondLuck(1, run, (runs) => check(runs, exact.performance, text));
    }
  }

  test('about 95% of the intervals cover the exact throughput', () =>
    expectBeyondLuck(count, caseOf, (cases) => {
      const covered = shareOf(cases, ({ exact, simulated }) => covers(simulated.throughput, exact.throughput.total));
      expect(Math.abs(covered - 0.95)).toBeLessThan(2.2 * Math.sqrt((0.95 * 0.05) / count));
    }));

  test('so do the intervals of the processes', () =>
    expectBeyondLuck(count, caseOf, (cases) => {
      const pairs = cases.flatMap(({ exact, simulated }) =>
        exact.performance.processes.map(({ throughput }, index) => [
          simulated.performance.processes[index],
          throughput,
        ]),
      );
      const made = pairs.filter(([, throughput]) => throughput > 0);
      expect(shareOf(made, (pair) => covers(...pair))).toBeGreaterThan(0.9);
    }));

  test('the errors lean to neither side', () =>
    expectBeyondLuck(count, caseOf, (cases) => {
      const above = shareOf(cases, ({ exact, simulated }) => simulated.throughput.total > exact.throughput.total);
      expect(Math.abs(above - 0.5)).toBeLessThan(1.5 / Math.sqrt(count));
    }));

  test("each resource's busy, blocked and idle shares are the solver's", () =>
    expectOfEach((runs, exact, text) => {
      for (const [index, resource] of exact.resources.entries()) {
        for (const share of ['busy', 'blocked', 'idle']) {
          const measured = meanOf(runs, ({ resources }) => resources[index][share]);
          expect(Math.abs(measured - resource[share]), text).toBeLessThan(0.025);
        }
      }
    }));

  test("Little's law holds between figures that are measured apart", () =>
    expectOfEach((runs, _, text) => {
      const ratioOf = ({ throughput, timeInSystem, jobs }) => (throughput * timeInSystem) / jobs;
      for (const [index, { throughput }] of runs[0].processes.entries())
        if (throughput > 0)
          expect(Math.abs(meanOf(runs, ({ processes }) => ratioOf(processes[index])) - 1), text).toBeLessThan(0.01);
    }));
});

const buffered = (places) => `resource A, B  resource Q capacity ${places}
  process P { stage a uses A time 1  stage q uses Q time 0  stage b uses B time 1  route a -> q -> b }`;

const throughputs = (reports) => reports.map(({ throughput }) => throughput);

test('runs go on until a large buffer has forgotten that it began empty', () =>
  expectBeyondLuck(
    1,
    (seed) => fifo(buffered(120), { seed }),
    (reports) => {
      expect(reports.flatMap(({ diagnostics }) => diagnostics)).toEqual([]);
      expect(meanCovers(throughputs(reports), 122 / 123)).toBe(true);
      // The standard error of one run is about 2.
      expect(Math.abs(meanOf(reports, ({ performance }) => performance.jobs) - 62)).toBeLessThan(6);
    },
  ));

test('a plant that is still filling at the time limit says so', async () => {
  const filling = buffered(100_000).replace('B time 1', 'B time 1.2');
  const { diagnostics } = await fifo(filling, { timeLimit: 3 }, { clock: steppingClock(10) });
  expect(diagnostics.map(({ code }) => code)).toContain('unsettled');
});

test('intervals hold where fixed times make jobs leave in batches', () =>
  expectBeyondLuck(
    30,
    (seed) => fifo('resource O capacity 300  process P { stage o uses O time fixed(10) }', { seed, precision: 0.015 }),
    (reports) => expect(shareOf(throughputs(reports), (interval) => covers(interval, 30))).toBeGreaterThan(0.85),
  ));

test('times are drawn from the true distribution, not from its fit', async () => {
  // One job at a time: the 95th percentile of its stay is that of the lognormal time.
  const { performance } = await fifo('resource A  process P { stage a uses A time lognormal(1, 1) }');
  const percentile = Math.exp(1.645 * Math.sqrt(Math.LN2) - Math.LN2 / 2);
  expect(Math.abs(performance.processes[0].timeInSystem95 / percentile - 1)).toBeLessThan(0.02);

  const text = `resource A, B  process P { stage a uses A time fixed(1)  stage b uses B time 1  route a -> b }`;
  await expectBeyondLuck(
    1,
    (seed) => fifo(text, { seed }),
    (reports) => expect(meanCovers(throughputs(reports), 1 / (1 + Math.exp(-1)))).toBe(true),
  );
});

test.each(['instant-exit', 'job-limit', 'line-erlang'])('fifo reaches the exact value on %s', async (name) => {
  const { throughput } = await fifo(model(name));
  const exact = (await analyse('solve', model(name))).throughput.total;
  expect(Math.abs(throughput.total - exact)).toBeLessThan(throughput.upper - throughput.lower);
});
