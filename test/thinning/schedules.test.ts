import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { compile } from '../../src/language/compile.js';
import { analyse, outcomeOf } from '../support/models.js';
import { forAll } from '../support/random-systems.js';

const totalOf = ({ throughput }) => throughput?.total ?? 0;

/** The quick route needs a changeover of 5 while the job is in `dip`, which takes 1. */
const choice = (wait, budget) => `times fixed
resource In, Out, Near
resource Hoist, Tank
changeover Hoist time 5
process P {
  stage load uses In time 1
  stage drop uses Hoist(a) time 1
  stage dip  uses Tank time 1 wait ${wait}
  stage lift uses Hoist(b) time 1
  stage slow uses Near time 30
  stage out  uses Out time 1
  route load -> drop -> dip -> lift -> out
  route load -> slow -> out
  ${budget}
}`;

describe('a selection whose waits allow no schedule', () => {
  test.each(['exact', 'exhaustive', 'tabu', 'genetic'])('is passed over by the method %s', async (method) => {
    const [tight, loose] = await Promise.all(
      [0, 4].map((wait) => analyse('thin', choice(wait, 'keep 1 route'), { method })),
    );
    expect([tight.kept.P.stages, totalOf(tight)]).toEqual([['load', 'slow', 'out'], 1 / 30]);
    expect([loose.kept.P.stages.length, totalOf(loose)]).toEqual([5, 1 / 12]);
    expect(loose.schedule.period).toBe(12);
    expect(loose.approximated).toEqual([]);
  });

  test('is worth nothing', async () => {
    const { worth } = await analyse('thin', choice(0, 'keep 2 routes'));
    expect(worth.find(({ part }) => part.join() === 'load,slow')).toMatchObject({
      throughput: { total: 0 },
      change: -1 / 30,
    });
  });

  test('is refused with its wait if no other fits', async () => {
    const { report } = await outcomeOf('thin', choice(0, 'keep 1 route pin dip'));
    expect(report.diagnostics).toMatchObject([{ code: 'no-schedule', line: 8 }]);
  });
});

test('a process may gain from another that changes a setting for it', async () => {
  const text = `times fixed
resource M, A, B
changeover M time 100
process There { stage slow uses M(x -> y) time 2 stage fast uses M(x -> y) time 1 keep 1 stage }
process Back { stage slow uses M(y -> x) time 3 stage fast uses M(y -> x) time 1 keep 1 stage }
mix There = 1, Back = 1
round 2`;
  const report = await analyse('thin', text, { method: 'exact' });
  expect(report).toMatchObject({ status: 'optimal', throughput: { total: 1 } });
  expect(report.runnersUp.selections.map(totalOf)).toEqual([2 / 3, 2 / 4, 2 / 5]);
});

test('a mix that no round attains gives true bounds', async () => {
  const text = `times fixed resource Left, Right
process East { stage a uses Left time 1 stage b uses Right time 1 route a -> b }
process West { stage a uses Right time 1 stage b uses Left time 1 route a -> b }
mix East = 1, West = 1`;
  const report = await analyse('thin', text);
  expect(report).toMatchObject({ status: 'bounded', bound: 1 });
  expect(totalOf(report)).toBeLessThan(1);
  expect(report.diagnostics.map(({ code }) => code)).toContain('not-converged');
});

const EDGES = ['a1 -> b1', 'a1 -> b2', 'a2 -> b1', 'b1 -> c', 'b2 -> c'];
const stage = fc.record({
  resource: fc.constantFrom('R0', 'R1', 'R2', 'R3', 'M(x)', 'M(y)', 'M(x -> y)'),
  time: fc.integer({ min: 1, max: 9 }),
  wait: fc.constantFrom('', '', 'wait 0', 'wait 2'),
});
const models = fc
  .record({
    stages: fc.array(stage, { minLength: 5, maxLength: 5 }),
    carried: fc.array(fc.boolean(), { minLength: 5, maxLength: 5 }),
    travel: fc.nat(3),
    other: fc.option(stage, { freq: 2 }),
    budget: fc.integer({ min: 2, max: 4 }),
  })
  .map(({ stages, carried, travel, other, budget }) => {
    const written = (name, { resource, time, wait }) => `stage ${name} uses ${resource} time ${time} ${wait}`;
    const text = (more) => `times fixed resource R0, R1, R2, R3, M carrier H pick 1 travel ${travel} changeover M time 3
      process P {
        ${['a1', 'a2', 'b1', 'b2', 'c'].map((name, index) => written(name, stages[index])).join('\n')}
        ${EDGES.map((edge, index) => `route ${edge} ${carried[index] ? 'by H' : ''}`).join('\n')}
        limit 2 ${more}
      }
      ${other ? `process Q { ${written('q', other)} } mix P = 1, Q = 1 round 2` : ''}`;
    return { text, budget };
  })
  .filter(({ text }) => compile(text('')).system);

test('thinning and its curve find what solving every subset of the edges finds', () =>
  forAll(fc.noBias(models), 12, async ({ text, budget }) => {
    const best = EDGES.map(() => 0);
    for (let kept = 1; kept < 2 ** EDGES.length; kept++) {
      const dropped = text(EDGES.flatMap((edge, index) => (kept & (1 << index) ? [] : `drop ${edge}`)).join(' '));
      const size = EDGES.filter((_, index) => kept & (1 << index)).length;
      if (compile(dropped).system?.processes[0].inService.edges.length !== size) continue;
      const total = totalOf((await outcomeOf('solve', dropped)).report);
      for (let most = size; most <= EDGES.length; most++) best[most - 1] = Math.max(best[most - 1], total);
    }
    const { report } = await outcomeOf('thin', text(`keep ${budget} edges`), { curve: true });
    expect(totalOf(report)).toBeCloseTo(best[budget - 1], 9);
    if (!report.analysis) return void expect(report.diagnostics[0].code).toBe('no-schedule');
    expect(report.status).toBe('optimal');
    for (const point of report.curve.points) expect(point.total).toBeCloseTo(best[point.budget - 1], 9);
    expect(report.curve.points.at(-1).total).toBeCloseTo(best.at(-1), 9);
  }));

test("the winner's schedule is as good as the search found, also where the mix lowers the bound", async () => {
  const text = `times fixed
    resource A, B
    process P {
      stage b uses B time 3
      stage a uses A time 3
      stage end uses B time 1
      route (a | b) -> end
      demand 0.34
    }
    process Q {
      stage cheap uses A time 3 cost 50
      stage dear uses A time 3 cost 70
      demand 0.17
    }`;
  const { status, cost, throughput } = await analyse('thin', text, { meetDemand: true, threads: 1 });
  expect([status, cost]).toEqual(['optimal', 50]);
  expect(throughput.total).toBeCloseTo(12 / 23, 9);
});
