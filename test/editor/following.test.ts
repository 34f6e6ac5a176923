import { existsSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { eventually, startEditor } from './editor.js';

// The tests follow one user through one window, in order, while the models are saved, moved and closed.

const PAPER = readFileSync('examples/paper.ras', 'utf8');
const LINE = 'resource M\nprocess P {\n  stage only uses M rate 7\n}\n';

let editor;
let page;
let results;
beforeAll(async () => {
  editor = await startEditor({
    'line.ras': LINE,
    'routing.csv': 'Part,Step,Machine,Time\nGear,10,Hob,2\n',
    'cells/notes.txt': '',
  });
  ({ page, results } = editor);
});
afterAll(() => editor?.stop());

const pathOf = (name) => join(editor.folder, name);
const button = (name) => results.getByRole('button', { name, exact: true });
const notices = () => results.getByRole('status').first().innerText();
const headline = () => results.locator('h1').innerText();

async function newModel() {
  await editor.command('RAS: New model');
  await editor.pick('paper');
  await editor.tab('Untitled-1').first().waitFor();
}

/** Apply must edit the model that has this tab, and open no other. */
async function applyAndUndo(name) {
  await eventually(editor.tabs).toEqual([[name], [`Results: ${name}`]]);
  await eventually(notices).toBe('');
  await button('Apply').click();
  await eventually(editor.text).toContain('drop s1');
  await eventually(notices).toContain('Applied');
  expect(await editor.tabs()).toEqual([[name], [`Results: ${name}`]]);
  await editor.goTo(1);
  await page.keyboard.press('Control+z');
  await eventually(notices).toBe('');
}

async function savedReport(name) {
  await editor.saveTo(pathOf(name));
  const html = () => (existsSync(pathOf(name)) ? readFileSync(pathOf(name), 'utf8') : '');
  await eventually(html).toMatch(/<\/html>\n$/);
  return JSON.parse(/id="ras-report">(.*?)<\/script>/.exec(html())[1]);
}

test('the page of a new model follows it to its first file', async () => {
  await newModel();
  await editor.command('RAS: Thin routes');
  await eventually(headline).toContain('30/19');
  await page.keyboard.press('Control+s');
  await editor.saveTo(pathOf('myshop.ras'));
  await applyAndUndo('myshop.ras');
  await eventually(() => editor.status.innerText()).toContain('proved optimal');
  await editor.command('RAS: Save report');
  expect(await savedReport('myshop.html')).toMatchObject({ name: 'myshop.ras', leftOut: [] });
});

test('after Save As, Apply edits the new file', async () => {
  await editor.command('File: Save As...');
  await editor.saveTo(pathOf('cells/shop.ras'));
  await applyAndUndo('shop.ras');
  expect(readFileSync(pathOf('myshop.ras'), 'utf8')).toBe(PAPER);
});

test('the page follows the renaming of a folder', async () => {
  await editor.rename('cells', 'halls');
  await applyAndUndo('shop.ras');
  await page.keyboard.press('Control+s');
  await page.locator('.tab.dirty').waitFor({ state: 'detached' });
});

test('a change on disk puts the result out of date, whether the model is open or closed', async () => {
  await editor.closeTab('shop.ras');
  writeFileSync(pathOf('halls/shop.ras'), PAPER.replace('rate 3', 'rate 4'));
  await eventually(notices).toContain('Out of date');
  await editor.open('shop.ras');
  await editor.command('View: Move Editor into Left Group');
  await eventually(editor.text).toContain('rate 4');
  expect(await notices()).toContain('Out of date');
  expect(await editor.status.innerText()).not.toContain('proved optimal');
  writeFileSync(pathOf('halls/shop.ras'), PAPER);
  await eventually(notices).toBe('');
});

test('a model that is moved outside the editor is gone, until it is opened again', async () => {
  await editor.open('line.ras');
  await editor.closeTab('shop.ras');
  renameSync(pathOf('halls/shop.ras'), pathOf('works.ras'));
  await eventually(notices).toContain('The model is gone');
  await editor.screenshot('gone');
  await button('Apply').click();
  await editor.notification('shop.ras is no longer there').waitFor();
  await editor.goTo(1);
  await editor.open('works.ras');
  await eventually(editor.tabs).toEqual([['line.ras', 'works.ras'], ['Results: works.ras']]);
  await eventually(notices).toBe('');
});

test('an analysis leaves the focus in the text, with another model’s page in front', async () => {
  // The first analysis opens a new page, and the second brings a hidden one forward.
  for (const [name, figure] of [
    ['line.ras', '7 per'],
    ['works.ras', '15/7'],
  ]) {
    await editor.open(name);
    await editor.goTo(1);
    await editor.command('RAS: Maximize throughput');
    await eventually(headline).toContain(figure);
    await page.keyboard.type('?');
    await eventually(editor.text).toMatch(/^\?/);
    await page.keyboard.press('Control+z');
    await eventually(notices).toBe('');
  }
});

test('with the focus on a page, New model and Import open beside it', async () => {
  const pages = ['Results: works.ras', 'Results: line.ras'];
  await editor.tab('Results: works.ras').click();
  await editor.fromExplorer('routing.csv', 'Import a routing table');
  await eventually(editor.tabs).toEqual([['line.ras', 'works.ras', 'Untitled-1'], pages]);
  await editor.closeTab('Untitled-1');
  await editor.dialogButton("Don't Save").click();
  await editor.tab('Results: works.ras').click();
  await newModel();
  await eventually(editor.tabs).toEqual([['line.ras', 'works.ras', 'Untitled-1'], pages]);
});

test('the page of a model that was closed unsaved keeps its result, and is not given to the next one', async () => {
  await editor.command('RAS: Thin routes');
  await eventually(headline).toContain('30/19');
  await editor.closeTab('Untitled-1');
  await editor.dialogButton("Don't Save").click();
  await eventually(notices).toContain('The model is gone');
  await newModel();
  await editor.tab('Results: Untitled-1 (closed)').waitFor();
  expect(await notices()).toContain('The model is gone');
  expect(await headline()).toContain('30/19');
  await editor.closeTab('Untitled-1');
  await editor.dialogButton("Don't Save").click();
});

test('after a reload, a hidden page still belongs to its model, and Save report warns of what it lacks', async () => {
  await Promise.all([page.waitForEvent('load'), editor.command('Developer: Reload Window')]);
  await eventually(notices).toContain('The model is gone');
  await editor.rename('line.ras', 'belt.ras');
  await editor.open('belt.ras');
  await eventually(() => editor.status.innerText()).toContain('7 per unit of time');

  await editor.command('RAS: Save report');
  await editor.dialogButton('Save without them').waitFor();
  await editor.screenshot('incomplete-report');
  await editor.dialogButton('Save without them').click();
  const partial = await savedReport('partial.html');
  expect(partial).toMatchObject({ name: 'belt.ras', result: { text: LINE } });
  expect(partial.leftOut).not.toEqual([]);

  await editor.command('RAS: Save report');
  await editor.dialogButton('Run again and save').click();
  expect(await savedReport('whole.html')).toMatchObject({ result: { text: LINE }, leftOut: [] });
});

test('after a reload, an analysis opens no second page, and no page loses its result', async () => {
  await editor.command('RAS: Count states');
  await eventually(headline).toContain('deadlock');
  const pages = ['Results: Untitled-1 (closed)', 'Results: belt.ras', 'Results: works.ras'];
  await eventually(async () => (await editor.tabs())[1].sort()).toEqual(pages);
  await editor.tab('Results: works.ras').click();
  await eventually(headline).toContain('15/7');
  expect(await notices()).toBe('');
});
