import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { readAddress } from '../../src/jobs/queue/address.js';
import { connect } from '../../src/jobs/queue/connection.js';
import { VERSION } from '../../src/jobs/queue/protocol.js';
import { scratchFolder } from '../support/command.js';
import { FORK, until } from '../support/studies.js';
import { closedPort } from './cluster.js';
import { cluster, refusalOf, reportOf } from './support.js';

const TWO = ['--vary', 'a=1,2'];
const PASSWORD = 'sesame/#@ 42';

test('an unreachable server is named by every command', async () => {
  const { ras, sweep } = await cluster();
  const address = `redis://127.0.0.1:${await closedPort()}`;
  const others = ['thin', 'simulate'].map((name) => ras([name, '-', '--json', '--queue', address], { input: FORK }));
  for (const command of [sweep(FORK, TWO, address), ...others])
    expect(await refusalOf(command)).toMatchObject({
      code: 'queue-unreachable',
      message: expect.stringContaining(address),
    });
  expect(await ras(['worker', '--queue', address]).ended).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('Nothing listens'),
  });
});

test('a server that accepts and says nothing is not waited for', async () => {
  const mute = createServer((socket) => socket.resume().on('error', () => undefined)).listen(0, '127.0.0.1');
  onTestFinished(() => void mute.close());
  await once(mute, 'listening');
  const address = readAddress(`redis://127.0.0.1:${mute.address().port}`);
  await expect(connect(address, 100)).rejects.toThrow('does not answer');
});

test('a wrong or missing password is said, and not shown', async () => {
  const { sweep, ras, port } = await cluster({ password: PASSWORD });
  const wrong = `redis://:not-sesame@127.0.0.1:${port}`;
  const refusal = await refusalOf(sweep(FORK, TWO, wrong));
  const { status, stderr } = await ras(['worker', '--queue', wrong]).ended;
  expect([refusal.code, status]).toEqual(['queue-password', 1]);
  expect(stderr).toContain('refused the user name or password');
  expect(refusal.message + stderr).not.toContain('sesame');
  expect((await refusalOf(sweep(FORK, TWO, `redis://127.0.0.1:${port}`))).message).toContain('needs a password');
});

test('the address may come from the environment, and its password is in no report, log, journal or job', async () => {
  const { ras, patientAddress, folder, redis } = await cluster({ password: PASSWORD });
  const env = { RAS_QUEUE: patientAddress };
  const files = ['journal', 'html', 'csv'];
  const study = ras(
    ['sweep', '-', '--json', ...TWO, ...files.flatMap((name) => [`--${name}`, join(folder, name)]), '--queue'],
    { env, input: FORK },
  );
  await until(async () => (await redis.keys('*:point-*')).length === 2);
  const jobs = await Promise.all((await redis.keys('*:point-*')).map((key) => redis.hgetall(key)));
  const worker = ras(['worker'], { env });
  expect((await reportOf(study)).points.map(({ status }) => status)).toEqual(['optimal', 'optimal']);
  await reportOf(
    ras(['simulate', '-', '--json', '--html', join(folder, 'simulated'), '--queue'], { env, input: FORK }),
  );
  const written = [...files, 'simulated'].map((name) => readFileSync(join(folder, name), 'utf8'));
  expect(JSON.stringify([study.output, worker.output, jobs, written])).not.toContain('sesame');
});

test('rediss:// works with a trusted certificate, and only with one', async () => {
  const folder = scratchFolder();
  const [key, certificate] = ['key.pem', 'certificate.pem'].map((name) => join(folder, name));
  const subject = ['-subj', '/CN=test', '-addext', 'subjectAltName=IP:127.0.0.1'];
  execFileSync(
    'openssl',
    ['req', '-x509', '-newkey', 'rsa:2048', '-nodes', ...subject, '-keyout', key, '-out', certificate],
    { stdio: 'ignore' },
  );
  const port = await closedPort();
  const flags = [
    '--tls-port',
    `${port}`,
    '--tls-cert-file',
    certificate,
    '--tls-key-file',
    key,
    '--tls-auth-clients',
    'no',
  ];
  const { ras, worker, sweep } = await cluster({ password: 'sesame', flags });
  const [queue, env] = [`rediss://:sesame@127.0.0.1:${port}/2`, { NODE_EXTRA_CA_CERTS: certificate }];
  await worker([], { queue, env });
  const { points } = await reportOf(ras(['sweep', '-', '--json', ...TWO, '--queue', queue], { env, input: FORK }));
  expect(points.map(({ status }) => status)).toEqual(['optimal', 'optimal']);
  expect((await refusalOf(sweep(FORK, TWO, queue))).message).toContain('certificate is not trusted');
  expect((await refusalOf(sweep(FORK, TWO, queue.replace('rediss', 'redis')))).message).toContain('rediss://');
});

test('without workers the wait ends with a message, and the jobs are withdrawn', async () => {
  const { sweep, address, leftovers } = await cluster();
  expect(await refusalOf(sweep(FORK, TWO, `${address}?wait=1`))).toMatchObject({
    code: 'no-workers',
    message: expect.stringContaining('ras worker'),
  });
  expect(await leftovers()).toEqual([]);
});

test('a worker of another version takes no job, and both versions are named', async () => {
  const { sweep, worker, address, folder } = await cluster();
  const copy = join(folder, 'dist', 'lib');
  cpSync('dist/lib', copy, { recursive: true });
  writeFileSync(join(folder, 'package.json'), '{"type": "module"}');
  for (const file of readdirSync(copy)
    .filter((name) => /\.(js|script)$/.test(name))
    .map((name) => join(copy, name)))
    writeFileSync(file, readFileSync(file, 'utf8').replaceAll(`"${VERSION}"`, '"99.0.0"'));
  const other = await worker([], { command: join(copy, 'ras.js') });
  const { code, message } = await refusalOf(sweep(FORK, TWO, `${address}?wait=1`));
  expect([code, other.count('Started')]).toEqual(['worker-version', 0]);
  for (const version of ['99.0.0', VERSION]) expect(message).toContain(version);
});

test('a server that is full says so', async () => {
  const { sweep } = await cluster({ flags: ['--maxmemory', '1'] });
  expect(await refusalOf(sweep(FORK, TWO))).toMatchObject({
    code: 'queue-refused',
    message: expect.stringContaining('OOM'),
  });
});
