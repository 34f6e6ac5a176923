import { readFileSync } from 'node:fs';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { startEditor } from './editor.js';

let editor;
beforeAll(async () => {
  editor = await startEditor({ 'paper.ras': readFileSync('examples/paper.ras', 'utf8').replace('uses R3', 'uses R') });
});
afterAll(() => editor?.stop());

test('from a squiggle, through the code action and the page, to Apply', async () => {
  const { page, results } = editor;
  await editor.open('paper.ras');
  const squiggle = page.locator('.monaco-editor .squiggly-error');
  await squiggle.waitFor({ state: 'attached' });
  await editor.goTo(9, 18);
  await page.keyboard.type('3');
  await squiggle.waitFor({ state: 'detached' });

  await editor.codeAction('Thin routes');
  await results.getByText('30/19').first().waitFor();
  const shown = await results.locator('body').innerText();
  for (const fact of ['s2 -> s3', '15/7', 'proved optimal', 'load P1 into s2']) expect(shown).toContain(fact);
  await editor.screenshot('thinning');

  await results.getByRole('button', { name: 'Apply' }).click();
  await expect.poll(editor.text, { timeout: 60_000 }).toContain('drop s1');
});
