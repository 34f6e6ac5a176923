import { expect, test } from 'vitest';
import { sweep } from '../../src/analysis/sweep.js';
import { findingText, studyCsv } from '../../src/wording/studies.js';
import { steppingClock } from '../support/clock.js';
import { analyse, environmentFor, model } from '../support/models.js';
import { ENDLESS, ENDLESS_OPTIONS, FORK, line } from '../support/studies.js';

const swept = async (text, options, watch) => sweep(text, options, await environmentFor(options, watch));
const statuses = ({ points }) => points.map(({ status }) => status);

test('thinning at each point finds where each selection wins', async () => {
  const report = await swept(FORK, { vary: { a: '1,3', b: '0.5,2,4' }, analysis: 'thin' });
  for (const { set, throughput } of report.points)
    expect(throughput.total).toBeCloseTo(line(Math.max(set.a, set.b), 3), 5);
  expect(report.points.map(({ selection }) => selection)).toEqual([0, 1, 1, 0, 0, 1]);
  expect(report.selections).toMatchObject([
    { label: 'A', wins: 3, kept: { P1: { edges: [['s1', 's3']] } } },
    { label: 'B', wins: 3, kept: { P1: { edges: [['s2', 's3']] } } },
  ]);
});

test.each([
  ['solve', { supervisor: 'banker' }],
  ['simulate', { policy: 'fifo', seed: 5, precision: 0.05 }],
])('a point of %s is what the analysis alone gives', async (analysis, options) => {
  const { points } = await swept(FORK, { vary: { a: [2.5] }, set: { n: 2 }, analysis, ...options });
  const { status, throughput, supervisor } = await analyse(analysis, FORK, { set: { n: 2, a: 2.5 }, ...options });
  expect(points).toMatchObject([{ set: { a: 2.5 }, status, throughput, supervisor }]);
});

test('the report names the supervisor that its points share', async () => {
  expect((await swept(FORK, { vary: { a: '1,3' }, supervisor: 'banker' })).supervisor).toBe('banker');
});

test('a bare number is in the unit of its parameter', async () => {
  const text = 'param t = 4 min resource M process P { stage s uses M time t }';
  const report = await swept(text, { vary: { t: '2,30s' } });
  expect(report.points.map(({ throughput }) => Math.round(throughput.total))).toEqual([30, 120]);
  expect(report).toMatchObject({ unit: 'h', axes: [{ name: 't', unit: 'min' }] });
});

test('points that are invalid or too large have their reason, and the rest go on', async () => {
  const text = `param n = 0\n${model('line-3').replace('M3', 'M3 capacity n')}`;
  const report = await swept(text, { vary: { n: '0,1.5,200,1' }, maxMemory: '8MB', estimate: false });
  expect(statuses(report)).toEqual(['invalid', 'invalid', 'too-large', 'optimal']);
  expect(report.points[0]).toMatchObject({ throughput: null, diagnostics: [{ code: 'bad-value', line: 4 }] });
  expect(report.points[2].reason).toContain('8 MB');
  expect(report.diagnostics).toMatchObject([{ code: 'points-failed', severity: 'warning' }]);
});

test('a sweep without any result is an error', async () => {
  const { diagnostics } = await swept(FORK, { vary: { n: '0,-1' } });
  expect(diagnostics).toMatchObject([
    { code: 'bad-value', severity: 'error', message: expect.stringContaining('n = 0') },
  ]);
});

test.each([
  [FORK, { vary: { speed: '1,2' } }, 'no parameter `speed`'],
  [FORK.replace('uses R1', 'uses R9'), { vary: { a: '1,2' } }, 'R9'],
  [FORK, { vary: { a: '1' }, method: 'tabu' }, 'no method `tabu`'],
  [FORK, { vary: { a: '1' }, policy: 'fifo' }, 'are for `simulate`'],
  [FORK, { vary: { a: '1' }, analysis: 'simulate', precision: -1 }, 'precision'],
  [FORK, { vary: { a: '1' }, analysis: 'states' }, 'no analysis'],
])('what no point can mend refuses the whole sweep (%#)', (text, options, cause) =>
  expect(swept(text, options)).rejects.toThrow(cause),
);

test("the points' warnings are given once", async () => {
  const text = 'param t = 2 resource M process P { stage s uses M time 1 } process Q { stage s uses M time t }';
  const { diagnostics } = await swept(text, { vary: { t: '2:4' } });
  expect(diagnostics).toMatchObject([
    { code: 'starved', message: expect.stringContaining('At t = 2 and 2 other points') },
  ]);
});

test('a cancelled sweep reports what it has, and records nothing half done', async () => {
  const recorded = [];
  const journal = { find: () => undefined, record: (set) => recorded.push(set) };
  const environment = await environmentFor({}, { isCancelled: () => recorded.length === 2 });
  const report = await sweep(FORK, { vary: { a: '1:4' } }, environment, () => journal);
  expect(statuses(report)).toEqual(['optimal', 'optimal', 'unfinished', 'unfinished']);
  expect(recorded).toEqual([{ a: 1 }, { a: 2 }]);
  expect(report.diagnostics).toMatchObject([{ code: 'unfinished' }]);
});

test("the time limit ends the sweep, and a point's own only the point", async () => {
  const options = { vary: { a: '1,2' }, ...ENDLESS_OPTIONS };
  const watch = { clock: steppingClock(10) };
  await expect(swept(ENDLESS, { ...options, timeLimit: 0.2 }, watch)).rejects.toThrow('time limit');
  for (const status of statuses(await swept(ENDLESS, { ...options, pointTimeLimit: 0.1 }, watch)))
    expect(['bounded', 'failed']).toContain(status);
});

test('names stay text in CSV', async () => {
  const text = 'param "=a,b" = 1 resource M process __proto__ { stage s uses M rate "=a,b" }';
  const [head, first, second] = studyCsv(await swept(text, { vary: { '=a,b': '-1,2' } })).split('\r\n');
  expect(head).toBe(
    `"'=a,b",status,throughput,lower,upper,throughput of __proto__,fitted,reason,bound,actual throughput,actual lower,actual upper,actual policy`,
  );
  expect(first).toMatch(/^-1,invalid,,,,,,"A rate/);
  expect(Number(second.split(',')[5])).toBeCloseTo(2);
});

const PRICED = `param orders = 0.2
  param price = 900
  resource Cheap cost 100
  resource Dear cost price
  process P {
    stage cheap uses Cheap time 4
    stage dear uses Dear time 2
    demand orders
  }`;

test('a sweep of the demand says when to buy what', async () => {
  const report = await swept(PRICED, { vary: { orders: '0.2,0.4,0.6,1' }, analysis: 'thin', meetDemand: true });
  expect(report.points.map(({ cost, meetDemand }) => [cost, meetDemand.met, meetDemand.proved])).toEqual([
    [100, true, true],
    [900, true, true],
    [1000, true, true],
    [1000, false, true],
  ]);
  expect(report.points.map(findingText).slice(2)).toEqual([
    'meets the demand, proved cheapest; proved optimal',
    'falls short of the demand; proved optimal',
  ]);
  const [heads, ...rows] = studyCsv(report)
    .trim()
    .split(/\r?\n/)
    .map((row) => row.split(','));
  expect([heads, ...rows].map((row) => row.at(-1))).toEqual(['cost', '100', '900', '1000', '1000']);
});

test('a sweep of a price finds where it leaves the budget', async () => {
  const { points } = await swept(`${PRICED} budget 950`, { vary: { price: '850,950,951' }, analysis: 'thin' });
  expect(points.map(({ cost }) => cost)).toEqual([950, 950, 100]);
  [0.75, 0.5, 0.25].forEach((total, index) => expect(points[index].throughput.total).toBeCloseTo(total, 6));
});

test.each([
  [PRICED, 'solve', 'is for `thin`'],
  [PRICED.replace('demand orders', ''), 'thin', 'no demand to meet'],
])('meeting the demand needs thinning and a demand', async (text, analysis, reason) => {
  const outcome = await swept(text, { vary: { price: '1,2' }, analysis, meetDemand: true }).catch((error) => error);
  expect(outcome.diagnostics.at(-1)).toMatchObject({ severity: 'error', message: expect.stringContaining(reason) });
});
