import { afterAll, beforeAll, expect, test } from 'vitest';
import { model } from '../support/models.js';
import { eventually, startEditor } from './editor.js';

// The tests follow one user through one window, in order.

const SHOP = `param orders = 0.4
resource Cheap cost 100
resource Dear cost 900
process P {
  stage cheap uses Cheap time 4
  stage dear uses Dear time 2
  demand orders
}
budget 50
`;

const RING = `zone A, B, C
resource AGV
oneway A <-> B time 1
oneway B <-> C time 1
oneway C <-> A time 5
process Round {
  trip out from A to B uses AGV
  trip back from B to A uses AGV
  route out -> back
}
`;

let editor;
beforeAll(async () => {
  editor = await startEditor({
    'shop.ras': SHOP,
    'ring.ras': RING,
    'corridor.ras': model('corridor'),
    'lanes.csv': 'From,To,Length (m),Speed (m/s),Direction\nDock,North,30,1.5,two-way\nNorth,Line,30,1.5,two-way\n',
  });
});
afterAll(() => editor?.stop());

const headline = () => editor.results.locator('h1').innerText();
const button = (name) => editor.results.getByRole('button', { name, exact: true });

test('a budget below the cheapest selection is raised by its fix', async () => {
  await editor.open('shop.ras');
  await editor.goTo(9, 9);
  await editor.codeAction('100');
  await eventually(editor.text).toContain('budget 100');
  await editor.goTo(9, 11);
  await editor.page.keyboard.type('0');
});

test('the demand is met at least cost', async () => {
  await editor.codeAction('Meet the demand');
  await eventually(headline).toMatch(/^Spend 900 of 1,000 to meet the demand, with 25.0% to spare, proved cheapest/);
  await editor.screenshot('meet-demand');
});

test('a sweep of the demand says what meeting it costs', async () => {
  await editor.goTo(1, 8);
  await editor.codeAction('Sweep');
  const input = editor.page.locator('.quick-input-box input');
  await editor.page.getByText('Sweep orders, now 0.4').waitFor();
  await input.fill('0.2,0.6,1');
  await input.press('Enter');
  await editor.answer('What to run at each point', 'Meet the demand');
  await eventually(headline).toContain('meeting the demand costs 100 to 1,000, and at 1 point it is not met');
  await editor.screenshot('sweep-demand');
});

test('Apply writes the directions of the one-way lanes', async () => {
  await editor.goTo(1);
  await editor.open('ring.ras');
  await editor.command('RAS: Thin routes');
  await editor.tab('Results: ring.ras').waitFor();
  await eventually(headline).toContain('1/7');
  await button('Apply').click();
  await eventually(async () => (await editor.text()).match(/^drop lane \w -> \w$/gm)?.length).toBe(3);
  expect(await editor.page.locator('.monaco-editor .squiggly-error').count()).toBe(0);
  await editor.screenshot('drop-lane');
});

test('the page shows the monitors of a model that can deadlock, and writes them', async () => {
  await editor.goTo(1);
  await editor.open('corridor.ras');
  await editor.command('RAS: Count states');
  await editor.results.getByText('Which constraints would prevent it?').click();
  await editor.results.getByText('1 monitor admits exactly the 7 safe states').waitFor();
  await editor.screenshot('monitors');
  await button('Write them into the model').click();
  await eventually(editor.text).toMatch(/require A\.a1 \+ B\.b1 <= 1\s+supervisor none/);
});

test('a list of lanes is imported as a layout', async () => {
  await editor.fromExplorer('lanes.csv', 'Import a routing table');
  await eventually(editor.text).toMatch(/Imported from lanes\.csv[^]*lane Dock\s+<-> North/);
});
