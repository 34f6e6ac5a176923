import { afterAll, beforeAll, expect, test } from 'vitest';
import { eventually, startEditor } from './editor.js';

const STOOL = `Item,Sequence ID,Description,Workstation,Time (min),Colour
Stool,1,Cut seat,Saw,6,red
Stool,1,Bend legs,Bender,12,red
Stool,2,Join,Bench,3,red
`;

let editor;
let page;
beforeAll(async () => {
  editor = await startEditor({
    'stool.csv': STOOL,
    'undecided.csv': STOOL,
    'polish.csv': Buffer.from('Part;Op;Machine;Time;Batch size\nRama;10;Pi\xb3a;40;20\n', 'latin1'),
    'nameless.csv': 'Part,Step,Gadget,Time\nGear,10,Hob,2\n',
  });
  page = editor.page;
});
afterAll(() => editor?.stop());

const importing = (file) => editor.fromExplorer(file, 'Import a routing table');

async function dismiss(question) {
  await page.getByPlaceholder(question).waitFor();
  await page.keyboard.press('Escape');
}

test('the editor asks what rows that share a step mean', async () => {
  await importing('stool.csv');
  await page.getByPlaceholder('What do rows that share a step mean?').waitFor();
  await editor.screenshot('import-same-step');
  await editor.pick('A sequence');
  await eventually(() => editor.text()).toContain('route "1 Saw" -> "1 Bender" -> "2 Bench"');
  await editor.notification('stool.csv was imported with 1 warning. Column `Colour` is left out').waitFor();
});

test('it asks for the code page by showing a word, and what a batch size means', async () => {
  await importing('polish.csv');
  await page.getByPlaceholder('Which of these is spelt').waitFor();
  await editor.screenshot('import-encoding');
  await editor.pick('Piła (Central European');
  await editor.answer('what is each time for?', 'For as many parts');
  await eventually(() => editor.text()).toMatch(/uses Piła time 2$/m);
});

test('without an answer the warning or the refusal stands, and names no flag', async () => {
  await importing('undecided.csv');
  await dismiss('What do rows that share a step mean?');
  await eventually(() => editor.text()).toContain('route ("1 Saw" | "1 Bender") -> "2 Bench"');
  await importing('nameless.csv');
  await dismiss('Which column gives the resource?');
  const refusal = editor.notification('nameless.csv was not imported');
  expect(await refusal.innerText()).not.toContain('--');
  await refusal.getByRole('button', { name: 'Show problems' }).click();

  const problems = page.locator('.markers-panel');
  await eventually(() => problems.innerText()).toMatch(/no column is known to give the resource[^]*share the step/);
  expect(await problems.innerText()).not.toContain('--');
  await editor.screenshot('import-problems');
});
