import { expect, test } from 'vitest';
import { estimateThin } from '../../src/analysis/estimate.js';
import { TooLarge } from '../../src/runtime/refusal.js';
import { environmentFor, systemOf } from '../support/models.js';

async function estimate(text, options = {}) {
  const environment = { ...(await environmentFor({ threads: 1 })), brief: true };
  return (await estimateThin(new TooLarge('It is too large.'))(systemOf(text), options, environment)).report;
}

const shop = (demand) => `resource Cheap cost 100
  resource Dear cost 900
  process P {
    stage cheap uses Cheap time 4
    stage dear uses Dear time 2
    demand ${demand}
  }`;

test.each([
  [0.2, 100, true],
  [0.4, 900, true],
  [1, 1000, false],
])('past the exact limit, a demand of %d is answered at a cost of %i', async (demand, cost, met) => {
  const report = await estimate(shop(demand), { meetDemand: true });
  expect(report).toMatchObject({ status: 'estimated', cost, meetDemand: { size: cost, met, proved: !met } });
  expect(report.throughput.total >= demand).toBe(met);
});

test('an estimate does not pay for a stage that no job takes', async () => {
  const report = await estimate(`resource M
    process P {
      stage quick uses M time 1 cost 10
      stage slow uses M time 50 cost 5
    }
    budget 100`);
  expect(report).toMatchObject({ cost: 10, kept: { P: { stages: ['quick'] } } });
});
