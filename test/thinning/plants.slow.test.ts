import fc from 'fast-check';
import { expect, test } from 'vitest';
import { solve, solveWithoutTrial } from '../../src/analysis/solve.js';
import { startSearch, thin } from '../../src/analysis/thin.js';
import { compile } from '../../src/language/compile.js';
import { RegionBounds } from '../../src/thinning/bounds/regions.js';
import { keptBy } from '../../src/thinning/selections/naming.js';
import { steppingClock } from '../support/clock.js';
import { analyse, environmentFor, model } from '../support/models.js';
import { forAll } from '../support/random-systems.js';
import { maximalAmong, nameOf, selectionFrom, totalOf } from './oracle.js';
import { confinedTo, plantSelectionsOf } from './plant-oracle.js';
import { randomPlantProblems } from './plant-problems.js';

const expectClose = (value, wanted, text) => expect(Math.abs(value / wanted - 1), text).toBeLessThanOrEqual(2e-6);
const briefly = async () => ({ ...(await environmentFor()), brief: true });

async function bruteForce(problem, most, solver = solveWithoutTrial) {
  const { system } = compile(problem.text);
  fc.pre(!!system);
  const selections = plantSelectionsOf(problem, system);
  fc.pre(selections.length > 1 && selections.length <= most);
  const valueOf = async (selection) =>
    (await solver(confinedTo(system, selection), { tolerance: 1e-8 }, await briefly())).report.throughput.total;
  const values = new Map();
  for (const selection of selections) values.set(nameOf(selection), await valueOf(selection));
  return { system, selections, values, valueOf, best: Math.max(...values.values()) };
}

async function expectBestKept(problem, { system, values, best }, method) {
  const { report } = await thin(system, { method, estimate: false }, await briefly());
  const text = `${method}\n${problem.text}`;
  expectClose(values.get(nameOf(selectionFrom(report.kept))), report.throughput.total, text);
  expect(report.bound, text).toBeGreaterThanOrEqual(best * (1 - 1e-7));
  if (method === 'tabu' || method === 'genetic') expect(report.throughput.total, text).toBeGreaterThan(0.99 * best);
  else expect(report.status, text).toBe('optimal');
  if (report.status === 'optimal') expectClose(report.throughput.total, best, text);
}

test('every method keeps the best of all selections, with a true bound', () =>
  forAll(fc.tuple(randomPlantProblems(), fc.constantFrom('exhaustive', 'tabu', 'genetic')), 20, async (drawn) => {
    const truth = await bruteForce(drawn[0], 24);
    for (const method of ['exact', drawn[1]]) await expectBestKept(drawn[0], truth, method);
  }));

test('no selection exceeds a superset that is trusted to bound it, or the bounds from its single processes', () =>
  forAll(randomPlantProblems(), 20, async (problem) => {
    const { system, selections, values } = await bruteForce(problem, 24);
    const search = startSearch(system, {}, await briefly());
    for (const smaller of search.space.supersetsBound ? selections : []) {
      for (const larger of selections.filter(
        (own) => maximalAmong([smaller, own]).length === 1 && own.flat().length > smaller.flat().length,
      ))
        expect(values.get(nameOf(larger)) / values.get(nameOf(smaller)), problem.text).toBeGreaterThan(1 - 1e-7);
    }
    const bounds = new RegionBounds(search);
    for (const widest of search.space.candidates()) {
      const value = values.get(nameOf(selectionFrom(keptBy(widest))));
      expect(bounds.thorough({ widest, leastEdges: 0 }, value / 2, 0) / value, problem.text).toBeGreaterThan(1 - 1e-7);
    }
  }));

test('forks, joins and feeders are thinned by their best schedules under fixed times', () =>
  forAll(randomPlantProblems({ isFixed: true }), 8, async (problem) => {
    await expectBestKept(problem, await bruteForce(problem, 8, solve), 'auto');
  }));

test('the runners-up, the worth of parts and the curve are those of the brute force', () =>
  forAll(randomPlantProblems({ supervisors: ['optimal'] }), 8, async (drawn) => {
    const unlimited = { ...drawn, budgets: [], processes: drawn.processes.map((own) => ({ ...own, budgets: [] })) };
    const { system, selections, values, valueOf } = await bruteForce(unlimited, 24);
    fc.pre(plantSelectionsOf(drawn, system).length > 0);
    const { report } = await thin(system, { curve: true, rules: 0 }, await environmentFor());
    for (const { kept, throughput } of report.runnersUp.selections)
      expectClose(throughput.total, values.get(nameOf(selectionFrom(kept))), drawn.text);

    for (const { budget, total } of report.curve.points) {
      const within = selections.filter((selection) => totalOf(drawn, selection, report.curve.measure) <= budget);
      const isAlone = drawn.processes.every(({ budgets }) =>
        budgets.every((own) => own.measure === report.curve.measure),
      );
      if (isAlone)
        expectClose(total, Math.max(...within.map((selection) => values.get(nameOf(selection)))), drawn.text);
    }

    const winner = selectionFrom(report.kept);
    for (const { process, part, kept, along, throughput } of report.worth.filter((own) => own.throughput)) {
      const index = Number(process.slice(1));
      const changed = [[part].flat().join(' -> '), ...selectionFrom({ along })[0]];
      const parts = kept ? winner[index].filter((own) => !changed.includes(own)) : [...winner[index], ...changed];
      expect(throughput.total / (await valueOf(winner.with(index, parts))), drawn.text).toBeCloseTo(1, 3);
    }
  }));

test('selections with rework that are too large to solve are screened by simulation', async () => {
  const text = model('chance-thin').replace('R1, R2, R3, R4', 'R1, R2, R3, R4 capacity 4');
  const options = { maxMemory: 2 * 2 ** 20, timeLimit: 10 };
  const { status, kept, throughput, bound } = await analyse('thin', text, options, { clock: steppingClock(10) });
  expect(status).toBe('estimated');
  expect(kept.P1.stages).toEqual(expect.arrayContaining(['test', 'mend', 'pack']));
  expect(kept.P1.stages.length + kept.P2.stages.length).toBeLessThanOrEqual(8);
  expect(throughput.lower).toBeLessThan(bound);
  expect(throughput.total).toBeGreaterThan(0.75 * bound);
});
