import { expect, test } from 'vitest';
import { runAnalysis } from '../../src/analysis/run.js';
import { startSearch } from '../../src/analysis/thin.js';
import { chooseMethod } from '../../src/thinning/searches/auto.js';
import { steppingClock } from '../support/clock.js';
import { analyse, environmentFor, model, systemOf } from '../support/models.js';
import { BULKY, shopText } from './shops.js';

const SMALL = { maxMemory: '1MB' };

test('solve goes on with an estimate, the fluid bound, and the supervisor that was asked for', async () => {
  const report = await analyse('solve', BULKY, SMALL);
  const { throughput, estimate } = report;
  expect(report).toMatchObject({ status: 'estimated', supervisor: 'optimal', bound: expect.closeTo(1, 9) });
  expect(report.diagnostics).toMatchObject([{ code: 'estimated', message: expect.stringMatching(/1 MB/) }]);
  expect(throughput.lower).toBeGreaterThan(0.97);
  expect(throughput.lower).toBeLessThan(report.bound);
  expect(estimate.comparison.map(({ policy }) => policy).slice(0, 2)).toEqual(['scalable', 'fifo']);
  expect(estimate.trace.visits.length).toBeGreaterThan(100);
});

test.each([
  ['solve', {}],
  ['thin', {}],
  ['simulate', {}],
  ['simulate', { policy: 'optimal', estimate: true }],
])('%s %j is refused where only an exact answer will do', async (analysis, more) => {
  const { diagnostics } = await analyse(analysis, BULKY, { ...SMALL, estimate: false, ...more });
  expect(diagnostics).toMatchObject([{ code: 'too-large', severity: 'error' }]);
});

test('thin keeps the best routes, and reports runs that had no part in the choice', async () => {
  const report = await analyse('thin', BULKY, SMALL);
  expect(report).toMatchObject({ status: 'estimated', full: { status: 'estimated' } });
  expect(report.kept.P.stages.toSorted()).toEqual(['a', 'b', 'c', 'e']);
  expect(report.estimate.screening.candidates).toBe(3);
  expect(report.omitted.map(({ reason }) => reason).join()).toMatch(/runners-up.*worth/);
  expect(report.throughput.lower).toBeLessThan(report.bound);
  // A policy simulated on the winner's routes alone draws the same numbers, whatever the search had drawn.
  const alone = await analyse('solve', BULKY.replace('keep 2 routes', 'drop d'), SMALL);
  expect(report.throughput).toEqual(alone.throughput);
});

function cancelledWhenTooLarge(clock) {
  let isCancelled = false;
  const onProgress = ({ message }) => (isCancelled ||= /^Too large/.test(message));
  return environmentFor(SMALL, { clock, onProgress, isCancelled: () => isCancelled });
}

test('thinning that is cancelled gives its best so far, with a figure', async () => {
  const environment = await cancelledWhenTooLarge(steppingClock(1));
  const { report } = await runAnalysis({ analysis: 'thin', system: systemOf(BULKY), options: SMALL }, environment);
  expect(report).toMatchObject({ status: 'estimated', stopped: 'cancelled', full: null });
  expect(report.kept.P.edges).toHaveLength(4);
  expect(report.throughput.total).toBeGreaterThan(0.5);
});

test('it does so even on a machine so slow that no run ends in the time granted for that', async () => {
  const environment = await cancelledWhenTooLarge(steppingClock(5000));
  const { report } = await runAnalysis({ analysis: 'thin', system: systemOf(BULKY), options: SMALL }, environment);
  expect(report).toMatchObject({ status: 'estimated', stopped: 'cancelled', estimate: { runs: { replications: 4 } } });
  expect(report.throughput.lower).toBeGreaterThan(0.5);
});

const VAST = shopText(1, { processes: 10, operations: 6, alternatives: 3, machines: 6, extra: 'keep 7 edges' });

test.each([
  ['solve', {}],
  ['thin', {}],
  ['thin', { method: 'exact' }],
])('%s %j goes on with an estimate where the time limit would come before any exact result', async (analysis, more) => {
  const watch = { clock: steppingClock(160) };
  const { status, diagnostics, throughput, bound } = await analyse(analysis, VAST, { timeLimit: 16, ...more }, watch);
  expect(status).toBe('estimated');
  expect(diagnostics[0].message).toMatch(/time limit/);
  expect(throughput.lower).toBeLessThan(bound);
});

test('a short time limit goes to the solver, whose bounds are proved', async () => {
  // The clock leaves time to work out a policy, but not to prove it best.
  const watch = { clock: steppingClock(30) };
  const { status, throughput } = await analyse('solve', model('cell'), { timeLimit: 3, rules: 0 }, watch);
  expect(status).toBe('bounded');
  expect(throughput.lower).toBeLessThan(1.40152);
  expect(throughput.upper).toBeGreaterThan(1.40152);
});

test('thinning does not count far more nodes than it could compare', async () => {
  let mostStates = 0;
  const onProgress = ({ message }) => (mostStates = Number(message.replace(/\D/g, '')));
  const search = startSearch(systemOf(VAST), {}, await environmentFor({}, { onProgress, clock: steppingClock(100) }));
  expect(() => chooseMethod(search, true)).toThrow(/too large to compare/);
  expect(mostStates).toBeLessThan(500_000);
});
