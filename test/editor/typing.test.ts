import { afterAll, beforeAll, expect, test } from 'vitest';
import { eventually, startEditor } from './editor.js';

const STAGES = `resource Mill2, Mill
process Part {
  stage s30 uses Mill2 time 1 min
  stage s3 uses Mill time 1 min
`;
const RETURNING = `resource Robot, Saw, Lathe
process Part {
  stage carry uses Robot time 1
  stage cut uses Saw time 2
  stage turn uses Lathe time 3
  route carry -> cut
  route cut -> carry
  route carry -> turn
}`;
const CROWDED = `param slots = 1
resource Rack capacity slots
process Part { stage cure uses 3 * Rack time 1 }`;

let editor;
let page;
beforeAll(async () => {
  editor = await startEditor({ 'typed.ras': `${STAGES}\n}`, 'returning.ras': RETURNING, 'crowded.ras': CROWDED });
  page = editor.page;
});
afterAll(() => editor?.stop());

const proposal = (label) => page.locator('.suggest-widget.visible .monaco-list-row', { hasText: label }).first();
const errorMarks = () => page.locator('.monaco-editor .squiggly-error').first();
const linesAfterStages = async () =>
  (await editor.text())
    .split('\n')
    .slice(4, -1)
    .map((line) => line.trim());

/** Typing faster than the server answers can close the list, so the last letter is typed again until it opens. */
async function typeUntilProposed(text, label) {
  await page.keyboard.type(text);
  await editor.persist(async () => {
    await page.keyboard.press('Backspace');
    await page.keyboard.type(text.at(-1));
    await proposal(label).waitFor({ timeout: 5000 });
  });
}

test('Enter after a finished line gives a line break, also while proposals are showing', async () => {
  await editor.open('typed.ras');
  await page.locator('.codelens-decoration').first().waitFor();
  await editor.goTo(5);
  // Each line is typed up to its last letter, so that the list is certain to be open when the line is finished.
  // The last line names a resource that is yet to be declared.
  const lines = [
    ['route s30 -> s3', 's30'],
    ['keep 1 edge', 'edges'],
    ['stage wait uses Mill', 'Mill2'],
    ['stage cut uses Mill time 4 min', 'min'],
    ['pin s3', 's30'],
    ['stage turn uses Mil', 'Mill2'],
  ];
  for (const [line, proposed] of lines) {
    await typeUntilProposed(line.slice(0, -1), proposed);
    await page.keyboard.type(`${line.at(-1)}\n`);
  }
  await eventually(linesAfterStages).toEqual([...lines.map(([line]) => line), '']);
});

test.each([[['Tab']], [['ArrowDown', 'Enter']]])('%j accepts a proposal', async (keys) => {
  await typeUntilProposed('drop wai', 'wait');
  for (const key of keys) await page.keyboard.press(key);
  await eventually(async () => (await linesAfterStages()).at(-1)).toBe('drop wait');
  await page.keyboard.press('Enter');
});

async function fix(file, line, title) {
  await editor.open(file);
  await errorMarks().waitFor({ state: 'attached' });
  await editor.goTo(line, 3);
  await editor.codeAction(title);
  await errorMarks().waitFor({ state: 'detached' });
  return editor.text();
}

test('declaring a stage for the second visit leaves one plan', async () => {
  const text = await fix('returning.ras', 7, 'for the second visit');
  expect(text).toContain('route carry -> cut\n  route cut -> carry2\n  route carry2 -> turn');
});

test('raising a capacity keeps its parameter', async () => {
  expect(await fix('crowded.ras', 3, 'Raise the capacity')).toContain('param slots = 3\nresource Rack capacity slots');
});
