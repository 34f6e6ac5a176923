import { afterAll, beforeAll, test } from 'vitest';
import { eventually, startEditor } from './editor.js';

let editor;
beforeAll(async () => {
  editor = await startEditor({ 'notes.txt': '' });
});
afterAll(() => editor?.stop());

test('in a folder that is on no disk, a model is checked and analysed', async () => {
  const { page } = editor;
  // VS Code in a browser keeps the files of the scheme `tmp` in memory.
  await page.goto(page.url().replace(/folder=.*/, 'folder=tmp:/'));
  await editor.persist(async () => {
    await page.locator('.explorer-folders-view').dblclick({ timeout: 8000 });
    await page.locator('.explorer-folders-view input').fill('line.ras', { timeout: 8000 });
  });
  await page.keyboard.press('Enter');
  await editor.open('line.ras');
  await page.keyboard.insertText('resource M process P { stage only uses M rate 7 }');
  await page.locator('.codelens-decoration a', { hasText: /Maximize/ }).click();
  await eventually(() => editor.results.locator('h1').innerText()).toContain('7 per');
});
