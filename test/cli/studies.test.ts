import { cpSync, existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeEach, expect, onTestFinished, test } from 'vitest';
import { sensitivity, sweep } from '../../src/library/studies.js';
import { scratchFolder } from '../support/command.js';
import { FORK, start, until } from '../support/studies.js';

let folder;
beforeEach(() => void (folder = scratchFolder()));

function ras(args) {
  const command = start(args, { input: FORK, env: { XDG_STATE_HOME: folder } });
  onTestFinished(() => command.kill());
  return command;
}

function journals() {
  const place = join(folder, 'ras-studio', 'journals');
  return existsSync(place) ? readdirSync(place).map((name) => readFileSync(join(place, name), 'utf8')) : [];
}

test('the table shows each point and the regions, and the CSV file has the same points', async () => {
  const csv = join(folder, 'points.csv');
  const { status, stdout } = await ras(['sweep', '-', '--vary', 'a=0,1,1.5,3', '--analysis', 'thin', '--csv', csv])
    .ended;
  expect(status).toBe(0);
  for (const row of [/0 +- +- +invalid: A rate/, /3 +2 +B +proved optimal/, /A +a = 1 to 1.5 +P1: s2 -> s3/])
    expect(stdout).toMatch(row);
  expect(readFileSync(csv, 'utf8').trim().split('\r\n')).toHaveLength(5);
  expect(journals()).toEqual([]);
});

test('the command and the library give the same reports', async () => {
  const printed = async (...args) => JSON.parse((await ras([...args, '-', '--json']).ended).stdout);
  expect(await printed('sweep', '--vary', 'a=1:2', '--vary', 'n=1,2')).toEqual(
    await sweep(FORK, { vary: { a: '1:2', n: [1, 2] } }),
  );
  expect(await printed('sensitivity')).toEqual(await sensitivity(FORK));
  await expect(sweep(FORK, { vary: { c: [1] } })).rejects.toMatchObject({ name: 'RasError' });
});

test.each([
  ['SIGINT', 130],
  ['SIGKILL', null],
])('after %s the same command resumes and repeats nothing', async (signal, exitStatus) => {
  const args = ['sweep', '-', '--vary', 'a=1:400', '--json', '--threads', '1', '--csv', join(folder, 'points.csv')];
  const first = ras(args);
  const finished = () => (journals()[0]?.match(/"status".*}$/gm) ?? []).length;
  await until(() => finished() > 0);
  expect((await first.kill(signal)).status).toBe(exitStatus);
  const before = finished();
  expect(before).toBeLessThan(400);
  const { resumed, points } = JSON.parse((await ras(args).ended).stdout);
  expect(resumed).toBe(before);
  expect(points.map(({ set, status }) => [set.a, status])).toEqual(points.map((_, index) => [index + 1, 'optimal']));
});

test.each([
  [['sweep', '-'], '--vary'],
  [['sweep', '-', '--vary', 'a=1:2:0'], 'must not be 0'],
  [['sweep', '-', '--vary', 'a=1', '--vary', 'a=2'], 'varied already'],
  [['sweep', '-', '--vary', 'a=1', '--queue'], 'RAS_QUEUE'],
  [['worker'], 'RAS_QUEUE'],
])('%j is wrong usage', async (args, cause) => {
  expect(await ras(args).ended).toMatchObject({ status: 2, stdout: '', stderr: expect.stringContaining(cause) });
});

test.each([
  ['is missing', (file) => rmSync(file)],
  ['is from another V8', (file) => writeFileSync(file, readFileSync(file).fill(0, 4, 8))],
])('the command runs if its bytecode %s', async (_, spoil) => {
  const copy = join(folder, 'dist', 'lib');
  cpSync('dist/lib', copy, { recursive: true });
  writeFileSync(join(folder, 'package.json'), '{"type": "module"}');
  for (const bundle of ['command', 'threads']) spoil(join(copy, `${bundle}.bytecode`));
  const { status, stdout } = await start(['solve', 'examples/paper.ras'], { command: join(copy, 'ras.js') }).ended;
  expect([status, stdout]).toEqual([0, expect.stringContaining('proved optimal')]);
});

test('without --queue, neither the code of the queue nor that of its checks is loaded', async () => {
  const copy = join(folder, 'dist', 'lib');
  cpSync('dist/lib', copy, { recursive: true });
  writeFileSync(join(folder, 'package.json'), '{"type": "module"}');
  const files = readdirSync(copy).map((name) => join(copy, name));
  const unwanted = files.filter((file) => /bzpopmin|ZodError/.test(readFileSync(file, 'utf8')));
  expect(unwanted.length).toBeGreaterThan(0);
  for (const file of unwanted) rmSync(file);
  const options = { input: FORK, env: { XDG_STATE_HOME: folder }, command: join(copy, 'ras.js') };
  expect(await start(['sweep', '-', '--vary', 'a=1,2', '--analysis', 'thin'], options).ended).toMatchObject({
    status: 0,
  });
});
