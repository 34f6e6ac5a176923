import { expect, test } from 'vitest';
import { thin } from '../../src/analysis/thin.js';
import { input } from '../../src/jobs/inputs/candidates.js';
import { steppingClock } from '../support/clock.js';
import { analyse, environmentFor, model, systemOf } from '../support/models.js';
import { randomShop } from './shops.js';

const SHOP = randomShop(3, { processes: 2, operations: 3, alternatives: 2, machines: 5, edges: 3 });
const LARGER_SHOP = randomShop(8, { processes: 1, operations: 4, alternatives: 3, machines: 7, edges: 6 });
const messagesOf = ({ diagnostics }) => diagnostics.map(({ message }) => message).join('\n');

test.each([
  ['shop-3', 0.354178050428],
  ['shop-12', 0.385926445713],
  ['shop-2', 0.414402617295],
  ['budget-stages', 0.261684707356],
  ['budget-routes', 0.285768388662],
  ['budget-pin', 0.189094816009],
  ['budget-total', 0.334984786181],
  ['shop-wide', 0.438123072285],
])('%s thins to %f', async (name, best) => {
  const { report } = await thin(systemOf(model(name)), {}, { ...(await environmentFor()), brief: true });
  expect(report).toMatchObject({ status: 'optimal', method: 'exact', search: { reason: expect.any(String) } });
  expect(report.throughput.total / best).toBeCloseTo(1, 6);
  expect(report.search.evaluated).toBeLessThan(100);
});

test('of equal selections, the one with fewer edges is kept, and then the one declared first', async () => {
  const text = (routes) => `resource M
    process P { stage a uses M time 1 stage b uses M time 1 stage c uses M time 0 stage d uses M time 1 stage z uses M time 1
      ${routes.map((route) => `route ${route}`).join(' ')} keep 1 route }`;
  for (const method of ['exact', 'exhaustive', 'mip']) {
    const kept = async (...routes) => (await analyse('thin', text(routes), { method, rules: 0 })).kept.P.stages;
    expect(await kept('a -> c -> z', 'b -> z', 'd -> z')).toEqual(['b', 'z']);
    expect(await kept('a -> c -> z', 'd -> z', 'b -> z')).toEqual(['d', 'z']);
  }
});

test('under `run`, a smaller selection is kept where it beats the full system', async () => {
  // With the way through B, a job at `a` must reserve B, and so keeps Q out.
  const text = `resource A, B, C
    process P { stage a uses A time 1 stage b uses B time 9 stage c uses C time 0.01 route a -> (b | c) }
    process Q { stage q uses B time 1 }
    supervisor run(A < B, C)`;
  const { status, kept, throughput, full } = await analyse('thin', text, { rules: 0 });
  expect(status).toBe('optimal');
  expect(kept.P.stages).toEqual(['a', 'c']);
  expect(throughput.total).toBeGreaterThan(1.5 * full.total);
});

test('a process that is not produced leaves the shared budget to the others', async () => {
  const process = (name) =>
    `process ${name} { stage a uses A time 1 stage b uses B time 1 stage c uses C time 0.1 route (a | b) -> c }`;
  const text = `resource A, B, C ${process('Idle')} ${process('Made')} mix Idle = 0, Made = 1 keep 3 edges`;
  const { kept } = await analyse('thin', text, { rules: 0 });
  expect([kept.Idle.edges.length, kept.Made.edges.length]).toEqual([1, 2]);
});

test.each(['exact', 'exhaustive', 'tabu', 'genetic'])(
  'the report of %s is the same when selections are solved elsewhere and in another order',
  async (method) => {
    const environment = await environmentFor();
    const sent = (value) => JSON.parse(JSON.stringify(value));
    let tasks = 0;
    const map = async (kind, inputs, onDone) => {
      for (const index of [...inputs.keys()].reverse()) {
        onDone(sent(await environment.executor.map(kind, [input.parse(sent(inputs[index]))]))[0], index);
        tasks++;
      }
    };
    const options = { method, rules: 0, seed: 5 };
    const { report } = await thin(systemOf(SHOP), { ...options, queue: 'all' }, { ...environment, executor: { map } });
    expect(tasks).toBeGreaterThan(5);
    expect(report).toEqual(await analyse('thin', SHOP, options));
  },
);

test.each(['tabu', 'genetic'])(
  '%s evaluates at most a tenth of many selections, and claims no proof',
  async (method) => {
    const best = await analyse('thin', LARGER_SHOP, { method: 'exact', rules: 0 });
    const { status, search, throughput, bound, runnersUp } = await analyse('thin', LARGER_SHOP, { method, rules: 0 });
    expect(search.evaluated).toBeLessThanOrEqual(search.selections / 10);
    expect(throughput.total).toBeGreaterThan(0.99 * best.throughput.total);
    expect(bound).toBeGreaterThanOrEqual(best.throughput.lower);
    expect([status, runnersUp.proved]).toEqual(['bounded', false]);
  },
);

test('progress has the best so far and a bound, and time running out keeps both', async () => {
  const best = await analyse('thin', LARGER_SHOP, { method: 'exact', rules: 0 });
  const environment = await environmentFor();
  const seen = [];
  // A clock that runs out at the third report with a result, however fast the machine is.
  environment.monitor.report = (describe) => void seen.push(describe());
  environment.monitor.interruption = () => (seen.filter(({ best }) => best).length >= 3 ? 'time-limit' : undefined);
  const { report } = await thin(systemOf(LARGER_SHOP), { method: 'exact' }, environment);
  for (const progress of seen.filter(({ best }) => best)) {
    expect(progress.best).toBeLessThanOrEqual(report.throughput.upper);
    expect(progress.bound).toBeGreaterThanOrEqual(best.throughput.lower);
  }
  expect(report).toMatchObject({ status: 'bounded', stopped: 'time-limit' });
  expect(report.bound).toBeGreaterThanOrEqual(best.throughput.lower);
  expect(messagesOf(report)).toMatch(/time limit was reached.*may be up to/);
});

test('a proof that runs out of memory says so', async () => {
  const report = await analyse('thin', model('shop-wide'), { maxMemory: '1MB', estimate: false, rules: 0 });
  expect(report.status).toBe('bounded');
  expect(report.bound).toBeGreaterThan(0.438123);
  expect(messagesOf(report)).toContain('The memory allowed was too little');
});

test('a hopeless MIP is refused with its size', async () => {
  const report = await analyse('thin', model('shop-deep'), { method: 'mip' });
  expect(report.diagnostics).toMatchObject([{ code: 'mip-too-large', message: expect.stringContaining('7,056') }]);
});

test('a process with a billion plans is thinned without listing them', async () => {
  const steps = Array.from({ length: 30 }, (_, step) => step);
  const stages = steps.map((step) => `stage slow${step} uses M time 2 stage fast${step} uses M time 1`);
  const route = steps.map((step) => `(slow${step} | fast${step})`).join(' -> ');
  const text = `resource M process P { ${stages.join(' ')} route ${route} keep 29 edges }`;
  const { report } = await thin(systemOf(text), { method: 'exact' }, { ...(await environmentFor()), brief: true });
  expect(report.status).toBe('optimal');
  expect(report.kept.P.stages).toEqual(steps.map((step) => `fast${step}`));
});

test('the reason for the method promises no proof, since it is read after the search has ended', async () => {
  const finished = await analyse('thin', SHOP);
  const stopped = await analyse('thin', LARGER_SHOP, { timeLimit: 1 }, { clock: steppingClock(1) });
  expect([finished.status, stopped.status]).toEqual(['optimal', 'bounded']);
  for (const { search } of [finished, stopped]) {
    expect(search.reason).toContain('exact search was chosen');
    expect(search.reason).not.toContain('proof');
  }
});
