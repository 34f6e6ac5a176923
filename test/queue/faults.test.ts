import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { Ledger } from '../../src/jobs/queue/ledger.js';
import { ENDLESS, ENDLESS_FLAGS, FORK, until } from '../support/studies.js';
import { cluster, refusalOf, reportOf } from './support.js';

const lasting = (seconds, values = 'a=1') => [
  '--vary',
  values,
  ...ENDLESS_FLAGS,
  '--no-estimate',
  '--point-time-limit',
  `${seconds}`,
];

/** Too many points to finish before the fault strikes. */
const POINTS = 300;
const MANY = ['--vary', `a=1:${POINTS}`];

/** The exit status is not checked, since a point that its time limit cuts off may have no result. */
async function pointsOf(command) {
  const { stdout, stderr } = await command.ended;
  const { points } = JSON.parse(stdout);
  expect(points, stdout + stderr).toBeDefined();
  return points;
}

function expectTimedOut(point) {
  expect(point.status === 'bounded' || point.diagnostics.some(({ code }) => code === 'time-limit')).toBe(true);
}

const finishedBy = ({ output }) => output.stderr.match(/(?<=Finished )\S+/g) ?? [];

// These mostly wait for a lock to lapse, so they wait together.
test.concurrent('the job of a killed worker is taken over within a minute', async (context) => {
  const { sweep, worker } = await cluster({}, context);
  const doomed = await worker();
  const study = sweep(ENDLESS, lasting(2));
  await until(() => doomed.count('Started') === 1);
  await doomed.kill();
  const heir = await worker();
  await until(() => heir.count('Started') === 1, 60);
  expectTimedOut((await pointsOf(study))[0]);
});

test.concurrent('a solve that outlasts the lock is not taken from its worker', async (context) => {
  const { sweep, worker } = await cluster({}, context);
  const workers = [await worker(), await worker()];
  expectTimedOut((await pointsOf(sweep(ENDLESS, lasting(28))))[0]);
  expect(workers[0].count('Started') + workers[1].count('Started')).toBe(1);
});

test.concurrent('a frozen worker that comes back after its job was done elsewhere changes nothing', async (context) => {
  const { sweep, worker, folder, leftovers } = await cluster({}, context);
  const frozen = await worker();
  const study = sweep(FORK, [...MANY, '--journal', `${folder}/journal`]);
  await until(() => frozen.count('Started') > 0);
  frozen.signal('SIGSTOP');
  const other = await worker();
  const points = await pointsOf(study);
  frozen.signal('SIGCONT');
  await until(() => frozen.count('Started') === frozen.count('Finished') + frozen.count('Dropped'));
  expect(points.filter(({ status }) => status === 'optimal')).toHaveLength(POINTS);
  expect(other.count('Finished')).toBeGreaterThan(0);
  expect(readFileSync(`${folder}/journal`, 'utf8').trim().split('\n')).toHaveLength(POINTS + 1);
  await context.expect.poll(leftovers, { timeout: 10_000 }).toEqual([]);
});

test('a worker that is told to stop hands its job back', async () => {
  const { sweep, worker } = await cluster();
  const leaving = await worker();
  const study = sweep(ENDLESS, lasting(3));
  await until(() => leaving.count('Started') === 1);
  const { status, stderr } = await leaving.kill('SIGTERM');
  expect([status, stderr]).toEqual([0, expect.stringContaining('Handed back')]);
  await worker();
  expectTimedOut((await pointsOf(study))[0]);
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
  await expect.poll(leftovers, { timeout: 30_000 }).toEqual([]);
});

test('a job that runs while the server restarts is not run again', async () => {
  const { sweep, worker, killServer, startServer } = await cluster();
  const serving = await worker();
  const study = sweep(ENDLESS, lasting(3));
  await until(() => serving.count('Started') === 1);
  await killServer();
  await startServer();
  expectTimedOut((await pointsOf(study))[0]);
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
  const { ras, worker, redis, address } = await cluster();
  const simulate = () => ras(['simulate', '-', '--json', '--policy', 'fifo', '--queue', address], { input: FORK });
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
