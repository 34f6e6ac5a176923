import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { sensitivity } from '../../src/analysis/sensitivity.js';
import { sweep } from '../../src/analysis/sweep.js';
import { JournalFile } from '../../src/jobs/journal.js';
import { changeText } from '../../src/wording/studies.js';
import { scratchFolder } from '../support/command.js';
import { environmentFor } from '../support/models.js';

/** With one hand, a cycle is the etch, and two picks, two places and three travels round it. */
const TOOL = `times fixed param etch = 80
resource In, Etch, Out
carrier Robot pick 3 place 4 travel 2
process P {
  stage enter uses In time 0
  stage etch uses Etch time etch wait 10
  stage leave uses Out time 0
  route enter -> etch -> leave by Robot
}`;

test('a sweep under fixed times gives the schedules', async () => {
  const { points } = await sweep(TOOL, { vary: { etch: '30,80' } }, await environmentFor());
  expect(points.map(({ status, fitted, throughput }) => [status, fitted, throughput.total])).toEqual([
    ['optimal', undefined, 1 / 50],
    ['optimal', undefined, 1 / 100],
  ]);
});

test('a journal does not give a fitted figure for a schedule, nor the other way round', async () => {
  const text =
    'param t = 2 resource A, B process P { stage a uses A time fixed(t) stage b uses B time fixed(2) route a -> b }';
  const file = join(scratchFolder(), 'journal');
  writeFileSync(file, '');
  const run = async (method) => {
    let journal;
    const open = (settings) => (journal = new JournalFile(file, text, settings));
    const { points, resumed } = await sweep(text, { vary: { t: '2' }, method }, await environmentFor(), open);
    journal.close();
    return [resumed, points[0].throughput.total === 0.5];
  };
  expect([await run('sweep'), await run(undefined), await run(undefined), await run('sweep')]).toEqual([
    [0, false],
    [0, true],
    [1, true],
    [0, false],
  ]);
  expect(readFileSync(file, 'utf8')).toContain('"method":"sweep"');
});

test('sensitivity varies hands, handling, travel and waits, and says what is critical', async () => {
  const { base, effects } = await sensitivity(TOOL, {}, await environmentFor());
  const periods = Object.fromEntries(
    effects.map(({ change, throughput }) => [
      changeText(change, null).replace(/ \(.*/, ''),
      Number((1 / throughput.total).toFixed(6)),
    ]),
  );
  expect(periods).toMatchObject({
    'one more hand on Robot': 87,
    'P.etch 10% shorter': 92,
    'each pick of Robot 10% shorter': 99.4,
    'each place of Robot 10% shorter': 99.2,
    'each travel of Robot 10% shorter': 99.4,
    'the wait of P.etch 10% longer': 100,
  });
  expect(periods).not.toHaveProperty('one more Robot');
  const shareOf = (wanted) => base.critical.reduce((sum, { kind, share }) => sum + (kind === wanted ? share : 0), 0);
  expect(['time', 'pick', 'place', 'travel'].map((kind) => Math.round(100 * shareOf(kind)))).toEqual([80, 6, 8, 6]);
  expect(effects.find(({ change }) => change.kind === 'wait').gain.total).toBe(0);
});
