import { describe, expect, test } from 'vitest';
import { analyse, model } from '../support/models.js';

async function expectProved(text, truth, options) {
  const report = await analyse('solve', text, options);
  const { total, lower, upper } = report.throughput;
  expect(report.status).toBe('optimal');
  expect(lower).toBeLessThanOrEqual(truth * (1 + 1e-12));
  expect(upper).toBeGreaterThanOrEqual(truth * (1 - 1e-12));
  expect(Math.abs(total / truth - 1)).toBeLessThan(1e-6);
  return report;
}

/** Two machines with `places` waiting places between them: a birth and death chain. */
function tandem(first, second, places) {
  const text = `resource A, B resource Rack capacity ${places}
    process P { stage a uses A rate ${first} stage wait uses Rack time 0 stage b uses B rate ${second} route a -> wait -> b }`;
  const weights = Array.from({ length: places + 3 }, (_, jobs) => (first / second) ** jobs);
  return [text, second * (1 - 1 / weights.reduce((sum, weight) => sum + weight))];
}

describe.each(['sweep', 'lp'])('by %s', (method) => {
  test.each([
    ["the paper's example", model('paper'), 15 / 7],
    ['two equal machines in series', model('line-2'), 2 / 3],
    ['three equal machines in series', model('line-3'), 22 / 39],
    ['a periodic chain', model('periodic'), 1 / 2],
    ['an exit that takes no time', model('instant-exit'), 1 / 4],
    ['a dropped route', model('dropped'), 12 / 13],
    ['a buffer of three', ...tandem(1, 1.5, 3)],
    ['rates a million apart', ...tandem(1000, 0.001, 1)],
    ['two units of five for each job', 'resource R capacity 5 process P { stage s uses 2 * R time 4 }', 1 / 2],
    ['a resource named twice', 'resource R capacity 5 process P { stage s uses R + R time 4 }', 1 / 2],
    [
      'the scarcer of two needs',
      'resource A capacity 3 resource B capacity 2 process P { stage s uses A + B time 1 }',
      2,
    ],
    ['a stage that holds only its place under the limit', 'process P { stage s time 2 limit 3 }', 3 / 2],
    [
      'one job at a time',
      'resource A, B process P { stage a uses A time 1 stage b uses B time erlang(3, 2) route a -> b limit 1 }',
      1 / 3,
    ],
    [
      'a mix of 2:1 on one machine',
      'resource M process A { stage s uses M time 1 } process B { stage s uses M time 3 } mix A = 2, B = 1',
      3 / 5,
    ],
    [
      'a weight of zero',
      'resource M process A { stage s uses M time 1 } process B { stage s uses M time 3 } mix A = 0, B = 1',
      1 / 3,
    ],
    ['units', 'param t = 90 s resource M process P { stage s uses M time 2 * t }', 20],
  ])('%s', (_, text, truth) => expectProved(text, truth, { method }).then(() => undefined));
});

test('a buffer of hundreds', async () => {
  await expectProved(...tandem(1, 1, 300));
  await expectProved(...tandem(1.01, 1, 400));
});

test('hundreds of servers in front of one machine', async () => {
  const text = `resource Pool capacity 200 resource M
    process P { stage a uses Pool time 200 stage b uses M time 1 route a -> b }`;
  // The state is the number of finished jobs that wait for M or hold it.
  const weights = [1];
  for (let jobs = 0; jobs <= 200; jobs++) weights.push((weights[jobs] * Math.min(200, 201 - jobs)) / 200);
  await expectProved(text, 1 - 1 / weights.reduce((sum, weight) => sum + weight));
});

test('the shares of time, the jobs and the time in the system of two machines in series', async () => {
  const { performance } = await analyse('solve', model('line-2'));
  const near = (value) => expect.closeTo(value, 6);
  expect(performance).toMatchObject({
    jobs: near(5 / 3),
    timeInSystem: near(5 / 2),
    processes: [{ throughput: near(2 / 3), edges: [{ flow: near(2 / 3) }] }],
    resources: [
      { busy: near(2 / 3), blocked: near(1 / 3), idle: near(0) },
      { busy: near(2 / 3), blocked: near(0), idle: near(1 / 3) },
    ],
  });
});

test('without a mix, the process that is starved is pointed out', async () => {
  const report = await expectProved(
    'resource M process A { stage s uses M time 1 } process B { stage s uses M time 3 }',
    1,
  );
  expect(report.throughput.byProcess.B).toBe(0);
  expect(report.diagnostics).toMatchObject([{ code: 'starved', message: expect.stringContaining('`B`') }]);
});
