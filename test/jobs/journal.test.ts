import { copyFileSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeEach, expect, test } from 'vitest';
import { runStudy } from '../../src/jobs/run-study.js';
import { scratchFolder } from '../support/command.js';
import { environmentFor } from '../support/models.js';
import { FORK } from '../support/studies.js';

let journal;
beforeEach(() => void (journal = join(scratchFolder(), 'journal')));

async function swept(more = {}, text = FORK) {
  return runStudy({ name: 'sweep', text, options: { vary: { a: '0:3' }, journal, ...more } }, await environmentFor());
}

test('a journal of format 1 is still read', async () => {
  copyFileSync('test/jobs/journal-1.jsonl', journal);
  const text = 'param t = 1\nresource M\nprocess P { stage s uses M time t }\n';
  const { resumed, points } = await swept({ vary: { t: '-1,2,4' } }, text);
  expect(resumed).toBe(2);
  expect(points.map(({ throughput }) => throughput?.total)).toEqual([undefined, 0.5, 0.25]);
});

test('wherever the file is cut off, the sweep resumes with every whole line and ends the same', async () => {
  const { points } = await swept();
  const whole = readFileSync(journal, 'utf8');
  const ends = [...whole.matchAll(/\n/g)].map(({ index }) => index);
  for (const length of [0, 5, ...ends.flatMap((end) => [end - 9, end, end + 1])]) {
    writeFileSync(journal, whole.slice(0, length));
    const resumed = ends.slice(1).filter((end) => end <= length).length;
    expect(await swept()).toMatchObject({ points, resumed });
    expect((await swept()).resumed).toBe(4);
  }
});

test('a damaged line is worked out again', async () => {
  const { points } = await swept();
  const lines = readFileSync(journal, 'utf8').split('\n');
  writeFileSync(journal, lines.with(2, '\0\0\0').with(3, '{"set":{"a":2},"status":"optimal"}').join('\n'));
  expect(await swept()).toMatchObject({ points, resumed: 2 });
});

test('a finer grid, other threads or other line ends reuse the points', async () => {
  await swept();
  expect(
    (await swept({ vary: { a: '0:3:0.5' }, threads: 3, timeLimit: 900 }, FORK.replaceAll('\n', '\r\n'))).resumed,
  ).toBe(4);
});

test.each([
  [{}, FORK.replace('rate 3', 'rate 4'), 'another model'],
  [{ seed: 2 }, FORK, 'seed'],
  [{ set: { n: 2 } }, FORK, 'set'],
  [{ analysis: 'thin' }, FORK, 'analysis'],
  [{ supervisor: 'banker', tolerance: 1e-3 }, FORK, 'supervisor'],
])('a journal of other work is neither mixed in nor changed (%j)', async (options, text, cause) => {
  await swept();
  const before = readFileSync(journal, 'utf8');
  await expect(swept(options, text)).rejects.toThrow(cause);
  expect(readFileSync(journal, 'utf8')).toBe(before);
  expect((await swept({ ...options, fresh: true }, text)).resumed).toBe(0);
  expect((await swept(options, text)).resumed).toBe(4);
});

test('a later format is refused', async () => {
  writeFileSync(journal, '{"journal":"ras sweep","version":2}\n');
  await expect(swept()).rejects.toThrow('has format 2');
});

test('a file that is no journal is never emptied', async () => {
  writeFileSync(journal, 'notes');
  await expect(swept({ fresh: true })).rejects.toThrow('is not a journal');
  expect(readFileSync(journal, 'utf8')).toBe('notes');
});
