import { expect, test } from 'vitest';
import { sensitivity } from '../../src/analysis/sensitivity.js';
import { sweep } from '../../src/analysis/sweep.js';
import { variantsOf } from '../../src/studies/changes.js';
import { changeName, changeText, studyCsv } from '../../src/wording/studies.js';
import { environmentFor, systemOf } from '../support/models.js';

const CELL = `param rework = 20%
resource Mill mtbf 10 mttr 5
resource Bench
process P {
  stage cut uses Mill time 2 yield 90%
  stage test uses Bench time 1
  stage mend uses Bench time 3
  stage pack uses Bench time 1
  route cut -> test
  chance test -> pack = 1 - rework, mend = rework
  route mend -> test
  limit 1
}`;

/** With one job at a time: the good jobs for each load, over the time that a load takes. */
function cell({ good = 0.9, rework = 0.2, mttr = 5 }) {
  return good / (2 * (1 + mttr / 10) + good * ((1 + 3 * rework) / (1 - rework) + 1));
}

test('less scrap, less rework and a quicker repair gain what the closed form says', async () => {
  const report = await sensitivity(CELL, {}, await environmentFor());
  const gains = Object.fromEntries(report.effects.map(({ change, gain }) => [changeText(change, null), gain]));
  const gainOf = (changed) => ({ status: 'optimal', total: expect.closeTo(cell(changed) - cell({}), 6) });
  expect(gains['10% less scrap at P.cut (yield 90% to 91%)']).toMatchObject(gainOf({ good: 0.91 }));
  expect(gains['10% less rework from P.test to mend (20% to 18%)']).toMatchObject(gainOf({ rework: 0.18 }));
  expect(report.effects.find(({ change }) => change.kind === 'repair').gain).toMatchObject(gainOf({ mttr: 4.5 }));
  for (const row of ['yield,cut,P,0.9,0.91,', 'rework,test -> mend,P,0.2,0.18', 'repair,Mill,,5,4.5,'])
    expect(studyCsv(report)).toContain(row);
});

test('only the outcomes that send a job back are rework, and the others share what they lose', () => {
  const stages = ['cut', 'first', 'second', 'mend', 'pack'].map((name) => `stage ${name} uses M time 1`);
  const system = systemOf(`resource M\nprocess P {\n${stages.join('\n')}
    stage bin uses M time 0 yield 0
    start cut
    route cut -> first
    chance first -> second = 60%, mend = 20%, bin = 20%
    chance second -> pack = 90%, cut = 10%
    chance mend -> first = 50%, bin = 50%\n}`);
  const variants = variantsOf(system).filter(({ change }) => ['rework', 'yield'].includes(change.kind));
  expect(variants.map(({ change }) => changeName(change))).toEqual([
    '10% less rework from P.first to mend',
    '10% less rework from P.second to cut',
  ]);
  const odds = variants[0].system.processes[0].chances[0].outcomes.map((outcome) => outcome.odds);
  expect(odds).toEqual([0.615, 0.18, 0.205].map((value) => expect.closeTo(value, 12)));
});

test('a quicker changeover gains under random times', async () => {
  const text = `resource Mill\nchangeover Mill time 2
    process A { stage cut uses Mill(a) time 1 }\nprocess B { stage cut uses Mill(b) time 3 }\nmix A = 1, B = 1\nround 2`;
  const { effects } = await sensitivity(text, {}, await environmentFor());
  // Rounds of AB and BA in turn need one changeover each.
  expect(effects.find(({ change }) => change.kind === 'changeover').gain.total).toBeCloseTo(2 / 5.8 - 2 / 6, 5);
});

test('odds can be swept, and a sweep that thins names the outcomes', async () => {
  const options = { vary: { rework: [0, 0.5] }, analysis: 'thin' };
  const report = await sweep(CELL, options, await environmentFor());
  expect(report.points.map(({ throughput }) => throughput.total)).toEqual(
    [0, 0.5].map((rework) => expect.closeTo(cell({ rework }), 6)),
  );
  expect(studyCsv(report)).toContain('P: cut -> test, test -> pack = 50%, test -> mend = 50%, mend -> test');
});
