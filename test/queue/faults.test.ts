import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { Ledger } from '../../src/jobs/queue/ledger.js';
import { WORKER_TIMES } from '../../src/jobs/queue/serve.js';
import { ENDLESS, ENDLESS_FLAGS, FORK, until } from '../support/studies.js';
import { cluster, refusalOf, reportOf } from './support.js';

/** One job that runs until it is stopped, unless its worker has so little memory that it refuses the job at once. */
const ONE_ENDLESS = ['--vary', 'a=1', ...ENDLESS_FLAGS, '--no-estimate'];
const LITTLE_MEMORY = { maxMemory: '1MB' };
const SHORT_LOCK = { lockDuration: 1500, lockRenewTime: 300 };

/** Too many points to finish before the fault strikes. */
const POINTS = 300;
const MANY = ['--vary', `a=1:${POINTS}`];

/** The exit status is not checked, since a sweep whose only point has no result ends with an error. */
async function pointsOf(command) {
  const { stdout, stderr } = await command.ended;
  const { points } = JSON.parse(stdout);
  expect(points, stdout + stderr).toBeDefined();
  return points;
}

const finishedBy = ({ output }) => output.stderr.match(/(?<=Finished )\S+/g) ?? [];

test('the job of a killed worker is taken over', async () => {
  const { sweep, timedWorker } = await cluster();
  const doomed = await timedWorker(SHORT_LOCK);
  const study = sweep(ENDLESS, ONE_ENDLESS);
  await until(() => doomed.count('Started') > 0);
  await doomed.kill();
  const heir = await timedWorker({}, LITTLE_MEMORY);
  expect(await pointsOf(study)).toMatchObject([{ status: 'too-large' }]);
  expect(heir.count('Started')).toBe(1);
});

test('with the times of `ras worker`, that takes at most the 30 s that the manual states', async () => {
  const { sweep, worker, redis } = await cluster();
  const serving = await worker();
  sweep(ENDLESS, ONE_ENDLESS);
  await until(() => serving.count('Started') > 0);
  const lapsesIn = await redis.pttl((await redis.keys('*:lock'))[0]);
  expect(lapsesIn).toBeGreaterThan(0);
  expect(lapsesIn).toBeLessThanOrEqual(WORKER_TIMES.lockDuration);
  expect(WORKER_TIMES.lockDuration + 2 * WORKER_TIMES.stalledInterval).toBeLessThanOrEqual(30_000);
});

test('a worker renews the lock of a job that keeps its thread busy, so no other worker takes it', async () => {
  const { sweep, timedWorker, redis } = await cluster();
  const workers = await Promise.all([1, 2].map(() => timedWorker({ lockRenewTime: 200 })));
  const starts = () => workers[0].count('Started') + workers[1].count('Started');
  sweep(ENDLESS, ONE_ENDLESS);
  await until(() => starts() > 0);
  const [lock] = await redis.keys('*:lock');
  for (let renewals = 0; renewals < 5; renewals++) {
    // Half of the lock's ten minutes are made to pass.
    expect(await redis.pexpire(lock, 300_000)).toBe(1);
    await until(async () => (await redis.pttl(lock)) > 300_000);
  }
  expect(starts()).toBe(1);
});

test('a frozen worker that comes back after its job was done elsewhere changes nothing', async () => {
  const { sweep, timedWorker, folder, leftovers } = await cluster();
  const frozen = await timedWorker({ ...SHORT_LOCK, dropAfter: 400 });
  const study = sweep(FORK, [...MANY, '--journal', `${folder}/journal`]);
  await until(() => frozen.count('Started') > 0);
  frozen.signal('SIGSTOP');
  const other = await timedWorker();
  const points = await pointsOf(study);
  frozen.signal('SIGCONT');
  await until(() => frozen.count('Started') === frozen.count('Finished') + frozen.count('Dropped'));
  expect(points.filter(({ status }) => status === 'optimal')).toHaveLength(POINTS);
  expect(other.count('Finished')).toBeGreaterThan(0);
  expect(readFileSync(`${folder}/journal`, 'utf8').trim().split('\n')).toHaveLength(POINTS + 1);
  await expect.poll(leftovers).toEqual([]);
});

test('a worker that is told to stop hands its job back', async () => {
  const { sweep, timedWorker } = await cluster();
  const leaving = await timedWorker();
  const study = sweep(ENDLESS, ONE_ENDLESS);
  await until(() => leaving.count('Started') === 1);
  const { status, stderr } = await leaving.kill('SIGTERM');
  expect([status, stderr]).toEqual([0, expect.stringContaining('Handed back')]);
  await timedWorker({}, LITTLE_MEMORY);
  expect(await pointsOf(study)).toMatchObject([{ status: 'too-large' }]);
});

test('a result that is delivered or announced twice counts once', async () => {
  const { sweep, redis, folder } = await cluster();
  const study = sweep(FORK, ['--vary', 'a=1,2', '--journal', `${folder}/journal`]);
  await until(async () => (await redis.keys('*:point-*')).length === 2);
  const [key] = await redis.keys('ras:study:*');
  const ledger = new Ledger(redis, key.split(':').at(-1));
  const answer = (total) => ({ kind: 'done', output: { status: 'optimal', throughput: { total }, diagnostics: [] } });
  const [first, second] = await ledger.awaited();
  await ledger.deliver(first, answer(10));
  await ledger.deliver(first, answer(99));
  expect(await ledger.read([first])).toEqual([JSON.stringify(answer(10))]);
  await redis.publish(key, `${first} ${JSON.stringify(answer(99))}`);
  await ledger.deliver(second, answer(20));
  expect((await pointsOf(study)).map(({ throughput }) => throughput.total).sort()).toEqual([10, 20]);
  expect(readFileSync(`${folder}/journal`, 'utf8').trim().split('\n')).toHaveLength(3);
});

test.each([
  ['that keeps nothing', []],
  ['with an append-only file', ['--appendonly', 'yes', '--appendfsync', 'always']],
])('a restart of a server %s loses no finished work', async (_, flags) => {
  const { sweep, worker, killServer, startServer, leftovers } = await cluster({ flags });
  const serving = await worker();
  const study = sweep(FORK, MANY);
  await until(() => serving.count('Finished') >= 20);
  await killServer();
  const before = finishedBy(serving).slice(0, 20);
  expect(serving.count('Finished')).toBeLessThan(POINTS);
  await startServer();
  expect((await pointsOf(study)).filter(({ status }) => status === 'optimal')).toHaveLength(POINTS);
  expect(finishedBy(serving).filter((id) => before.includes(id))).toEqual(before);
  await expect.poll(leftovers).toEqual([]);
});

test('a job that runs while the server restarts is not run again', async () => {
  const { sweep, timedWorker, killServer, startServer } = await cluster();
  const serving = await timedWorker();
  const study = sweep(ENDLESS, [...ONE_ENDLESS, '--point-time-limit', '2']);
  await until(() => serving.count('Started') === 1);
  // While the worker is frozen its job cannot end, however long the restart takes.
  serving.signal('SIGSTOP');
  await killServer();
  await startServer();
  serving.signal('SIGCONT');
  const [point] = await pointsOf(study);
  expect(point.status === 'bounded' || point.diagnostics.some(({ code }) => code === 'time-limit')).toBe(true);
  expect(serving.count('Started')).toBe(1);
});

test('a killed submitter finds what the workers finished in its absence', async () => {
  const { sweep, worker, redis, leftovers } = await cluster();
  const first = sweep(FORK, ['--vary', 'a=1:30']);
  await until(async () => (await redis.keys('*:point-*')).length === 30);
  await first.kill();
  const serving = await worker();
  await until(() => serving.count('Finished') === 30);
  await serving.kill('SIGTERM');
  const { points } = await reportOf(sweep(FORK, ['--vary', 'a=1:30']));
  expect(points.filter(({ status }) => status === 'optimal')).toHaveLength(30);
  expect(await leftovers()).toEqual([]);
});

test('a simulation whose submitter was killed repeats no replication', async () => {
  const { ras, worker, redis, patientAddress } = await cluster();
  const simulate = () =>
    ras(['simulate', '-', '--json', '--policy', 'fifo', '--queue', patientAddress], { input: FORK });
  const first = simulate();
  await until(async () => (await redis.keys('*:replications-*')).length > 0);
  await first.kill();
  const serving = await worker();
  await until(() => serving.count('Finished') > 0);
  expect((await reportOf(simulate())).status).toBe('estimated');
  expect(new Set(finishedBy(serving)).size).toBe(finishedBy(serving).length);
});

test('a server that stays away ends the sweep with a message, and the sweep resumes later', async () => {
  const { sweep, worker, killServer, startServer, address } = await cluster();
  const serving = await worker();
  const study = sweep(FORK, MANY, `${address}?wait=2`);
  await until(() => serving.count('Finished') >= 20);
  await killServer();
  expect(await refusalOf(study)).toMatchObject({ code: 'queue-unreachable', message: expect.stringContaining('2 s') });
  await startServer();
  const { resumed, points } = await reportOf(sweep(FORK, MANY));
  expect(resumed).toBeGreaterThanOrEqual(19);
  expect(points.filter(({ status }) => status === 'optimal')).toHaveLength(POINTS);
});
