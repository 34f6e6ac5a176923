import { expect, test } from 'vitest';
import { sampleOf } from '../../src/simulation/one-round.js';
import { precisionOf } from '../../src/simulation/statistics.js';
import { POLICY_NAMES } from '../../src/report/simulate.js';
import { stoppedText } from '../../src/wording/simulation.js';
import { steppingClock } from '../support/clock.js';
import { runRas } from '../support/command.js';
import { analyse, model } from '../support/models.js';
import { expectBeyondLuck, meanCovers } from './luck.js';
import { policiesOf, setupOf } from './setups.js';
import { smallShopText } from './shops.js';

const simulate = (text, options, watch) => analyse('simulate', text, { compare: false, ...options }, watch);
const codesOf = ({ diagnostics }) => diagnostics.map(({ code }) => code);
const isNear = ({ total, lower, upper }, value) => Math.abs(total - value) <= upper - lower;

test.each(POLICY_NAMES)('%s keeps the mix where it would pay to make only the quick process', async (policy) => {
  const { throughput } = await simulate(
    `resource M  mix A = 1, B = 1, C = 0  process C { stage c uses M time 0.1 }
     process A { stage a uses M time lognormal(1, 2) }  process B { stage b uses M time 3 }`,
    { policy },
  );
  expect(isNear(throughput, 0.5)).toBe(true);
  expect(throughput.byProcess).toEqual({ A: expect.closeTo(0.25, 2), B: expect.closeTo(0.25, 2), C: 0 });
});

test('the scalable policy makes a process whose share is tiny', async () => {
  const { throughput } = await simulate(model('corridor').replace('A = 1', 'A = 500'), { policy: 'scalable' });
  expect(Math.abs(throughput.byProcess.A / throughput.byProcess.B / 500 - 1)).toBeLessThan(0.15);
});

test('campaigns state their length, and short ones cost more', async () => {
  const [short, long] = [await simulate(model('corridor'), { campaign: 4 }), await simulate(model('corridor'))];
  expect(short.policy.campaigns).toMatchObject({ length: 4, jobs: [expect.closeTo(2), expect.closeTo(2)] });
  // Two jobs pass in 3.5 units of time, where endless campaigns need 3.
  const costOf = async (seed) => (await simulate(model('corridor'), { campaign: 4, seed })).policy.campaigns.cost;
  await expectBeyondLuck(1, costOf, (costs) => expect(meanCovers(costs, 1 / 7)).toBe(true));
  expect(long.policy.campaigns.length).toBe(1000);
  expect(long.policy.campaigns.cost.upper).toBeLessThan(0.015);
});

test("for fitted times, the solver's figure is marked, and no cost is read from it", async () => {
  const { throughput, exact, policy } = await simulate(
    model('corridor').replaceAll('time 1', 'time uniform(0.9999, 1.0001)'),
  );
  expect(isNear(throughput, 1000 / 1002)).toBe(true);
  expect([exact.fitted, policy.campaigns.cost]).toEqual([true, null]);
  expect(policy.description.join(' ')).toContain('phase');
});

test('common random numbers compare policies more closely than their own intervals would', async () => {
  // So few runs are not weighted by their luck, which removes much the same noise.
  const setup = await setupOf(model('names-and-units'));
  const span = { warmUp: Infinity, length: Infinity, mostEvents: 10_000 };
  const [optimal, fifo] = policiesOf(setup);
  const first = await sampleOf(setup.plant, optimal, [1], 15, span);
  const second = await sampleOf(setup.plant, fifo, [1], 15, span);
  expect(precisionOf(second.shareOf(first))).toBeLessThan(precisionOf(second.throughput()));
});

test("a policy's share of the best is the ratio of their throughputs, and tells near ones apart", async () => {
  const { comparison } = await analyse('simulate', model('names-and-units'));
  expect(comparison.map(({ policy }) => policy)).toEqual(['optimal', 'fifo', 'last-stage-first', 'shortest-time']);
  const { shareOfBest, throughput } = comparison[1];
  expect(shareOfBest.mean).toBeCloseTo(throughput.mean / comparison[0].throughput.mean, 9);
  expect(shareOfBest.mean).toBeGreaterThan(0.98);
  expect(shareOfBest.upper).toBeLessThan(1);
});

test('the scalable policy comes near the optimum where fifo does not', async () => {
  const { throughput, comparison, exact } = await analyse('simulate', smallShopText(12), { policy: 'scalable' });
  expect(throughput.total / exact.upper).toBeGreaterThan(0.95);
  expect(throughput.lower).toBeLessThan(exact.upper);
  expect(comparison.find(({ policy }) => policy === 'fifo').shareOfBest.upper).toBeLessThan(0.7);
});

test('a process that a baseline never makes is named', async () => {
  const text = 'resource M  process A { stage a uses M time 1 }  process B { stage b uses M time 3 }';
  expect((await simulate(text, { policy: 'shortest-time' })).diagnostics).toMatchObject([
    { code: 'starved', message: expect.stringContaining('`B` is never made under shortest-time') },
  ]);
});

test('it says whether the precision or the time limit ended it', async () => {
  const met = await simulate(model('line-3'), { precision: 0.004 });
  expect([met.stopped, codesOf(met)]).toEqual(['converged', []]);
  expect(met.throughput.upper / met.throughput.total).toBeLessThanOrEqual(1.004);
  expect(met.runs.warmUp).toBeGreaterThan(0);

  const cut = await simulate(model('line-3'), { precision: 1e-7, timeLimit: 3 }, { clock: steppingClock(20) });
  expect([cut.stopped, codesOf(cut)]).toEqual(['time-limit', ['not-converged']]);
  expect(cut.runs.precisionReached).toBeCloseTo(cut.throughput.upper / cut.throughput.total - 1, 9);
  expect(cut.throughput.total).toBeCloseTo(22 / 39, 1);
});

test("a trace follows each job's route without a gap, and never shares a machine", async () => {
  const { visits, length } = (await simulate(model('line-3'), { trace: 60 })).trace;
  expect(visits.length).toBeGreaterThanOrEqual(60);
  for (const [index, { job, stage, start, finish, leave }] of visits.entries()) {
    expect(start <= finish && finish <= leave && leave <= length).toBe(true);
    const later = visits.slice(index + 1);
    expect(later.find((visit) => visit.job === job)?.start ?? leave).toBe(leave);
    expect(later.find((visit) => visit.stage === stage)?.start ?? leave).toBeGreaterThanOrEqual(leave);
  }
});

test('the same seed gives the same report on any number of threads, and another seed another', async () => {
  // Precise enough for the threads to be started.
  const flags = ['--json', '--policy', 'fifo', '--no-compare', '--precision', '0.0025', '--seed', '5'];
  const on = async (threads) =>
    JSON.parse((await runRas(['simulate', 'test/models/paper.ras', ...flags, '--threads', threads])).stdout);
  expect(await on('3')).toEqual(await on('1'));
  const [fifth, sixth] = await Promise.all([5, 6].map((seed) => simulate(model('paper'), { seed })));
  expect(sixth.throughput.total).not.toBe(fifth.throughput.total);
});

test.each([
  [['--policy', 'lifo'], POLICY_NAMES.join(', ')],
  [['--precision', '5'], '0.01 for 1%'],
  [['--campaign', '0'], 'whole number of jobs'],
])('%s is wrong usage', async (flags, advice) => {
  expect(await runRas(['simulate', 'test/models/paper.ras', ...flags])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining(advice),
  });
});

test('a precision that was met is not blamed for a time limit', () => {
  const runs = { precisionAsked: 0.01, precisionReached: 0.003 };
  expect(stoppedText('time-limit', runs)).toMatch(/before the runs had settled/);
  expect(stoppedText('time-limit', { ...runs, precisionReached: 0.03 })).toMatch(/precision asked for is 1%/);
});
