import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { ras, runRas, scratchFolder } from '../support/command.js';
import { exported, HOSTILE_MODELS } from './support.js';

test('import reads standard input, and prints the model apart from its warnings', async () => {
  const input = 'What;Step;Machine;Time;Note\nGear;10;Hob;2,5;rough\n';
  const { status, stdout, stderr } = await runRas(['import', '-', '--column', 'process=What'], { input });
  expect([status, stdout]).toEqual([0, 'resource Hob\n\nprocess Gear {\n  stage "10 Hob" uses Hob time 2.5\n}\n']);
  expect(stderr).toContain('<stdin>:1:5: warning: Column `Note` is left out');
});

test('a refused import gives its row as JSON, with exit status 1', async () => {
  const { status, stdout } = await runRas(['import', '-', '--json'], {
    input: 'Part,Step,Machine,Time\nGear,10,Hob,soon\n',
  });
  expect(status).toBe(1);
  expect(JSON.parse(stdout)).toMatchObject({ format: 1, diagnostics: [{ severity: 'error', line: 2, column: 4 }] });
});

test('an export reaches a pipe with not a character changed', async () => {
  const input = HOSTILE_MODELS[0].replaceAll('\x07', '');
  expect(ras(['export', '-', '--to', 'flows'], { input }).stdout).toBe(await exported(input, 'flows'));
});

test('an export replaces a file only when forced', async () => {
  const output = join(scratchFolder(), 'plant.dot');
  writeFileSync(output, 'mine');
  const args = ['export', 'test/models/paper.ras', '--to', 'dot', '--output', output];
  expect([(await runRas(args)).status, readFileSync(output, 'utf8')]).toEqual([1, 'mine']);
  expect([(await runRas([...args, '--force'])).status, readFileSync(output, 'utf8').slice(0, 7)]).toEqual([
    0,
    'digraph',
  ]);
});

test.each([
  [['import'], 'Part,Step,Machine,Time\nGear,10,Hob,2\n'],
  [['export', '--to', 'dot'], 'resource M process P { stage a uses M }'],
])('%j never replaces the file that it reads', async (args, content) => {
  const file = join(scratchFolder(), 'mine');
  writeFileSync(file, content);
  expect([(await runRas([...args, file, '--output', file, '--force'])).status, readFileSync(file, 'utf8')]).toEqual([
    2,
    content,
  ]);
});
