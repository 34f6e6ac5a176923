import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { eventually, startEditor } from './editor.js';

let editor;
beforeAll(async () => {
  editor = await startEditor({ 'paper.ras': readFileSync('examples/paper.ras') });
});
afterAll(() => editor?.stop());

const headline = () => editor.results.locator('h1').innerText();

/** VS Code in a browser has no command for this, but it restarts an extension host that has ended. */
async function restartExtensions() {
  const former = editor.languageServer();
  const host = execFileSync('ps', ['-o', 'ppid=', '-p', String(former)], { encoding: 'utf8' });
  process.kill(parseInt(host), 'SIGKILL');
  await eventually(() => ![former, undefined].includes(editor.languageServer())).toBe(true);
}

test('after a restart of the extensions, an analysis takes over the page that is in view', async () => {
  await editor.open('paper.ras');
  await editor.command('RAS: Thin routes');
  await eventually(headline).toContain('30/19');
  await restartExtensions();
  await editor.goTo(1);
  await editor.command('RAS: Maximize throughput');
  await eventually(headline).toContain('15/7');
  await eventually(editor.tabs).toEqual([['paper.ras'], ['Results: paper.ras']]);
  expect(await editor.status.innerText()).toContain('15/7');
});
