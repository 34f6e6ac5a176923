import { expect, test } from 'vitest';
import { sensitivity } from '../../src/analysis/sensitivity.js';
import { variantsOf } from '../../src/studies/changes.js';
import { changeName, changeText, studyCsv } from '../../src/wording/studies.js';
import { environmentFor, systemOf } from '../support/models.js';

/** One vehicle, which takes 2 + 3 out and 3 + 2 back. No job comes to `Far` or `Closed`. */
const SHUTTLE = `zone A, B, C, Far, Closed
resource AGV
lane A <-> B time 2
lane B -> C -> B time 3
lane C -> Far time 1
lane A -> Closed -> C time 9
drop lane A -> Closed
process P {
  trip out from A to C uses AGV
  trip back from C to A uses AGV
  route out -> back
}`;

test('only the zones and lanes that a job can come to are changed', () => {
  expect(variantsOf(systemOf(SHUTTLE)).map(({ change }) => changeName(change))).toEqual([
    ...['A', 'B', 'C', 'AGV'].map((name) => `one more ${name}`),
    ...['A <-> B', 'B -> C', 'C -> B'].map((name) => `the lane ${name} 10% shorter`),
  ]);
});

test('a quicker lane gains what the closed form says, in each direction that it has', async () => {
  const report = await sensitivity(SHUTTLE, {}, await environmentFor());
  const gains = Object.fromEntries(report.effects.map(({ change, gain }) => [changeText(change, null), gain.total]));
  expect(gains).toMatchObject({
    'the lane A <-> B 10% shorter (2 to 1.8 units of time)': expect.closeTo(1 / 9.6 - 1 / 10, 6),
    'the lane B -> C 10% shorter (3 to 2.7 units of time)': expect.closeTo(1 / 9.7 - 1 / 10, 6),
  });
  expect(studyCsv(report)).toContain('lane,A <-> B,,2,1.8,optimal');
});
