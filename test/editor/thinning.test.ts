import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { LOOP } from '../page/maps.js';
import { model } from '../support/models.js';
import { eventually, startEditor } from './editor.js';

// The tests follow one user through one window, in order.

const PAPER = readFileSync('examples/paper.ras', 'utf8');
const lineOf = (text) => PAPER.split('\n').findIndex((line) => line.includes(text)) + 1;

let editor;
let page;
let results;
beforeAll(async () => {
  editor = await startEditor({
    'paper.ras': PAPER.replace('uses R3', 'uses R'),
    'shop.ras': model('shop-deep'),
    'loop.ras': LOOP,
  });
  page = editor.page;
  results = editor.results;
});
afterAll(() => editor?.stop());

const stage = (name) => results.getByRole('button', { name: `Stage ${name},` });
const button = (name) => results.getByRole('button', { name, exact: true });
const notices = () => results.getByRole('status').innerText();

test('from a squiggle, through the code action, to the page', async () => {
  await editor.open('paper.ras');
  const squiggle = page.locator('.monaco-editor .squiggly-error');
  await squiggle.waitFor({ state: 'attached' });
  await editor.goTo(lineOf('uses R3'), 18);
  await page.keyboard.type('3');
  await squiggle.waitFor({ state: 'detached' });

  await editor.codeAction('Thin routes');
  await results.getByText('30/19').first().waitFor();
  const shown = await results.locator('body').innerText();
  for (const fact of ['s2 -> s3', '15/7', 'proved optimal', 'No special rule']) expect(shown).toContain(fact);
  await results.getByRole('img', { name: 'A Gantt chart' }).waitFor();
});

test('a stage jumps to its text, and the cursor highlights its node', async () => {
  await stage('s1').click();
  await page
    .locator('.statusbar')
    .getByText(`Ln ${lineOf('stage s1')}, Col 11 (2 selected)`)
    .waitFor();
  await editor.goTo(lineOf('route (s1'), 16);
  await eventually(() => stage('s2').getAttribute('aria-current')).toBe('true');
  expect(await stage('s1').getAttribute('aria-current')).toBe('false');
  await editor.screenshot('thinning');
});

test('a broken model leaves the result, marked as out of date, and Apply refuses', async () => {
  await editor.goTo(lineOf('keep 1'), 1);
  await page.keyboard.type('?');
  await eventually(notices).toContain('Out of date');
  expect(await results.locator('h1').innerText()).toContain('30/19');
  await button('Apply').click();
  await page.locator('.notification-toast', { hasText: 'The model has changed since it was thinned' }).waitFor();
  expect(await editor.text()).not.toContain('drop s1');
  await editor.goTo(lineOf('keep 1'), 2);
  await page.keyboard.press('Backspace');
  await eventually(notices).toBe('');
});

test('Apply is one edit, even on a double click, and one undo takes it back', async () => {
  await editor.command('Notifications: Clear All Notifications');
  await button('Apply').dblclick();
  await eventually(editor.text).toContain('drop s1');
  await eventually(notices).toContain('Applied');
  await editor.goTo(1);
  await page.keyboard.press('Control+z');
  await eventually(notices).toBe('');
  expect(await editor.text()).not.toContain('drop s1');
  expect(await editor.notification('').count()).toBe(0);
  await page.keyboard.press('Control+s');
});

test('“Save report” writes the page with its answers', async () => {
  await button('Save report').click();
  await eventually(() => page.locator('.quick-input-box input').inputValue()).toMatch(/paper\.html$/);
  await page.getByRole('button', { name: 'OK', exact: true }).click();
  const file = join(editor.folder, 'paper.html');
  await eventually(() => existsSync(file) && readFileSync(file, 'utf8').endsWith('</html>\n')).toBe(true);
  const data = JSON.parse(/id="ras-report">(.*?)<\/script>/.exec(readFileSync(file, 'utf8'))[1]);
  expect(data).toMatchObject({ result: { text: PAPER }, answers: { advice: [{ isComplete: true }] }, leftOut: [] });
});

test('the page survives a reload of the window, and can be run again', async () => {
  await results.getByText('What now?').click();
  await button('Empty the system').waitFor();
  await button('Zoom in on Process P1').click();
  await button('125%').waitFor();
  // The page stores its view a moment after the last change, and VS Code gives no sign when it has it.
  await page.waitForTimeout(2000);
  await Promise.all([page.waitForEvent('load'), editor.command('Developer: Reload Window')]);
  await results.getByText('30/19').first().waitFor();
  await button('125%').waitFor();
  await button('Empty the system').click();
  await button('Run again').first().click();
  await button('Run again').waitFor({ state: 'detached' });
  await button('Empty the system').click();
  await eventually(() => results.locator('.advice').innerText()).toContain('Load P1 into s2');
});

test('another model has its own page, and Cancel keeps the search’s best so far', async () => {
  await editor.goTo(1);
  await editor.open('shop.ras');
  await editor.command('RAS: Thin routes');
  await page.getByRole('tab', { name: 'Results: shop.ras' }).waitFor();
  await results.getByText('best so far').waitFor();
  await button('Cancel').click();
  await eventually(() => results.locator('h1').innerText()).toMatch(
    /^Keep .*(bounded, not proved best|estimated by simulation)/,
  );
  await page.getByRole('tab', { name: 'Results: paper.ras' }).click();
  await results.getByText('30/19').first().waitFor();
});

test('a lane of the map jumps to its text, and the cursor highlights a zone', async () => {
  await editor.goTo(1);
  await editor.open('loop.ras');
  await editor.command('RAS: Open preview');
  const highlighted = async () => (await results.locator('.at-cursor').getAttribute('d')).split('L').length;
  await results.locator('.lane', { hasText: 'Lane North <-> Line' }).click();
  await page.locator('.statusbar').getByText('Ln 4, Col 29 (14 selected)').waitFor();
  await eventually(highlighted).toBe(2);
  await editor.goTo(2, 8);
  await eventually(highlighted).toBe(1);
});

test('the preview of an untitled model follows typing', async () => {
  await editor.goTo(1);
  await editor.command('File: New Untitled Text File');
  await page.getByRole('tab', { name: 'Untitled-1' }).waitFor();
  await page.keyboard.insertText('resource M process P { stage first uses M time 1 }');
  await editor.command('Change Language Mode');
  await page.locator('.quick-input-box input').fill('RAS');
  await page.locator('.quick-input-list .monaco-list-row', { hasText: '(ras)' }).click();
  await editor.command('RAS: Open preview');
  await stage('first').waitFor();
  await editor.goTo(1, 50);
  await page.keyboard.insertText('stage second uses M time 1 route first -> second ');
  await stage('second').waitFor();
  await button('Maximize throughput').click();
  await eventually(() => results.locator('h1').innerText()).toContain('0.5 per unit of time');
});
