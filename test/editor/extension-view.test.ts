import { afterAll, beforeAll, expect, test } from 'vitest';
import { model } from '../support/models.js';
import { eventually, startEditor } from './editor.js';

let editor;
beforeAll(async () => void (editor = await startEditor({ 'paper.ras': model('paper'), 'notes.txt': '' })));
afterAll(() => editor?.stop());

test('a model has its own icon', async () => {
  await editor.open('paper.ras');
  const label = editor.page.locator('.explorer-folders-view .monaco-icon-label', { hasText: 'paper.ras' });
  const icon = () =>
    label.evaluate((node) => node.ownerDocument.defaultView.getComputedStyle(node, '::before').backgroundImage);
  await eventually(icon).toMatch(/file-(light|dark)\.svg/);
  await editor.screenshot('file-icon');
});

test("the Extensions view shows the extension's icon and its page", async () => {
  const { page } = editor;
  await editor.command('View: Show Extensions');
  await page.locator('.extension-list-item', { hasText: 'RAS Studio' }).first().click();
  const icon = page.locator('.extension-editor img.icon');
  await eventually(() => icon.evaluate((image) => image.naturalWidth)).toBe(256);
  await editor.results.getByText('Which routes are worth keeping').waitFor();
  expect(await editor.results.locator('img').count()).toBe(0);
  await editor.screenshot('extension-view');
});
