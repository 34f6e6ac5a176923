import { expect, test } from 'vitest';
import { environmentFor, systemOf } from '../support/models.js';
import { optimumOf } from '../support/solver.js';

async function expectConverged(text, options, throughput) {
  const { stopped, lower } = optimumOf(systemOf(text), await environmentFor(options)).solution();
  expect(stopped).toBe('converged');
  expect(lower / throughput).toBeCloseTo(1, 5);
}

test('a regime that is slightly worse, and takes very long to leave, does not stall the solver', () =>
  expectConverged(
    `resource A, B capacity 3
    process P {
      stage a1 uses B time 0.61      stage a2 uses A time 1.2
      stage b1 uses 2 * B time 1.6   stage b2 uses A time gamma(2, 0.6)
      stage c1 uses 2 * A time erlang(2, 1.5)   stage c2 uses 2 * A + B time 31
      route (a1 | a2) -> (b1 | b2) -> (c1 | c2)
    }
    process Q { stage a uses A time 2.6 stage b uses 2 * A time 0 route a -> b }
    process R { stage a1 uses B + A time erlang(2, 1.5) stage a2 uses A time 0.28 limit 2 }`,
    {},
    7200 / 959,
  ));

test('without the memory to evaluate a policy at every node, passes finish the work', () =>
  expectConverged(
    `resource A, B capacity 5
    resource C capacity 2
    process P {
      stage a1 uses 2 * B time 2   stage a2 uses C + B time 0
      stage b1 uses C time 4       stage b2 uses B time 1
      stage c uses A time 4
      route (a1 | a2) -> (b1 | b2) -> c
    }
    process Q { stage a1 uses 2 * A time 0.25 stage a2 uses B time 1.5 }
    process R {
      stage a uses B time gamma(1, 2)
      stage b1 uses B + C time gamma(2, 0.6)   stage b2 uses 2 * C time gamma(1, 2)
      route a -> (b1 | b2)
    }`,
    { maxMemory: '24MB' },
    11.558213,
  ));

test.each([
  [9e9, 4e-7],
  [1e9, 1e-8],
  [3e7, 5e-9],
])('a stage of %d beside one of %d does not hide the better action in its rounding', (slow, quick) =>
  expectConverged(
    `resource M capacity 2
    process P { stage slow time ${slow} stage quick uses M time ${quick} limit 3 }`,
    {},
    2 / quick,
  ),
);
