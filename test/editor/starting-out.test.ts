import { afterAll, beforeAll, expect, test } from 'vitest';
import { startEditor } from './editor.js';

// The tests follow a newcomer, who has no model yet, through one window, in order.

let editor;
let page;
beforeAll(async () => {
  editor = await startEditor({ 'notes.txt': '' });
  page = editor.page;
});
afterAll(() => editor?.stop());

test('a new model is an untitled example, which the walkthrough thins', async () => {
  // In its first seconds, VS Code knows an extension's commands but not yet its walkthrough.
  await editor.persist(async () => {
    await editor.command('RAS: Get started');
    await page.getByRole('button', { name: 'Open the example' }).click({ timeout: 8000 });
  });
  await page.locator('.codelens-decoration', { hasText: /2.plans/ }).waitFor();
  await editor.screenshot('walkthrough');
  await page.locator('.getting-started-step', { hasText: 'Thin the routes' }).click();
  await page.locator('.getting-started-step').getByRole('button', { name: 'Thin routes' }).click();
  await editor.results.getByText('proved optimal').first().waitFor();
  expect(await editor.results.locator('h1').innerText()).toContain('30/19');
});

test('New model lists the examples, and an empty one offers a skeleton', async () => {
  await editor.command('View: Join All Editor Groups');
  await editor.command('RAS: New model');
  await page.locator('.quick-input-list .monaco-list-row', { hasText: 'paper' }).first().waitFor();
  await editor.screenshot('new-model');
  await page.keyboard.type('Empty');
  await editor.pick('Empty model');
  await page.locator('.codelens-decoration', { hasText: /Start.from.an.example/ }).waitFor();
  await page.keyboard.type('mode');
  await page.locator('.suggest-widget.visible .monaco-list-row', { hasText: 'model' }).waitFor();
  await page.keyboard.press('Tab');
  await page.locator('.codelens-decoration', { hasText: /1.plan,.2.stages/ }).waitFor();
});

test('the language server can be restarted', async () => {
  await editor.command('RAS: Restart the language server');
  await editor.goTo(1);
  await page.keyboard.type('?');
  await page.locator('.squiggly-error').first().waitFor({ state: 'attached' });
});
