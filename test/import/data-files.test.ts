import { expect, test } from 'vitest';
import { MOST_YAML_BYTES } from '../../src/import/limits.js';
import { imported, refusalOf } from '../formats/support.js';

test.each([
  ['package.json', '{"name": "x", "part": "A", "machine": "M", "time": 2}', 'JSON'],
  [undefined, '[\n {"Part": "A", "Machine": "M", "Time": 2}\n]', 'JSON'],
  [undefined, '[1, 2, 3]', 'JSON'],
  ['site.json', '{"levels": {"1": {"anchors": {}}}, "layouts": 3}', 'JSON'],
  ['count.json', '12', 'JSON'],
  ['ci.yml', 'on: [push, pull_request]\njobs:\n  test:\n    steps: [a, b]', 'YAML'],
  [undefined, '# A note, with commas\ncolumns: [part, machine, time]\nrows:\n  - [A, M, 2]', 'YAML'],
  ['flow.yaml', '{a: 1, b: 2}', 'YAML'],
])('%s is told what it is not: %#', async (name, content, syntax) => {
  const { code, message } = await refusalOf(content, { name });
  expect([code, message.startsWith(`This ${syntax} file is neither`), message.includes('--')]).toEqual([
    'unknown-format',
    true,
    false,
  ]);
});

test('a table whose title looks like YAML or JSON is still a table', async () => {
  for (const title of ['Plant: North', '[Routing]'])
    expect((await imported(`${title}\nPart,Op,Machine,Time\nA,1,M,2`)).from).toBe('csv');
});

const LAUGHS = ['a0: &a0 [x, x, x, x, x, x, x, x, x, x]']
  .concat(Array.from({ length: 9 }, (_, n) => `a${n + 1}: &a${n + 1} [${Array(10).fill(`*a${n}`).join(', ')}]`))
  .join('\n');

test.each([
  ['aliases that multiply', 'a.yaml', LAUGHS, 6, '1,000,000 values, with those that aliases repeat'],
  ['an alias inside its own value', 'a.yaml', 'a: &a [*a]', 1, 'names no value that ends before it'],
  ['deep brackets', 'a.yaml', `a: ${'['.repeat(100_000)}`, 1, '64 lists and groups'],
  ['deep lists', 'a.yaml', `a:\n${'- '.repeat(100_000)}`, 2, '64 lists and groups'],
  ['deep JSON', 'a.json', '['.repeat(100_000), 1, '64 lists and groups'],
  ['large YAML', 'a.yaml', `a: ${'x'.repeat(MOST_YAML_BYTES)}`, 1, 'the limit for YAML'],
  ['two documents', 'a.yaml', 'a: 1\n---\nb: 2', 3, 'several YAML documents'],
  ['a repeated field', 'a.yaml', 'a: 1\na: 2', 2, '`a` is given twice'],
  ['broken JSON', 'a.json', '{"layouts": [\n{"a": 1 "b": 2}]}', 2, 'a comma is missing'],
])('%s are refused', async (_, name, content, line, cause) => {
  expect(await refusalOf(content, { name })).toMatchObject({ line, message: expect.stringContaining(cause) });
});
