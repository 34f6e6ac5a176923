import { parse } from 'csv-parse/sync';
import { describe, expect, test } from 'vitest';
import { stateText } from '../../src/wording/phrases.js';
import { model } from '../support/models.js';
import { example, IS_FIREFOX, pages, section, textOf, unfold } from './pages.js';

const { savedReport, download } = pages();
const decisions = (page) => page.locator('.table', { has: page.getByRole('searchbox') });

async function search(page, words) {
  await page.getByRole('searchbox').fill(words);
  await textOf(decisions(page).locator('.caption')).toContain(`“${words}”`);
  return Number(/leaves ([\d,]+) row/.exec(await decisions(page).innerText())[1].replace(',', ''));
}

describe('the robot cell', () => {
  const open = () => savedReport(['solve'], example('robot-cell'));

  test('shows its rules, and folds the rest behind questions', async () => {
    const policy = section(await open(), 'Policy');
    await textOf(policy).toMatch(/^Policy\s+\d rules give 9\d\.\d% of the best throughput/);
    await textOf(policy).toContain('To run this, give --policy rules to ras simulate or ras export.');
    expect(await policy.locator('input, table, .chart').count()).toBe(0);
    expect(await policy.locator('summary').allInnerTexts()).toEqual(Array(4).fill(expect.stringContaining('?')));
  });

  test('labels the fields of phases, and never loads into “load”', async () => {
    const page = await open();
    for (const question of ['What now?', 'wait, and why?', 'in every state?']) await unfold(page, question);
    await page.getByRole('row', { name: /^turn/ }).getByText('phase 2').click();
    await page.keyboard.type('1');
    expect(await page.getByLabel('Bracket.turn in phase 2').inputValue()).toBe('1');
    const shown = await page.locator('main').innerText();
    expect(shown).toContain('It waits to load Bracket for');
    expect(shown).not.toMatch(/into load|unload \w+ from unload/i);
  });

  test('counts jobs, and not phases, when its table is searched', async () => {
    const page = await open();
    await unfold(page, 'in every state?');
    expect(await search(page, 'Bracket.turn working')).toBe(8);
    expect(await search(page, 'Housing.mill 0')).toBe(30);
    expect(await search(page, 'mill 2')).toBe(0);
  });

  test('names a deadlock that is typed in, also among other jobs', async () => {
    const page = await open();
    await unfold(page, 'What now?');
    await page.getByLabel('Housing.transfer working').fill('1');
    await textOf(page.locator('.advice')).toMatch(
      /^Deadlock\s+.*the jobs at Housing.transfer and Housing.mill can never/,
    );
    await page.getByLabel('Bracket.turn in phase 2').fill('1');
    await textOf(page.locator('.advice')).toMatch(/^Deadlock\s+This is a deadlock/);
  });

  test('keeps the focus on the decision while the reader steps on', async () => {
    const page = await open();
    await unfold(page, 'What now?');
    await page.getByLabel('Housing.mill working').fill('');
    await page.getByLabel('Housing.turn finished').fill('1');
    await page.getByRole('button', { name: 'Do it: Move Housing from turn to transfer' }).press('Enter');
    await textOf(page.locator('.advice')).toContain('Wait for the next job');
    expect(await page.locator('.advice:focus').count()).toBe(1);
  });
});

test('a state that is sure to end in deadlock is told from one that is a deadlock already', async () => {
  const page = await savedReport(
    ['solve'],
    `resource X, Y, Z
    process A { stage x uses X time 1  stage y uses Y time 1  stage z uses Z time 1  route x -> y -> z }
    process B { stage z uses Z time 1  stage y uses Y time 1  stage x uses X time 1  route z -> y -> x }`,
  );
  await unfold(page, 'What now?');
  await page.getByRole('button', { name: 'Empty the system' }).click();
  for (const field of ['A.x working', 'B.z finished']) await page.getByLabel(field).fill('1');
  await textOf(page.locator('.advice')).toMatch(/^Deadlock can no longer be avoided/);
  await page.getByLabel('A.y working').fill('1');
  await textOf(page.locator('.advice')).toContain('This is a deadlock: the jobs at A.y and B.z');
});

test('the focus goes on to the next “Do it”, so that Enter alone steps through a row of moves', async () => {
  const page = await savedReport(['solve'], 'resource M capacity 3 process P { stage s uses M time 1 }');
  await unfold(page, 'What now?');
  await page.getByRole('button', { name: 'Empty the system' }).click();
  await page.getByRole('button', { name: 'Do it' }).focus();
  for (const jobs of ['1', '2', '3']) {
    await page.locator('.advice button:focus').waitFor();
    await page.keyboard.press('Enter');
    await expect.poll(() => page.getByLabel('P.s working').inputValue()).toBe(jobs);
  }
});

describe('a table that is too long to be saved whole', () => {
  async function open() {
    const page = await savedReport(['solve'], model('hall'));
    await unfold(page, 'in every state?');
    return page;
  }

  test('says so on the page and in its CSV file, with its filter', async () => {
    const page = await open();
    await textOf(section(page, 'Model')).toContain('has the 1,000 most visited of its 3,886 rows');
    const saved = async () =>
      parse((await download(page, 'Save as CSV: Decisions')).content, { bom: true, columns: true });
    const all = await saved();
    expect(all).toHaveLength(1000);
    expect(all[0]['About this table']).toMatch(/^Decisions: only the 1,000 most visited of 3,886 rows\..*plant\.ras$/);

    const found = await search(page, 'south finished');
    const filtered = await saved();
    expect(filtered.map(({ State }) => State)).toEqual(Array(found).fill(expect.stringContaining('south: 1 finished')));
    expect(filtered[0]['About this table']).toContain('3,886 rows; filtered by “south finished”');
  });

  test('has an answer behind every “Why?”, and says so where another state was left out', async () => {
    const page = await open();
    const { result, answers } = await page.locator('#ras-report').evaluate(({ text }) => JSON.parse(text));
    const { policy, explanation } = result.report;
    const known = new Set(answers.advice[0].advice.map(({ state }) => JSON.stringify(state)));
    const listed = [...policy.regimes[0].table, ...explanation.heldBack.flatMap(({ places }) => places)];
    expect(listed.length).toBeGreaterThanOrEqual(1000);
    expect(listed.filter(({ state }) => !known.has(JSON.stringify(state)))).toEqual([]);

    await search(page, stateText(policy.regimes[0].table.at(-1).state));
    await decisions(page).getByRole('button', { name: 'Why?' }).last().click();
    await textOf(page.locator('.advice')).toContain('This state comes up');
    expect(await page.locator('summary:focus').innerText()).toContain('What now?');

    const successors = answers.advice[0].advice.flatMap(({ options }) =>
      options.flatMap(({ next }) => (next ? [next] : [])),
    );
    await page.getByRole('button', { name: 'Empty the system' }).click();
    for (const { process, stage, working } of successors.find((state) => !known.has(JSON.stringify(state))))
      await page.getByLabel(`${process}.${stage} ${working ? 'working' : 'finished'}`).fill('1');
    await textOf(page.locator('.advice')).toContain('left out of the saved report');
  });

  test.skipIf(IS_FIREFOX)('prints with its filter', async () => {
    const page = await open();
    await search(page, 'wait');
    await page.emulateMedia({ media: 'print' });
    await textOf(section(page, 'Policy')).toContain('1,000 most visited of 3,886 rows; filtered by “wait”');
  });
});
