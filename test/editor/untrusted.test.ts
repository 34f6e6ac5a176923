import { readFileSync } from 'node:fs';
import { afterAll, beforeAll, test } from 'vitest';
import { eventually, startEditor } from './editor.js';

const FAULTY = ['a', 'b', 'c', 'd', 'e', 'f'].map((name) => [
  `faulty-${name}.ras`,
  `resource R\nprocess P {\n  stage one uses R time 1\n  stage two uses R + ${name} time 1\n  route one -> two\n}\n`,
]);

let editor;
beforeAll(async () => {
  editor = await startEditor(
    { ...Object.fromEntries(FAULTY), 'paper.ras': readFileSync('examples/paper.ras') },
    { 'security.workspace.trust.enabled': true, 'security.workspace.trust.startupPrompt': 'never' },
  );
});
afterAll(() => editor?.stop());

test('in a folder that is not trusted, a model is checked and analysed', async () => {
  await editor.page.locator('.statusbar').getByText('Restricted Mode').waitFor();
  await editor.open('paper.ras');
  await editor.page.locator('.codelens-decoration a', { hasText: /Thin.routes/ }).click();
  await eventually(() => editor.results.locator('h1').innerText()).toContain('30/19');
  await editor.screenshot('untrusted');
});

test('every faulty model shows its errors, also after a restart, which opens them all at once', async () => {
  const { page } = editor;
  const errors = async () => parseInt(await page.locator('.statusbar-item[id="status.problems"]').innerText());
  for (const [name] of FAULTY) await editor.open(name);
  await eventually(errors).toBe(FAULTY.length);

  const former = editor.languageServer();
  await editor.command('RAS: Restart the language server');
  await eventually(() => ![former, undefined].includes(editor.languageServer())).toBe(true);
  await eventually(errors).toBe(FAULTY.length);
});
