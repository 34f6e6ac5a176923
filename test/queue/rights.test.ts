import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { RIGHTS } from '../../src/jobs/queue/connection.js';
import { FORK } from '../support/studies.js';
import { cluster, refusalOf, reportOf } from './support.js';

const TWO = ['--vary', 'a=1,2'];

/** A cluster, and the address of a user who has the documented rights with these changes. */
async function clusterWithUser(...changes) {
  const started = await cluster();
  await started.redis.call('ACL', 'SETUSER', 'ras', 'on', '>sesame', ...RIGHTS.split(' '), ...changes);
  return { ...started, queue: `redis://ras:sesame@127.0.0.1:${started.port}/1?wait=600` };
}

test('the rights that the manual lists are enough', async () => {
  expect(readFileSync('docs/queue.md', 'utf8')).toContain(`ACL SETUSER ras on >PASSWORD ${RIGHTS}`);
  const { worker, sweep, queue, redis } = await clusterWithUser();
  const serving = await worker([], { queue });
  expect((await reportOf(sweep(FORK, TWO, queue))).points.map(({ status }) => status)).toEqual(['optimal', 'optimal']);
  expect((await serving.kill('SIGTERM')).status).toBe(0);
  expect(await redis.call('ACL', 'LOG')).toEqual([]);
});

test.each(['-info', '-@scripting', '-bzpopmin', '-rpoplpush', '-time', 'resetkeys'])(
  'a worker whose user is changed by %s refuses, and says which rights it needs',
  async (change) => {
    const { ras, queue } = await clusterWithUser(change);
    const { status, stderr } = await ras(['worker', '--queue', queue]).ended;
    expect([status, stderr]).toEqual([1, expect.stringContaining(`\`${RIGHTS}\`. [queue-refused]`)]);
    expect(stderr).not.toContain('sesame');
  },
);

test.each(['-info', '-@scripting', 'resetchannels'])('so does a study whose user is changed by %s', async (change) => {
  const { sweep, queue } = await clusterWithUser(change);
  expect(await refusalOf(sweep(FORK, TWO, queue))).toMatchObject({
    code: 'queue-refused',
    message: expect.stringContaining(RIGHTS),
  });
});

test('a worker that may not announce its result leaves the job to another', async () => {
  const { sweep, timedWorker, queue, patientAddress } = await clusterWithUser('resetchannels');
  const study = sweep(FORK, TWO, patientAddress.replace('?', '/1?'));
  const forbidden = await timedWorker({ lockDuration: 1500 }, { queue });
  expect((await forbidden.ended).status).toBe(1);
  await timedWorker({}, { queue: patientAddress.replace('?', '/1?') });
  expect((await reportOf(study)).points.map(({ status }) => status)).toEqual(['optimal', 'optimal']);
});
