import { spawnSync } from 'node:child_process';
import { POINT } from '../../src/analysis/point.js';
import { queueExecutor } from '../../src/jobs/queue/submitter.js';
import { pointSettings } from '../../src/studies/point.js';
import { startCluster } from '../queue/cluster.js';
import { environmentFor, model, systemOf } from '../support/models.js';
import { duration, rounded, secondsOf, show } from './measure.js';

const [LONG_POINTS, SHORT_POINTS] = [12, 2000];

if (spawnSync('redis-server', ['--version']).error) {
  console.log('  SKIPPED: this benchmark needs redis-server on the path, and there is none.');
} else {
  const cluster = await startCluster();
  try {
    await cluster.worker();
    await costOfAJob(cluster);
    await speedUp(cluster);
  } finally {
    await cluster.stop();
  }
}

/** A simulation takes the same time whatever `a` is, and whichever solver kernel there is. */
async function speedUp({ sweep, worker }) {
  const text = `param a = 1\n${model('line-16')}`;
  const flags = ['--analysis', 'simulate', '--policy', 'fifo', '--supervisor', 'banker', '--precision', '0.002'];
  const run = (points) =>
    secondsOf(async () => {
      const { status, stdout } = await sweep(text, ['--vary', `a=1:${points}`, ...flags]).ended;
      if (status !== 0) throw new Error(`The sweep ended with status ${status}: ${stdout}`);
    });
  await run(1);
  const one = await run(LONG_POINTS);
  await worker();
  await run(2);
  const two = await run(LONG_POINTS);
  const detail = `${duration(one)} and ${duration(two)} for ${LONG_POINTS} points`;
  show("one worker's time over two workers'", one / two, detail, { atLeast: 1.8 });
}

/** Points that take next to no time, so that what is left is the queue. */
async function costOfAJob({ address, redis }) {
  const system = systemOf(model('line-2'));
  const inputs = Array.from({ length: SHORT_POINTS }, (_, seed) => ({
    model: { system },
    settings: pointSettings({ seed }, 'solve'),
  }));
  const environment = await environmentFor();
  const executor = await queueExecutor(address, { options: {} }, environment);
  const [warmUp, points] = [inputs.slice(0, SHORT_POINTS / 4), inputs.slice(SHORT_POINTS / 4)];
  const serverSeconds = async () =>
    [...(await redis.info('cpu')).matchAll(/^used_cpu_(?:sys|user):(\S+)/gm)].reduce((sum, [, part]) => sum + +part, 0);
  const ownSeconds = () => Object.values(process.cpuUsage()).reduce((sum, part) => sum + part) / 1e6;
  try {
    await environment.executor.map(POINT, warmUp);
    const here = await secondsOf(() => environment.executor.map(POINT, points));
    await executor.map(POINT, warmUp);
    const before = [await serverSeconds(), ownSeconds()];
    const queued = await secondsOf(() => executor.map(POINT, points));
    const [server, submitter] = [await serverSeconds(), ownSeconds()].map(
      (after, index) => (after - before[index]) / points.length,
    );
    const fed = (seconds) => `one core could feed ${rounded(1 / seconds)} threads with jobs of 1 s`;
    show('time that the queue adds to a job, ms', (1000 * (queued - here)) / points.length);
    show("Redis's processor time for a job, ms", 1000 * server, fed(server));
    show("the submitter's processor time for a job, ms", 1000 * submitter, fed(submitter));
  } finally {
    await executor.close();
  }
}
