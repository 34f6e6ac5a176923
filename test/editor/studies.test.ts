import { afterAll, beforeAll, test } from 'vitest';
import { eventually, startEditor } from './editor.js';

const MODEL = `param speed = 3
resource R1, R2
process P {
  stage first uses R1 rate 2
  stage second uses R2 rate speed
  route first -> second
}
`;

let editor;
beforeAll(async () => {
  editor = await startEditor({ 'line.ras': MODEL });
});
afterAll(() => editor?.stop());

const headline = () => editor.results.locator('h1').innerText();

test('a sweep starts from a parameter, refuses bad values while they are typed, and draws its curve', async () => {
  const { page, results } = editor;
  await editor.open('line.ras');
  await editor.goTo(1, 8);
  await editor.codeAction('Sweep');
  const dialog = page.locator('.quick-input-widget');
  await dialog.getByText('Sweep speed, now 3').waitFor();
  for (const [values, fault] of [
    ['2:3:0', 'The step must not be 0'],
    ['abc', 'cannot be set to'],
  ]) {
    await dialog.locator('.quick-input-box input').fill(values);
    await dialog.getByText(fault).waitFor();
    await dialog.locator('.quick-input-box .monaco-inputbox.error').waitFor();
  }
  await dialog.locator('.quick-input-box input').fill('2:3:0.5');
  await dialog.locator('.quick-input-box .monaco-inputbox.error').waitFor({ state: 'detached' });
  await page.keyboard.press('Enter');
  await dialog.locator('.monaco-list-row', { hasText: 'Maximize throughput' }).click();

  await eventually(headline).toBe(
    'As speed varies, throughput runs from 1.333 to 1.579 per unit of time, proved optimal.',
  );
  await results.getByRole('img', { name: 'Throughput by speed' }).waitFor();
  await editor.screenshot('sweep');
});

test('after an edit, “Run again” repeats the sweep without asking', async () => {
  await editor.goTo(4, 29);
  await editor.page.keyboard.press('Backspace');
  await editor.page.keyboard.type('3');
  await editor.results.getByRole('button', { name: 'Run again' }).click();
  await eventually(headline).toContain('from 1.579 to 2 per');
});

test('sensitivity takes the sweep’s place on the page', async () => {
  await editor.goTo(1);
  await editor.command('RAS: Sensitivity');
  await eventually(headline).toMatch(/^The largest gain comes from one more R\d/);
});
