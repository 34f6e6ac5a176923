import { expect, test } from 'vitest';
import { model } from '../support/models.js';
import { accessibilityFaults, pages, section, textOf, unfold } from './pages.js';

const { savedReport } = pages();

test('a thinning with costs leads with the money, and has the curve of costs and the worth for each unit of it', async () => {
  const page = await savedReport(['thin', '--curve'], model('costs'));
  await textOf(page.locator('h1')).toContain('Spend 5,700 of 6,300 for 0.5079 per unit of time');
  await textOf(page.locator('.selection')).toContain('R2: 700');
  const choices = section(page, 'Choices');
  await textOf(choices).toMatch(/Raising the budget from 6,300 to 6,500 gains .*: it buys R1, P2.op1b; it gives up/);
  await textOf(choices).toContain('present budget');
  await unfold(page, 'What each budget adds and keeps');
  await textOf(choices).toMatch(/Pays for[^]*\(present\) 5,700[^]*P1.op1a, P1.op2a, P2.op2a, R2, P1.op2b, P2.op1a/);
  await textOf(choices).toMatch(/add\s+P2: op2b\s+0.6861\s+\+35.1%\s+\+1,700\s+0.105/);
  expect(await accessibilityFaults(page)).toEqual([]);
});

test('a thinning of a layout gives the directions, and stands beside the quickest paths', async () => {
  const page = await savedReport(['thin', '--rules', '0'], model('ladder-oneway'));
  await textOf(page.locator('h1')).toMatch(/Keep 3 of 9 paths: .* 3.8% more than with the quickest paths/);
  await textOf(page.locator('.selection')).toMatch(/One-way lanes\s+keep\s+N1 -> N2[^]*drop\s+N2 <-> S2/);
  await textOf(page.locator('.facts').first()).toMatch(/Quickest paths\s+0.02467[^]*not allowed/);
  await textOf(section(page, 'Choices')).toMatch(/turn\s+lane N3 -> S3: N1toS3 switches to/);
  expect(await accessibilityFaults(page)).toEqual([]);
});
