import { expect, test } from 'vitest';
import { runRas } from '../support/command.js';
import { FEEDERS, REWORK, SET_UPS } from '../support/plant-texts.js';

const solved = async (input, ...flags) => (await runRas(['solve', '-', ...flags], { input })).stdout;

test('the terminal gives the scrap and the time down, which is a part of the time busy', async () => {
  const text = await solved('resource M mtbf 9 mttr 1  process P { stage a uses M time 1 yield 80% }', '--details');
  expect(text).toContain('20% of the P jobs are scrapped, which is 0.18 per unit of time at a.');
  expect(text).toContain('M is down for 10% of the time.');
  expect(text).toMatch(/busy +of that down +blocked +idle\n +M +100\.0% +10\.0%/);
});

test('it gives the passes through a loop, and says in a sentence why there are no rules', async () => {
  const text = await solved(REWORK);
  expect(text).toContain('from test back to cut is taken 0.0526 times per job.');
  expect(text).toContain('The search for dispatch rules does not take a `chance`');
  expect(text).not.toContain('--rules');
});

test('it says nothing of losses that a model cannot have', async () => {
  expect(await solved(FEEDERS, '--details')).not.toMatch(/Losses|scrap|down/);
});

test('its decisions have the settings, the round and the changeovers', async () => {
  expect(await solved(SET_UPS, '--details')).toMatch(
    /Mill: hubs; round so far: 1 Hub +change Mill over from hubs to gears/,
  );
});
