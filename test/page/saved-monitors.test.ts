import { expect, test } from 'vitest';
import { model } from '../support/models.js';
import { pages, section, textOf, unfold } from './pages.js';

const { savedReport } = pages();

test('the monitors and the minimal unsafe states are shown on demand', async () => {
  const page = await savedReport(['states'], model('uzam-cell'));
  const behaviour = section(page, 'Behaviour');
  expect(await behaviour.locator('table').count()).toBe(0);
  await unfold(page, 'Which constraints would prevent it?');
  await textOf(behaviour).toContain('2 monitors admit exactly the 205 safe states.');
  await textOf(behaviour).toContain('1 at J_p1.p3 and 1 at J_p8.p11');
});

test('a model without a supervisor is told what its constraints admit', async () => {
  const page = await savedReport(['states'], model('require'));
  await textOf(page.locator('main')).toContain('The constraint prevents deadlock. It admits all 7 states');
  await textOf(section(page, 'Routes')).toContain('The model requires East.e1 + West.w1 <= 1.');
});
