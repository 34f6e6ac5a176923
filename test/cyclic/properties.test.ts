import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { loadBound } from '../../src/cyclic/bound.js';
import { CycleSearch } from '../../src/cyclic/labels/cycle-search.js';
import { isProof } from '../../src/cyclic/labels/proof.js';
import { proportionsOf } from '../../src/cyclic/rounds.js';
import { ratio, valueOf } from '../../src/cyclic/ticks.js';
import { timingOf } from '../../src/cyclic/timing.js';
import { compile } from '../../src/language/compile.js';
import { EffortBudget } from '../../src/runtime/effort.js';
import { analyse } from '../support/models.js';
import { forAll } from '../support/random-systems.js';
import { cellText, randomAssemblies, randomCells } from './cells.js';
import { expectConsistent, provedThroughput, scheduled, setupOf } from './support.js';
import { bestThroughput, shortestMakespan } from './ticks-oracle.js';

const valid = (cells) => cells.filter((cell) => compile(cellText(cell)).system !== undefined);

function known(value) {
  fc.pre(value !== undefined);
  return value;
}

describe.each([
  { title: 'whole jobs', cells: valid(randomCells()), supervisors: ['banker', 'run'] },
  { title: 'forks, joins and feeders', cells: valid(randomAssemblies()), supervisors: ['banker'] },
])('with $title', ({ cells, supervisors }) => {
  test('solve gives the optimum of a brute force over single ticks, or finds as well that there is none', () =>
    forAll(cells, 30, async (cell) => {
      const [best, text] = [known(bestThroughput(cell)), cellText(cell)];
      const report = await analyse('solve', text);
      if (best === 0) return void expect(report.diagnostics[0].code, text).toBe('no-schedule');
      expect(report.status, text).toBe('optimal');
      expect(report.throughput.total, text).toBeCloseTo(best, 12);
      expectConsistent(report.schedule);
    }));

  test('the exact search alone reaches that optimum, its labels are a proof, and the load bound holds', () =>
    forAll(cells, 60, async (cell) => {
      const [best, text] = [known(bestThroughput(cell)), cellText(cell)];
      const { plant, supervisor, context } = await setupOf(text);
      const [timing, quota] = [timingOf(plant), proportionsOf(plant)?.quota];
      const search = new CycleSearch({ timing, supervisor, quota }, context.memory);
      let last = ratio(1000);
      for (let pace = last; pace; pace = search.run(new EffortBudget(context, Infinity))?.pace)
        search.aimAt((last = pace));
      expect(last.ticks === 1000 ? 0 : 1 / (timing.tick * valueOf(last)), text).toBeCloseTo(best, 12);
      expect(isProof(search), text).toBe(true);
      expect(best * timing.tick * loadBound(timing, quota, context.solveProgram).pace, text).toBeLessThan(1 + 1e-9);
    }));

  test('a batch takes as long as the brute force finds', () =>
    forAll(fc.tuple(cells, fc.integer({ min: 1, max: 4 }), fc.nat(2)), 40, async ([cell, ...numbers]) => {
      const jobs = numbers.slice(0, cell.processes.length);
      const [best, text] = [known(shortestMakespan(cell, jobs)), cellText(cell)];
      const report = await analyse('batch', text, {
        jobs: Object.fromEntries(jobs.map((own, index) => [`P${index}`, own])),
      });
      if (best === Infinity) return void expect(report.diagnostics[0].code, text).toBe('no-schedule');
      expect(report, text).toMatchObject({ status: 'optimal', makespan: best, bound: best });
      expectConsistent(report.schedule);
    }));

  test('scaling all the times scales the answer', () =>
    forAll(fc.tuple(cells, fc.constantFrom(0.1, 1 / 3, Math.PI, 7e-6, 1e5)), 20, async ([cell, factor]) => {
      const scaled = await provedThroughput(cellText(cell, (time) => (time * factor).toFixed(25)));
      expect(scaled * factor).toBeCloseTo(await provedThroughput(cellText(cell)), 12);
    }));

  test('a longer wait or one more unit never hurts, and a stricter supervisor never helps', () =>
    forAll(fc.tuple(cells, fc.integer({ min: 1, max: 3 })), 20, async ([cell, resource]) => {
      const text = cellText(cell);
      const base = await provedThroughput(text);
      const larger = {
        ...cell,
        capacities: cell.capacities.map((capacity, own) => capacity + Number(own === resource)),
      };
      for (const eased of [text.replace(/wait (\d)/, 'wait $1 + 1'), cellText(larger)])
        expect(await provedThroughput(eased), eased).toBeGreaterThan(base - 1e-12);
      for (const supervisor of supervisors)
        expect(await provedThroughput(text, { supervisor }), text).toBeLessThan(base + 1e-12);
    }));
});

test('the bound on a mix holds for rounds of every size, and is met where products need no changeover', async () => {
  const mixed = valid(fc.oneof(randomCells(), randomAssemblies())).filter(({ rounds }) => rounds > 0);
  await forAll(mixed, 15, async (cell) => {
    const text = cellText(cell).replace(/\nround \d+/, '');
    const inRounds = await Promise.all([1, 2, 3].map((rounds) => provedThroughput(cellText({ ...cell, rounds }))));
    fc.pre(inRounds[0] > 0);
    const { upper } = await scheduled(text, { skipsTieBreaks: true, effort: 5e7 });
    expect(upper, text).toBeGreaterThan(Math.max(...inRounds) - 1e-12);
  });
  // Without a buffer each job blocks the other machine, which the load bound does not see.
  const crossing = `times fixed resource A, B
    process P { stage a uses A time 2 stage b uses B time 1 route a -> b }
    process Q { stage a uses A time 1 stage ab uses A + B time 1 stage b uses B time 2 route a -> ab -> b }
    mix P = 1, Q = 1`;
  expect(await scheduled(crossing)).toMatchObject({ ending: 'converged' });
});
