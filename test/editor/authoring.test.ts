import { afterAll, beforeAll, expect, test } from 'vitest';
import { eventually, startEditor } from './editor.js';

// The tests follow one user through one window, in order.

const CELL = `// A robot serves two machines.
param slots = 2 * 2

resource Robot, Lathe, "CNC 3"
resource Rack capacity slots

process Bracket {
  stage load uses Robot    time 20 s
  stage mill uses "CNC 3"  time erlang(3, 4 min)
  stage turn uses Lathe    time uniform(3 min, 6 min)
  stage drop uses Robto    rate 120/h
  stage cool uses 2 * Rack time 6 min
  route load -> (mill | turn) -> drop -> cool
  drop turn
}
`;
// Long queues mix slowly, so this is slow to solve, yet takes little memory.
const LARGE = `resource A, B, C, D
resource Rack, Shelf, Belt capacity 42
process Part {
  stage a uses A time 1  stage rack  uses Rack  time 0
  stage b uses B time 1  stage shelf uses Shelf time 0
  stage c uses C time 1  stage belt  uses Belt  time 0
  stage d uses D time 1
  route a -> rack -> b -> shelf -> c -> belt -> d
}
`;

let editor;
let page;
beforeAll(async () => {
  editor = await startEditor({
    'cell.ras': CELL,
    'large.ras': LARGE,
    '.vscode/settings.json': JSON.stringify({ 'ras.tolerance': 1e-11 }),
  });
  page = editor.page;
});
afterAll(() => editor?.stop());

const squiggles = (severity) => page.locator(`.monaco-editor .squiggly-${severity}`);

async function hoverAt(line, column, text) {
  await editor.goTo(line, column);
  await editor.command('Show or Focus Hover');
  const hover = page.locator('.monaco-hover:visible', { hasText: text });
  await hover.waitFor();
  return hover.innerText();
}

test('a quick fix writes the nearest name', async () => {
  await editor.open('cell.ras');
  await squiggles('error').waitFor({ state: 'attached' });
  await editor.goTo(11, 21);
  await editor.codeAction('Robot', () => editor.screenshot('quick-fix'));
  await squiggles('error').waitFor({ state: 'detached' });
  expect(await editor.text()).toContain('stage drop uses Robot');
});

test('deadlock is marked, and its story told', async () => {
  await squiggles('info').first().waitFor({ state: 'attached' });
  const story = await hoverAt(9, 10, 'could deadlock');
  for (const part of ['holds CNC 3 and waits for Robot', 'holds Robot and waits for CNC 3', 'supervisor prevents'])
    expect(story).toContain(part);
  await editor.screenshot('deadlock');
  await page.keyboard.press('Escape');
});

test('lenses, hints and dimming are in place, in both themes', async () => {
  await page.locator('.codelens-decoration', { hasText: /\d+.states,.\d+.safe/ }).waitFor();
  await page.locator('.codelens-decoration', { hasText: /1.plan,.4.of.5.stages/ }).waitFor();
  await page.locator('.squiggly-inline-unnecessary', { hasText: 'turn' }).first().waitFor();
  await eventually(editor.text).toMatch(/2 \* 2\s*= 4/);
  await page.locator('.breadcrumbs-control', { hasText: 'mill' }).waitFor();
  for (const theme of ['Dark Modern', 'Light Modern']) {
    await editor.command('Preferences: Color Theme');
    await editor.pick(theme);
    expect(await hoverAt(5, 11, 'Load bound')).toContain('at most 20 per hour');
    await editor.screenshot(`authoring-${theme.split(' ')[0].toLowerCase()}`);
    await page.keyboard.press('Escape');
  }
});

async function rename(line, column, name) {
  await editor.goTo(line, column);
  await page.keyboard.press('F2');
  await page.locator('.rename-box input:focus').fill(name);
  await page.keyboard.press('Enter');
}

test('a rename adds quotes, and leaves a keyword of the same spelling alone', async () => {
  await rename(11, 10, 'put down');
  await eventually(editor.text).toContain('-> "put down" -> cool\n  drop turn');
  expect(await editor.text()).toContain('stage "put down" uses');
  await rename(4, 11, 'Lathe');
  await page.getByText('There is already a resource').first().waitFor();
});

test('completion writes a name with its quotes, and the formatter aligns it', async () => {
  await editor.goTo(12, 99);
  await page.keyboard.insertText('\n  stage extra uses CN');
  await page.keyboard.press('Control+Space');
  await page.locator('.suggest-widget .monaco-list-row.focused', { hasText: 'CNC 3' }).waitFor();
  await editor.screenshot('completion');
  await page.keyboard.press('Enter');
  await page.keyboard.insertText(' time 1 s');
  await editor.command('Format Document');
  await eventually(editor.text).toContain('stage extra      uses "CNC 3"  time 1 s');
});

test('Cancel stops a run, diagnostics stay live meanwhile, and the next run works', async () => {
  await editor.open('large.ras');
  await page.locator('.codelens-decoration a', { hasText: /Maximize.throughput/ }).click();
  await editor.status.locator('.codicon-loading').waitFor();
  await editor.goTo(1);
  await page.keyboard.type('?');
  await squiggles('error').waitFor({ state: 'attached' });
  await page.keyboard.press('Backspace');
  await editor.screenshot('running');
  await page.locator('.notification-toast').getByRole('button', { name: 'Cancel' }).click();
  await editor.status.locator('.codicon-loading').waitFor({ state: 'detached' });
  await editor.results
    .getByText(/cancelled|was stopped/i)
    .first()
    .waitFor();

  await editor.open('cell.ras');
  await editor.status.click();
  await editor.screenshot('actions');
  await editor.pick('Count states');
  await eventually(() => editor.status.innerText()).toContain('can deadlock');
});

test('Cancel is offered only on the model that runs, through a rename, and a restart is named as the cause', async () => {
  const cancel = page.locator('.editor-actions').getByRole('button', { name: 'Cancel the analysis' });
  await editor.goTo(1);
  await editor.open('large.ras');
  await editor.command('RAS: Maximize throughput');
  await cancel.waitFor();
  await editor.open('cell.ras');
  await cancel.waitFor({ state: 'detached' });
  await editor.rename('large.ras', 'long.ras');
  await editor.open('long.ras');
  await cancel.waitFor();
  await editor.tab('Results: long.ras').click();
  await cancel.waitFor();

  await editor.goTo(1);
  await editor.command('RAS: Restart the language server');
  await editor.results.getByText('because the language server was restarted').waitFor();
  await cancel.waitFor({ state: 'detached' });
  await editor.status.locator('.codicon-loading').waitFor({ state: 'detached' });
});

test('a server that dies during a run gives a message, and the next run works', async () => {
  await editor.command('RAS: Maximize throughput');
  await page.locator('.notification-toast').getByRole('button', { name: 'Cancel' }).waitFor();
  process.kill(editor.languageServer(), 'SIGKILL');
  await editor.results.getByText('stopped unexpectedly').waitFor();
  await editor.screenshot('crash');
  await editor.open('cell.ras');
  await editor.command('RAS: Maximize throughput');
  await eventually(() => editor.status.innerText()).toContain('per hour');
});
