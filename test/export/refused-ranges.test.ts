import { expect, test } from 'vitest';
import { refusedRanges } from '../../src/export/refused-ranges.js';
import { buildPlant } from '../../src/plant/plant.js';
import { environmentFor, systemOf } from '../support/models.js';

test('a condition gets an upper bound where a further part makes a state acceptable', async () => {
  const plant = buildPlant(
    systemOf(`resource A, B, C, D, E
      process P { stage a uses A stage b uses B stage c uses C stage d uses D route a -> (b & c) -> d }
      process Q { stage e uses E }`),
  );
  const [a, , , , e] = plant.stages.keys();
  const supervisor = { admits: (jobs) => jobs[e] === 0 || jobs[a] > 0 };
  expect(refusedRanges(plant, supervisor, await environmentFor())).toEqual([
    [
      { stage: a, jobs: 0, most: 0 },
      { stage: e, jobs: 1 },
    ],
  ]);
});
