import { expect, test } from 'vitest';
import { analyse } from '../support/models.js';

const ROAD = `zone A, B, C, D
resource AGV
lane A -> B -> C -> D time 1
process P { trip go from A to D uses AGV }`;

test('each leg of a trip draws its own time, and its visits name their lane', async () => {
  const { trace } = await analyse('simulate', ROAD, { policy: 'fifo', compare: false, precision: 0.2, trace: 20 });
  const whole = trace.visits.filter(({ lane, outside }) => lane && !outside);
  expect(new Set(whole.map(({ lane }) => lane.from + lane.to))).toEqual(new Set(['AB', 'BC', 'CD']));
  expect(new Set(whole.map(({ start, finish }) => (finish - start).toFixed(7))).size).toBe(whole.length);
});
