import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { loadModule } from '../export/drive.js';
import { model } from '../support/models.js';
import { eventually, startEditor } from './editor.js';

// The tests follow one user through one window, in order.

let editor;
let page;
beforeAll(async () => {
  editor = await startEditor({
    'routing.csv': readFileSync('test/models/routing-excel.csv'),
    'vague.csv': 'Part,Step,Gadget,Time,Note\nGear,10,Hob,"1,250",rough\n',
    'broken.csv': 'Part,Step,Machine,Time\nGear,10,Hob,2\nGear,20,Oven,soon\n',
    'paper.ras': model('paper'),
    'corridor.ras': model('corridor'),
    'untimed.ras': model('bad-missing-time'),
  });
  page = editor.page;
});
afterAll(() => editor?.stop());

const notification = (text) => editor.notification(text);

/** Accepts the name that the dialog suggests, and gives the file's content. */
async function saveAs(name) {
  await eventually(() => page.locator('.quick-input-box input').inputValue()).toContain(name);
  await page.locator('.quick-input-box input').press('Enter');
  await notification(`Wrote ${name}`).waitFor();
  return readFileSync(join(editor.folder, name), 'utf8');
}

test("a table is imported from the Explorer's menu, before any model is open", async () => {
  await editor.fromExplorer('routing.csv', 'Import a routing table');
  await eventually(() => editor.text()).toContain('Imported from routing.csv');
  expect(await editor.text()).toContain('time 2.5 min');
});

test('the unsaved model is exported from the palette', async () => {
  await editor.command('RAS: Export');
  await editor.answer('What is to be written?', 'Flows as CSV');
  expect(await saveAs('Untitled-1.flows.csv')).toContain('jobs per hour');
});

test('what a table leaves open is asked, and what is left out is listed', async () => {
  await editor.fromExplorer('vague.csv', 'Import a routing table');
  await editor.answer('Which column gives the resource?', 'Gadget');
  await editor.answer('Which decimal mark', 'A comma');
  await eventually(() => editor.text()).toMatch(/uses Hob time 1\.25$/m);
  await notification('vague.csv was imported with 1 warning').waitFor();
});

test('a refusal names the row, and is listed as a problem of the table', async () => {
  await editor.fromExplorer('broken.csv', 'Import a routing table');
  await notification('Row 3: the time `soon` is not a time').getByRole('button', { name: 'Show problems' }).click();
  await page.locator('.markers-panel').getByText('[Ln 3, Col 1]').waitFor();
  await editor.screenshot('import');
});

test("a model with a budget is thinned and exported as a controller from the Explorer's menu", async () => {
  await editor.fromExplorer('paper.ras', 'Export');
  await page.getByPlaceholder('What is to be written?').waitFor();
  await editor.screenshot('export');
  await editor.answer('What is to be written?', 'Controller as a JavaScript module');
  await editor.answer('Which routes?', 'The best routes');
  const { createController, data } = await loadModule(await saveAs('paper.controller.mjs'));
  expect(data.throughput.total).toBeCloseTo(30 / 19, 5);
  expect(createController().start()).toMatchObject([{ from: null, to: 's2' }]);
});

test('an export that is refused says why, and writes nothing', async () => {
  await editor.fromExplorer('untimed.ras', 'Export');
  await editor.answer('What is to be written?', 'Controller as JSON');
  await notification('has no time').waitFor();
  expect(existsSync(join(editor.folder, 'untimed.controller.json'))).toBe(false);
});

test('monitors are written into the model', async () => {
  await editor.open('corridor.ras');
  await editor.command('RAS: Write Monitors into the Model');
  await notification('1 monitor admits exactly the 7 safe states').waitFor();
  await eventually(() => editor.text()).toMatch(/require A\.a1 \+ B\.b1 <= 1\s+supervisor none/);
});
