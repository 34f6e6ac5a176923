import { Queue } from 'bullmq';
import { expect, test } from 'vitest';
import { Ledger } from '../../src/jobs/queue/ledger.js';
import { PREFIX, QUEUE } from '../../src/jobs/queue/protocol.js';
import { pointSettings } from '../../src/studies/point.js';
import { BULKY } from '../simulation/shops.js';
import { model, systemOf } from '../support/models.js';
import { ENDLESS, ENDLESS_FLAGS, FORK, line, until } from '../support/studies.js';
import { cluster, reportOf } from './support.js';

test.each([
  ['a sweep', ['sweep', '-', '--vary', 'a=0:4:0.5', '--analysis', 'thin'], FORK],
  ['a sweep of simulations', ['sweep', '-', '--vary', 'a=1,2,3', '--analysis', 'simulate', '--seed', '7'], FORK],
  ['sensitivity', ['sensitivity', '-'], FORK],
  ['thinning', ['thin', '-', '--method', 'exhaustive'], model('shop-12')],
  ['a genetic search', ['thin', '-', '--method', 'genetic', '--seed', '7'], model('shop-12')],
  ['thinning by simulation', ['thin', '-', '--max-memory', '1MB'], BULKY],
  ['a simulation', ['simulate', '-', '--policy', 'fifo', '--seed', '7'], FORK],
])('%s gives the same report through the queue, and leaves nothing behind', async (_, args, input) => {
  const { ras, worker, address, leftovers } = await cluster();
  const workers = await Promise.all([worker(), worker()]);
  const local = await reportOf(ras([...args, '--json', '--threads', '1'], { input }));
  expect(await reportOf(ras([...args, '--json', '--queue', address], { input }))).toEqual(local);
  await until(() => workers.some(({ count }) => count('Finished') > 0));
  await expect.poll(leftovers).toEqual([]);
});

test('two studies share a queue, and cancelling one removes only its jobs', async () => {
  const { sweep, timedWorker, leftovers } = await cluster();
  const endless = sweep(ENDLESS, ['--vary', 'a=1:20', ...ENDLESS_FLAGS]);
  const serving = await timedWorker({ dropAfter: 400 });
  await until(() => serving.count('Started') === 1);
  const short = sweep(FORK, ['--vary', 'a=3,4', '--analysis', 'thin']);
  await until(async () => (await leftovers()).filter((key) => /point-\w+$/.test(key)).length === 22);

  expect((await endless.kill('SIGINT')).status).toBe(130);
  const { points } = await reportOf(short);
  expect(points.map(({ throughput }) => throughput.total)).toEqual([3, 4].map((a) => expect.closeTo(line(a, 3), 5)));
  expect([serving.count('Dropped'), serving.count('Started')]).toEqual([1, 3]);
  await expect.poll(leftovers).toEqual([]);
});

test.each([
  ['thin', ['--method', 'exhaustive']],
  ['simulate', ['--policy', 'fifo', '--no-compare', '--supervisor', 'banker']],
])('Ctrl+C takes the jobs of %s off the queue', async (name, flags) => {
  const { ras, patientAddress, leftovers } = await cluster();
  const command = ras([name, '-', ...flags, '--queue', patientAddress], { input: model('shop-12') });
  await until(async () => (await leftovers()).some((key) => /:(candidates|replications)-/.test(key)));
  expect((await command.kill('SIGINT')).status).toBe(130);
  expect(await leftovers()).toEqual([]);
});

test('the same study may run twice at once', async () => {
  const { sweep, worker, leftovers } = await cluster();
  await worker();
  const [first, second] = await Promise.all([1, 2].map(() => reportOf(sweep(FORK, ['--vary', 'a=1:40']))));
  expect(first.points).toEqual(second.points);
  expect(first.points.filter(({ status }) => status === 'optimal')).toHaveLength(40);
  await expect.poll(leftovers).toEqual([]);
});

test("a job is bounded by the worker's memory limit, whatever the submitter allows", async () => {
  const { sweep, worker } = await cluster();
  await worker(['--max-memory', '8MB']);
  const input = `param n = 1\n${model('line-3').replace('M3', 'M3 capacity n')}`;
  const { points } = await reportOf(sweep(input, ['--vary', 'n=200,1', '--max-memory', '64GB', '--no-estimate']));
  expect(points.map(({ status }) => status)).toEqual(['too-large', 'optimal']);
  expect(points[0].reason).toContain('8 MB is allowed');
});

test('jobs that are not valid are refused, and the worker goes on', async () => {
  const { redis, worker, sweep } = await cluster();
  const serving = await worker();
  const study = '0'.repeat(32);
  const [queue, ledger] = [new Queue(QUEUE, { connection: redis, prefix: PREFIX }), new Ledger(redis, study)];
  const system = systemOf(FORK);
  system.processes[0].edges.push([2, 0]);
  const jobs = {
    cycle: {
      study,
      kind: 'point',
      maxMemory: 2 ** 30,
      input: { model: { system }, settings: pointSettings({}, 'solve') },
    },
    unknown: { study, kind: 'constructor', maxMemory: 2 ** 30, input: {} },
    candidates: { study, kind: 'candidates', maxMemory: 2 ** 30, input: { system: 1 } },
    replications: { study, kind: 'replications', maxMemory: 2 ** 30, input: { system: 1 } },
    shapeless: { study, kind: 5 },
  };
  await queue.add('task', 'not a job');
  for (const [jobId, data] of Object.entries(jobs)) {
    await ledger.expect(jobId);
    await queue.add('task', data, { jobId });
  }
  await until(async () => (await ledger.awaited()).length === 0);
  await queue.close();
  const errors = (await ledger.read(Object.keys(jobs))).map((answer) => JSON.parse(answer).diagnostics[0]);
  expect(errors.map(({ code }) => code)).toEqual(['bad-job', 'bad-job', 'bad-job', 'bad-job', 'crashed']);
  expect(errors[0].message).toContain('cycle');
  expect(serving.count('Gave')).toBe(2);
  expect((await reportOf(sweep(FORK, ['--vary', 'a=1']))).points[0].status).toBe('optimal');
});

test('a worker with --idle-exit stops by itself', async () => {
  const { worker, redis } = await cluster();
  expect((await (await worker(['--idle-exit', '0.5'])).ended).status).toBe(0);
  expect(await redis.exists('ras:workers')).toBe(0);
});
