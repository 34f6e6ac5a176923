import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import * as limits from '../../src/import/limits.js';
import { COLUMN_ROLES, IMPORT_FORMATS, MOST_IMPORTED_BYTES } from '../../src/report/import.js';
import { EXPORT_FORMATS } from '../../src/wording/exports.js';
import { bytes, count } from '../../src/wording/numbers.js';
import { exported, imported } from './support.js';

const [IMPORT, EXPORT] = ['import', 'export'].map((page) => readFileSync(`docs/${page}.md`, 'utf8'));

test('the import page shows what its table becomes', async () => {
  const [, table, model] = /^\$ cat routing.csv\n(.*?)^\$ ras import routing.csv\n(.*?)^```/ms.exec(IMPORT);
  expect(await imported(table, { name: 'routing.csv' })).toMatchObject({ text: model, warnings: '' });
});

test('the import page has every format, kind of column and limit', () => {
  const { MOST_UNPACKED_BYTES, MOST_YAML_BYTES, ...counts } = limits;
  for (const word of [...IMPORT_FORMATS, ...COLUMN_ROLES]) expect(IMPORT).toContain(`\`${word}\``);
  for (const limit of [
    ...[MOST_IMPORTED_BYTES, MOST_UNPACKED_BYTES, MOST_YAML_BYTES].map(bytes),
    ...Object.values(counts).map(count),
  ])
    expect(IMPORT).toContain(`| ${limit} |`);
});

test("the export page has every format, the controller's fields, and the interlocks of its model", async () => {
  const [, model] = /^```ras\n(.*?)^```/ms.exec(EXPORT);
  const fields = Object.keys(JSON.parse(await exported(model, 'json')));
  for (const word of [...Object.keys(EXPORT_FORMATS), ...fields]) expect(EXPORT).toContain(`\`${word}\``);
  expect(await exported(model, 'interlocks')).toContain(/^```\n( {2}\(\*.*?)^```/ms.exec(EXPORT)[1]);
});

test('the tutorial shows what its table becomes, and its further lines give the example', async () => {
  const page = readFileSync('docs/tutorial.md', 'utf8');
  const [table, example] = ['csv', 'ras'].map((kind) => readFileSync(`examples/machining-cell.${kind}`, 'utf8'));
  const { text, warnings } = await imported(table, { name: 'machining-cell.csv' });
  expect(warnings).toBe('');
  for (const shown of [table, text]) expect(page).toContain(shown);
  const added = Array.from(page.matchAll(/^```ras\n(.*?)^```/gms), ([, lines]) => lines).join('');
  const statementsOf = (model) => model.split('\n').filter((line) => !/^\s*(\/\/|$)/.test(line));
  expect(statementsOf(text + added).sort()).toEqual(statementsOf(example).sort());
});
