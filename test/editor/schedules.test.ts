import { readFileSync } from 'node:fs';
import { afterAll, beforeAll, test } from 'vitest';
import { eventually, startEditor } from './editor.js';

let editor;
beforeAll(async () => {
  editor = await startEditor({ 'tool.ras': readFileSync('examples/cluster-tool.ras', 'utf8') });
});
afterAll(() => editor?.stop());

const headline = () => editor.results.locator('h1').innerText();

test('one click gives the throughput, the robot’s sequence and the chart, and another asks what if times vary', async () => {
  const { results } = editor;
  await editor.open('tool.ras');
  await editor.command('RAS: Maximize throughput');
  await eventually(headline).toBe('The best throughput is 33.96 (1800/53) per hour, proved optimal.');
  await results.getByRole('table', { name: 'The sequence of Robot' }).waitFor();
  await results.getByRole('group', { name: 'One cycle' }).locator('.critical').first().waitFor();
  await editor.screenshot('schedule');
  await results.getByRole('button', { name: 'What if the times vary by 5%?' }).click();
  await eventually(headline).toContain('If the times vary by 5%');
  await results.getByRole('table', { name: 'How long finished jobs stay' }).waitFor();
});

test('a batch asks for its number of jobs', async () => {
  const dialog = editor.page.locator('.quick-input-widget');
  await editor.goTo(1);
  await editor.command('RAS: Schedule a batch');
  await dialog.getByText('Schedule a batch: Wafer').waitFor();
  await dialog.locator('.quick-input-box input').fill('3');
  await editor.page.keyboard.press('Enter');
  await eventually(headline).toMatch(/^A batch of 3 jobs takes \d+ s, proved optimal\.$/);
});
