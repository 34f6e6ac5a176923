import { expect, test } from 'vitest';
import { steppingClock } from '../support/clock.js';
import { analyse } from '../support/models.js';

const PRICED = `resource R1, R2, R3
  process P1 {
    stage a uses R1 time 3.5 cost 1  stage b uses R1 time 2.5
    stage c uses R2 + R3 time 1.75 cost 3  stage d uses R2 + R3 time 2.75 cost 2
    route a -> (c | d)  route b -> d
    keep 2 edges
  }
  process P2 {
    stage a uses R1 time 1.25  stage b uses R3 time 1.25 cost 1
    stage c uses R3 time 0.75  stage d uses R3 time 0.5 cost 1
    route a -> c  route b -> d
    keep 2 edges
  }
  mix P1 = 1, P2 = 1`;

test.each([
  ['relaxations, cheaper selections and runners-up are solved', {}],
  ['the curve is traced', { curve: true }],
])("the progress encloses the winner's throughput while %s", async (_, options) => {
  const shown = [];
  const watch = { onProgress: (progress) => shown.push(progress), clock: steppingClock(100) };
  const { throughput } = await analyse('thin', PRICED, { rules: 0, method: 'exact', ...options }, watch);
  expect(shown.some(({ message }) => message.includes('cheaper'))).toBe(true);
  expect(Math.max(...shown.flatMap(({ best }) => best ?? []))).toBeCloseTo(throughput.total, 5);
  expect(Math.min(...shown.flatMap(({ bound }) => bound ?? []))).toBeCloseTo(throughput.total, 5);
});
