import { readdirSync, readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { CHECKS } from '../../src/language/checks/all.js';
import { DISTRIBUTIONS, signatureOf } from '../../src/language/distributions.js';
import { applyEdits } from '../../src/language/edits.js';
import { formatModel } from '../../src/language/format.js';
import * as limits from '../../src/language/limits.js';
import { KEYWORDS } from '../../src/language/syntax/keywords.js';
import { count } from '../../src/wording/numbers.js';
import { codesOf, problemsOf } from './check.js';
import { diagnosticsManual, supportTable } from './manual.js';

describe('docs/diagnostics.md', () => {
  test('is current', async () => {
    await expect(diagnosticsManual()).toMatchFileSnapshot('../../docs/diagnostics.md');
  });

  test('has every file of checks/', () => {
    const files = readdirSync('src/language/checks').filter((file) => !['all.ts', 'check.ts'].includes(file));
    expect(CHECKS.map(({ code }) => `${code}.ts`).sort()).toEqual(files.sort());
  });

  test.each(CHECKS.flatMap(({ code, examples }) => examples.map((example) => ({ code, example }))))(
    'example %# shows $code alone, and every fix of it removes it',
    ({ code, example }) => {
      expect(codesOf(example)).toEqual([code]);
      for (const { edits } of problemsOf(example)[0].fixes())
        expect(codesOf(applyEdits(example, edits))).not.toContain(code);
    },
  );
});

describe('docs/language.md', () => {
  const page = readFileSync('docs/language.md', 'utf8');
  const models = Array.from(page.matchAll(/^```ras\n(.*?)^```/gms), ([, model]) => model);

  test('shows only whole, formatted models without any diagnostic', () => {
    expect(models.length).toBeGreaterThan(4);
    for (const model of models) {
      expect(codesOf(model), model).toEqual([]);
      expect(formatModel(model)).toBe(model);
    }
  });

  test('has the current table of what takes which construct', async () => {
    const current = page.replace(/(?<=Generated from src\/analysis\/support.*\n\n)(\|.*\n)+/, () => supportTable());
    expect(current).toContain(supportTable());
    await expect(current).toMatchFileSnapshot('../../docs/language.md');
  });

  test('has every keyword and distribution', () => {
    for (const keyword of KEYWORDS) expect(page).toContain(`"${keyword}"`);
    for (const [kind, form] of DISTRIBUTIONS) expect(page).toContain(signatureOf(kind, form));
  });

  test('states the limits that hold', () => {
    const { MOST_CHARACTERS, LONGEST_TIME, ...counts } = limits;
    const section = page.slice(page.indexOf('## Limits'));
    expect(section).toContain(`${MOST_CHARACTERS / 2 ** 20} MB`);
    expect(section).toContain(String(LONGEST_TIME).replace('+', ''));
    for (const limit of Object.values(counts)) expect(section).toContain(`| ${count(limit)} |`);
  });
});
