import { parse } from 'csv-parse/sync';
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { model } from '../support/models.js';
import { accessibilityFaults, pages, section, textOf, unfold } from './pages.js';

const { savedReport, download } = pages();
const example = (name) => readFileSync(`examples/${name}.ras`, 'utf8');

test('a schedule has its chart, with travel, waits and the critical chain, and the sequence of its robot', async () => {
  const page = await savedReport(['solve'], example('cluster-tool'));
  expect(await page.locator('h1').innerText()).toBe('The best throughput is 33.96 (1800/53) per hour, proved optimal.');
  const chart = page.getByRole('group', { name: 'One cycle' });
  await chart.locator('.visit').first().waitFor();
  for (const mark of ['changeover', 'wait', 'critical', 'blocked'])
    expect(await chart.locator(`.${mark}`).count(), mark).toBeGreaterThan(0);
  expect(await chart.locator('title').allTextContents()).toContainEqual(
    expect.stringMatching(/^Job \d: Wafer at etch1, working 45 s, blocked 0 s of at most 20 s$/),
  );
  await textOf(page.getByRole('table', { name: 'The sequence of Robot' })).toMatch(
    /1\s+0 s\s+\w+ [^]*Place Wafer in Etch/,
  );
  await textOf(section(page, 'Resources')).toContain('changing');
  expect(await accessibilityFaults(page)).toEqual([]);
});

test('its timetable is saved as CSV', async () => {
  const page = await savedReport(['solve'], example('mill-set-ups'));
  await unfold(page, 'start and end?');
  const rows = parse((await download(page, 'Save as CSV: Timetable')).content, { columns: true, bom: true });
  expect(rows.filter(({ activity }) => activity === 'changeover').map(({ to }) => to)).toEqual(['gears', 'hubs']);
});

test('a batch has its makespan and its chart', async () => {
  const page = await savedReport(['batch', '--jobs', 'Gear=4', '--jobs', 'Hub=2'], example('mill-set-ups'));
  expect(await page.locator('h1').innerText()).toBe('A batch of 6 jobs takes 79 min, proved optimal.');
  await expect.poll(() => page.getByRole('group', { name: 'The batch' }).locator('.visit').count()).toBe(12);
});

test('times that vary show the waits that are exceeded', async () => {
  const page = await savedReport(['simulate', '--spread', '5%'], example('timed-assay'));
  await textOf(page.locator('h1')).toContain('If the times vary by 5%, under the optimal policy');
  await textOf(section(page, 'Waits')).toMatch(/Plate\.incubate\s+60\s+[\d.]+\s+[\d.]+%/);
  await page.getByRole('group', { name: 'A simulated stretch' }).locator('.changeover').first().waitFor();
});

test('a fitted model leads with its true times, and has no fraction', async () => {
  const page = await savedReport(['solve'], model('fixed-then-random'));
  await textOf(page.locator('h1')).toMatch(
    /^With the true times, the rule fifo makes 0\.12\d+ ± [^/]*estimated by simulation/,
  );
  await textOf(page.locator('.facts')).toMatch(/0\.1182[^]*for the fitted times only/);
});
