import { expect, test } from 'vitest';
import { capped } from '../../src/page/capped.js';
import { analyse, model } from '../support/models.js';
import { accessibilityFaults, example, pages, settled, textOf, THEMES, unfold } from './pages.js';

const { editorPage, savedReport } = pages();

test.each(Object.keys(THEMES))('it takes the colours of %s, and is accessible with its notices', async (theme) => {
  const { page, update } = await editorPage('thin', model('paper'), { theme });
  const failure = { code: 'crashed', severity: 'error', message: 'It stopped.', line: 3, column: 1 };
  await update({ freshness: 'changed', failure });
  await page.getByText('Out of date').waitFor();
  const channels = THEMES[theme][0].match(/\w\w/g).map((hex) => parseInt(hex, 16));
  expect(await page.evaluate(() => getComputedStyle(document.body).backgroundColor)).toBe(
    `rgb(${channels.join(', ')})`,
  );
  expect(await accessibilityFaults(page)).toEqual([]);
});

test('the last result keeps its zoom and scroll while it is recomputed, and across a reload without a worker', async () => {
  const { page, job, update, intents } = await editorPage('solve', model('corridor'));
  await page.getByRole('button', { name: 'Zoom in on Process A' }).click();
  await page.getByRole('button', { name: 'Policy', exact: true }).click();
  const heading = page.getByRole('heading', { name: 'Policy', exact: true });
  const { y } = await heading.boundingBox();
  const drift = () => expect.poll(async () => Math.abs((await heading.boundingBox()).y - y));

  const progress = { message: 'sweep 12', done: 0.5, best: 3, isEstimated: true, bound: 4, unit: 'h' };
  await update({ running: { title: 'Solving', progress, isAdding: false } });
  await textOf(page.getByRole('banner')).toMatch(
    /sweep 12\s+Estimated roughly 3 per hour, at most 4, gap 25.0%[^]*Out of date/,
  );
  await drift().toBeLessThan(2);
  await page.getByRole('button', { name: 'Cancel' }).click();
  await expect.poll(() => intents).toEqual([{ kind: 'cancel' }]);
  await update({ running: null });

  const isStored = () => new Map(JSON.parse(sessionStorage.state).view).get('scroll') === scrollY;
  await page.getByRole('button', { name: 'Cancel' }).waitFor({ state: 'detached' });
  await page.waitForFunction(isStored);
  job.stop();
  await page.reload();
  await settled(page);
  await page.getByRole('button', { name: '125%' }).waitFor();
  await page.getByRole('img', { name: 'A Gantt chart' }).waitFor();
  await drift().toBeLessThan(2);
});

test('a larger policy can be traded, questioned, searched and paged', async () => {
  const { page, state, intents } = await editorPage('solve', model('cell-small'));
  const { ruleSets } = state.result.report.explanation;
  for (const question of ['How much does each rule add?', 'What now?', 'in every state?']) await unfold(page, question);
  const slider = page.getByRole('slider', { name: 'Number of rules' });
  for (const index of [ruleSets.length - 1, 0]) {
    await slider.fill(String(index));
    const rules = ruleSets[index].rules.map(({ text }) => `${text}.`);
    await expect.poll(() => page.locator('.rules li').allInnerTexts()).toEqual(rules);
  }

  await page.getByRole('button', { name: 'Empty the system' }).click();
  await page.getByLabel('P2.b2 working').fill('1');
  await textOf(page.locator('.advice')).toMatch(/The supervisor forbids\s+Load P2\b/);
  await page.getByLabel('P1.m2 working').fill('1');
  await textOf(page.locator('.advice')).toContain('These jobs do not fit');

  const table = page.locator('.table', { has: page.getByRole('searchbox') });
  await page.getByRole('button', { name: 'Next page of Decisions' }).click();
  await textOf(table).toMatch(/Rows 11 to 20 of \d+,\d{3}/);
  await page.getByRole('searchbox').fill('m3 finished');
  await textOf(table).toContain('Rows 1 to 10');
  await expect.poll(() => table.getByText('P1.m3: 1 finished').count()).toBe(10);
  const total = Number(/of ([\d,]+)/.exec(await table.locator('.pager').innerText())[1].replace(',', ''));
  await page.getByRole('button', { name: 'Save as CSV: Decisions' }).click();
  await expect.poll(() => intents[0]?.content.trim().split('\r\n').length).toBe(total + 1);
});

test('a search finds the same rows in the editor and in a saved report', async () => {
  const both = [
    (await editorPage('solve', example('robot-cell'))).page,
    await savedReport(['solve'], example('robot-cell')),
  ];
  const tables = both.map((page) => page.locator('.table', { has: page.getByRole('searchbox') }));
  for (const page of both) await unfold(page, 'in every state?');
  for (const words of [
    'Bracket.turn working',
    'Housing.mill 0',
    'mill 2',
    'mil 1 finished',
    'load Housing',
    'wait',
    'turn 0 working',
  ]) {
    for (const page of both) await page.getByRole('searchbox').fill(words);
    await textOf(tables[1]).toContain(`“${words}”`);
    await textOf(tables[0]).toBe(await tables[1].innerText());
  }
});

test('the worker names a deadlock that is typed into “What now?”', async () => {
  const { page } = await editorPage('solve', example('robot-cell'));
  await unfold(page, 'What now?');
  await page.getByRole('button', { name: 'Empty the system' }).click();
  for (const field of ['Housing.transfer working', 'Housing.mill working']) await page.getByLabel(field).fill('1');
  await textOf(page.locator('.advice')).toMatch(/^Deadlock\s+.*Housing.transfer and Housing.mill can never/);
});

test('a result that an earlier version stored is shown whole', async () => {
  const { page, state, update } = await editorPage('thin', model('shop-seven'), { options: { curve: true } });
  const { resources, processes } = state.result.outline;
  await update({ result: { ...state.result, outline: { resources, processes } } });
  await page.getByText('present budget').waitFor({ state: 'detached' });
  await textOf(page.locator('h1')).toContain('Keep 7 of 10 stages');
  expect(await page.getByRole('heading', { level: 2 }).count()).toBe(6);
  await page.getByRole('group', { name: 'Budget curve' }).getByText('99.5%').waitFor();
});

test('the first message about a model of 1.5 million nodes is small, and its table is still whole', async () => {
  const { page, state } = await editorPage('solve', model('cell'));
  expect(state.result.report.size.nodes).toBe(1_557_405);
  expect(Buffer.byteLength(JSON.stringify({ kind: 'update', changes: state }))).toBeLessThan(1e6);
  await textOf(page.locator('.table', { has: page.getByRole('searchbox') })).toMatch(/Rows 1 to 10 of [\d,]{7,}/);
  await page.getByRole('button', { name: 'Search further' }).waitFor();
});

test('a report with huge tables is cut to fit one message, and no longer claims to be complete', async () => {
  const report = await analyse('solve', model('corridor'));
  expect(capped(report)).toBe(report);
  for (const regime of report.policy.regimes) regime.table = Array(20_000).fill(regime.table[0]);
  const cut = capped(report);
  expect(JSON.stringify(cut).length).toBeLessThan(1e6);
  expect(cut.policy.regimes.map(({ complete, table }) => [complete, table.length > 200])).toEqual([
    [false, true],
    [false, true],
  ]);
});
