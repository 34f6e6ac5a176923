import { expect, test } from 'vitest';
import { queue } from '../simulation/queues.js';
import { accessibilityFaults, pages, section, textOf, unfold } from './pages.js';

const { savedReport } = pages();
const MODEL = queue('15/h', '2 min', 'mtbf 1 h mttr 5 min');

test('a simulation with a demand leads with the lead time, and shows its curve and its parts', async () => {
  const page = await savedReport(['simulate', '--policy', 'fifo', '--precision', '0.05'], MODEL);
  await textOf(page.getByRole('heading', { level: 1 })).toMatch(/an order takes [\d.]+ ± [\d.]+ min on average/);
  await textOf(page.getByRole('group', { name: 'Lead time against load' })).toContain('demand: 15 per hour');
  await page.getByRole('group', { name: 'Parts of the lead time' }).locator('.down').waitFor();
  await unfold(page, 'The loads as a table');
  await textOf(page.getByRole('table', { name: 'Loads' })).toMatch(/\(the demand\) 5\d%/);
  await textOf(section(page, 'Policy')).toContain('Times the best');
  expect(await accessibilityFaults(page)).toEqual([]);
});

test('a solution shows its headroom', async () => {
  const page = await savedReport(['solve'], MODEL);
  await textOf(page.locator('.facts')).toMatch(/Headroom\s+1\.846\s+times the demand of 15 per hour; proved/);
});
