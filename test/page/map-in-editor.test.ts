import { expect, test } from 'vitest';
import { pageMentions } from '../../server/page-mentions.js';
import { LOOP, mapOf } from './maps.js';
import { accessibilityFaults, pages } from './pages.js';

const { editorPage } = pages();

test('the preview shows the candidates, a click asks for the text, and the cursor highlights the map', async () => {
  const { page, update, intents } = await editorPage('states', LOOP, { theme: 'vscode-high-contrast' });
  await update({ isPreviewing: true });
  await page.getByText('4 zones and 5 lanes, 6 candidate paths').waitFor();
  await page.getByRole('button', { name: 'Thin routes' }).waitFor();
  const map = mapOf(page);
  await map.locator('.zone', { hasText: 'Zone North' }).click();
  await map.locator('.lane', { hasText: 'lane South <-> Line' }).click();
  await expect
    .poll(() => intents)
    .toEqual([
      { kind: 'revealZones', zones: ['North'] },
      { kind: 'revealZones', zones: ['South', 'Line'] },
    ]);

  const mentions = pageMentions(LOOP);
  for (const [written, lengths] of [
    ['North', [1]],
    ['South <-> Line', [2]],
    ['out', [3, 3, 4]],
    ['load', [1]],
  ]) {
    const { subject } = mentions.find(({ isDeclaration, name }) => isDeclaration && LOOP.slice(...name) === written);
    await update({ cursor: subject });
    const highlighted = async () => (await map.locator('.at-cursor').getAttribute('d')).split('M').slice(1);
    await expect.poll(async () => (await highlighted()).map((path) => path.split('L').length)).toEqual(lengths);
  }
  expect(await accessibilityFaults(page)).toEqual([]);
});

test('with reduced motion, a stretch is played in jumps', async () => {
  const { page } = await editorPage('solve', LOOP, { options: { rules: 0 } });
  await page.emulateMedia({ reducedMotion: 'reduce' });
  const slider = page.getByRole('slider', { name: 'Time in a simulated stretch' });
  await slider.evaluate((input) => {
    window.firstJump = new Promise((resolve) => {
      new MutationObserver(() => resolve(input.ariaValueText)).observe(input, { attributeFilter: ['aria-valuetext'] });
    });
  });
  await page.getByRole('button', { name: 'Play a simulated stretch' }).click();
  // The first change is by a whole usual lane, which takes some 15 s here.
  expect(await page.evaluate(() => window.firstJump)).toMatch(/^[12]\d(\.\d+)? s of/);
  expect(await mapOf(page).locator('.vehicle').count()).toBeGreaterThan(0);
});
