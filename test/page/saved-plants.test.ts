import { expect, test } from 'vitest';
import { FORK, REWORK, SET_UPS, UNRELIABLE } from '../support/plant-texts.js';
import { accessibilityFaults, pages, section, textOf, unfold } from './pages.js';

const { savedReport } = pages();

test('a chance is a diamond with odds and flows, its loop leads back, and the way into deadlock has its draw', async () => {
  const page = await savedReport(['solve'], REWORK);
  const graph = page.getByRole('group', { name: 'Process P' });
  await graph.locator('.chance').waitFor();
  expect(await graph.locator('.flow').allTextContents()).toEqual(['0.199', '95%: 0.189', '5% back: 0.00996']);
  await textOf(section(page, 'Routes')).toContain('is taken 0.0526 times per job');
  await textOf(page.locator('.steps')).toContain('Chance sends P from test towards cut');
  await textOf(section(page, 'Behaviour')).toMatch(/P\.test \(drawn: cut\)\s*waits for Mill/);
  expect(await accessibilityFaults(page)).toEqual([]);
});

test('a fork and a join are bars, and the replay gives each part its resource', async () => {
  const page = await savedReport(['states'], FORK);
  await expect.poll(() => page.getByRole('group', { name: 'Process P' }).locator('.junction').count()).toBe(2);
  const holdings = page.getByRole('group', { name: 'Who holds what' });
  await textOf(holdings).toMatch(/P\.right\s*waits for a part from left2/);
  await page.getByRole('button', { name: 'Move P from cut to left1 & right' }).click();
  await textOf(holdings).toMatch(/Saw\s*free[^]*P\.left1\s*just arrived[^]*P\.right\s*just arrived/);
});

test('repairs and scrap show in the figures, the chart, the table and “What now?”', async () => {
  const page = await savedReport(['solve'], UNRELIABLE);
  await textOf(page.locator('.facts')).toMatch(/Jobs scrapped\s+20%/);
  await textOf(section(page, 'Routes')).toContain('M1 can fail while at work: mtbf 10, mttr 5.');
  await textOf(section(page, 'Resources')).toMatch(/M1 is down for [\d.]+% of the time/);
  const chart = page.getByRole('group', { name: 'A simulated stretch' });
  for (const mark of ['.down', '.scrapped']) await chart.locator(mark).first().waitFor();
  await page.getByRole('searchbox').fill('M2 down');
  await textOf(page.getByRole('table', { name: 'Decisions' }).locator('tbody tr').first()).toContain('1 down (M2)');
  await unfold(page, 'What now?');
  await page.getByRole('button', { name: 'Empty the system' }).click();
  await page.getByLabel('P.a down (M1)').fill('1');
  await textOf(page.locator('.advice')).toMatch(/^Wait for the next repair to finish/);
});

test('“What now?” takes a setting and the round so far, and steps into a changeover', async () => {
  const page = await savedReport(['solve'], SET_UPS);
  await unfold(page, 'What now?');
  await page.getByRole('button', { name: 'Empty the system' }).click();
  await page.getByLabel('Mill setting').selectOption('hubs');
  await page.getByLabel('Hub loaded in this round').fill('1');
  await page.getByRole('button', { name: 'Do it: Change Mill over from hubs to gears' }).click();
  await textOf(page.locator('.advice')).toMatch(/^Wait for the next changeover or trip to finish/);
  expect(await page.getByLabel('Mill setting').inputValue()).toBe('going from hubs to gears');
  expect(await accessibilityFaults(page)).toEqual([]);
});
