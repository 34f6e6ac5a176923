import fc from 'fast-check';
import { expect, test } from 'vitest';
import { startSearch, thin } from '../../src/analysis/thin.js';
import { withDropLines } from '../../src/language/drop-lines.js';
import { mip } from '../../src/thinning/searches/mip.js';
import { analyse, environmentFor, model, systemOf } from '../support/models.js';
import { forAll } from '../support/random-systems.js';
import { maximalAmong, nameOf, selectionFrom, selectionsOf, totalOf, valuer } from './oracle.js';
import { randomProblems, textOf } from './problems.js';

const expectClose = (value, wanted, text) => expect(Math.abs(value / wanted - 1), text).toBeLessThanOrEqual(2e-6);
const isMonotone = ({ supervisor }) => !supervisor.includes('run') || supervisor.includes('optimal');
const producesAll = ({ hasMix, processes }) => !hasMix || processes.every(({ weight }) => weight > 0);

/** Without the comparisons and the rules, which take most of the time on models this small. */
async function thinBriefly(text, options, watch) {
  const environment = await environmentFor(options, watch);
  return (await thin(systemOf(text), options, { ...environment, brief: true })).report;
}

async function bruteForce(problem, most = 40) {
  const selections = selectionsOf(problem);
  fc.pre(selections.length > 2 && selections.length <= most);
  const valueOf = await valuer(problem);
  return { text: textOf(problem), selections, valueOf, best: Math.max(...selections.map(valueOf)) };
}

/** What holds of any result, proved or not. */
function expectTruthful(report, { text, selections, valueOf, best }) {
  const selection = selectionFrom(report.kept);
  expect(selections.map(nameOf), text).toContain(nameOf(selection));
  expect(report.throughput.lower, text).toBeLessThanOrEqual(valueOf(selection) * (1 + 1e-7));
  expect(report.throughput.upper, text).toBeGreaterThanOrEqual(valueOf(selection) * (1 - 1e-7));
  expect(report.bound, text).toBeGreaterThanOrEqual(best * (1 - 1e-7));
  if (report.status === 'optimal') expectClose(report.throughput.total, best, text);
}

test('exhaustive and exact prove the best of all selections, and keep the same one', () =>
  forAll(randomProblems(), 40, async (problem) => {
    const truth = await bruteForce(problem);
    const reference = await thinBriefly(truth.text, { method: 'exhaustive' });
    const exact = await thinBriefly(truth.text, { method: 'exact' });
    for (const report of [reference, exact]) {
      expect(report.status, truth.text).toBe('optimal');
      expectTruthful(report, truth);
    }
    expect(exact.kept, truth.text).toEqual(reference.kept);
    if (!producesAll(problem)) return;
    const rivals = isMonotone(problem) ? maximalAmong(truth.selections) : truth.selections;
    const equals = rivals.filter((selection) => truth.valueOf(selection) >= truth.best * (1 - 1e-7));
    const edgesOf = (selection) => totalOf(problem, selection, 'edges');
    expect(edgesOf(selectionFrom(exact.kept)), truth.text).toBe(Math.min(...equals.map(edgesOf)));
  }));

test("the MIP's own objective and choice are the best of all selections", () =>
  forAll(randomProblems({ mostStages: 4 }), 30, async (problem) => {
    const { text, best } = await bruteForce({ ...problem, capacities: [1, 1, 1, 1] }, 16);
    const search = startSearch(systemOf(text), {}, await environmentFor());
    expectClose(await mip(search), best, text);
    expectClose(search.standings.leader.answer.lower, best, text);
  }));

// These problems are so small that a search can try everything. heuristics.slow.test.ts judges how well it searches.
test.each(['tabu', 'genetic'])('%s returns a selection that fits, its true figure and a true bound', (method) =>
  forAll(fc.tuple(randomProblems(), fc.nat()), 12, async ([problem, seed]) => {
    const truth = await bruteForce(problem, 20);
    const report = await thinBriefly(truth.text, { method, seed });
    expectTruthful(report, truth);
    expect(report.throughput.total, truth.text).toBeGreaterThanOrEqual(0.99 * truth.best);
  }),
);

test('a search that is cancelled at any moment returns its best with a true bound, or says that it has none', () => {
  const methods = fc.constantFrom('exact', 'exact', 'exhaustive', 'tabu', 'genetic');
  return forAll(fc.tuple(randomProblems(), methods), 15, async ([problem, method]) => {
    const truth = await bruteForce(problem, 20);
    let hasResult = false;
    for (const moment of [1, 6, 15, 40, 100, 250]) {
      let polls = 0;
      const report = await thinBriefly(
        truth.text,
        { method, estimate: false },
        { isCancelled: () => polls++ >= moment },
      ).catch((error) => void expect(error.diagnostics?.[0].code ?? error).toBe('cancelled'));
      if (hasResult) expect(report).toBeDefined();
      if (!report) continue;
      hasResult = true;
      expectTruthful(report, truth);
    }
  });
});

test('the model with its drop lines has the reported throughput', () =>
  forAll(randomProblems(), 25, async (problem) => {
    fc.pre(selectionsOf(problem).length > 2);
    const report = await thinBriefly(textOf(problem), {});
    const written = withDropLines(textOf(problem), report.dropped);
    expectClose((await analyse('solve', written, { rules: 0 })).throughput.total, report.throughput.total, written);
    if (isMonotone(problem)) expect((await thinBriefly(written, {})).kept, written).toEqual(report.kept);
  }));

test('the runners-up, the full system and the worth of each part are what brute force finds', () =>
  forAll(randomProblems(), 25, async (problem) => {
    const { text, selections, valueOf } = await bruteForce(problem, 30);
    const { kept, dropped, runnersUp, full, worth, throughput } = await analyse('thin', text, { rules: 0 });
    const [selection, rest] = [selectionFrom(kept), selectionFrom(dropped)];
    const expectEnclosed = ({ lower, upper }, value) => {
      expect(lower, text).toBeLessThanOrEqual(value * (1 + 1e-7));
      expect(upper, text).toBeGreaterThanOrEqual(value * (1 - 1e-7));
    };
    expectEnclosed(full, valueOf(selection.map((parts, index) => [...parts, ...rest[index]].sort())));

    const listed = runnersUp.selections.map((other) => selectionFrom(other.kept));
    expect(new Set([selection, ...listed].map(nameOf)).size, text).toBe(listed.length + 1);
    listed.forEach((other, place) => expectEnclosed(runnersUp.selections[place].throughput, valueOf(other)));
    if (producesAll(problem)) {
      const values = (isMonotone(problem) ? maximalAmong(selections) : selections).map(valueOf).sort((a, b) => b - a);
      expect(runnersUp.proved).toBe(true);
      expect(listed.length, text).toBe(Math.min(3, values.length - 1));
      listed.forEach((other, place) => expectClose(valueOf(other), values[place + 1], text));
    }

    for (const { process, part, kept: isKept, along, throughput: figure, change } of worth) {
      const index = Number(process.slice(1));
      const moved = [[part].flat().join(' -> '), ...selectionFrom({ along })[0]];
      expect(selection[index].includes(moved[0])).toBe(isKept);
      const parts = isKept ? selection[index].filter((own) => !moved.includes(own)) : [...selection[index], ...moved];
      expect(figure === null, text).toBe(parts.length === 0);
      if (!figure) continue;
      const value = valueOf(selection.with(index, parts.sort()));
      expectEnclosed(figure, value);
      expect(Math.abs(throughput.total + change - value), text).toBeLessThanOrEqual(3e-4 * value);
    }
  }));

test('the curve never falls, and has the best selection for each budget', () =>
  forAll(randomProblems({ mostStages: 4 }), 25, async (problem) => {
    fc.pre(selectionsOf(problem).length > 0);
    const { curve, full } = await thinBriefly(textOf(problem), { curve: true });
    const others = (budgets) => budgets.filter(({ measure }) => measure !== curve.measure);
    const processes = problem.processes.map((process) => ({ ...process, budgets: others(process.budgets) }));
    const truth = await bruteForce({ ...problem, processes, budgets: others(problem.budgets) });
    const { selections, valueOf, text } = truth;
    const sizeOf = (selection) => totalOf(problem, selection, curve.measure);

    expect(curve.points[0].budget, text).toBe(Math.min(...selections.map(sizeOf)));
    expectClose(curve.points.at(-1).total, truth.best, text);
    curve.points.forEach(({ budget, status, total, bound, kept }, index) => {
      const within = selections.filter((selection) => sizeOf(selection) <= budget);
      const best = Math.max(...within.map(valueOf));
      expect(total).toBeGreaterThanOrEqual(curve.points[index - 1]?.total ?? 0);
      expect(status, text).toBe('optimal');
      expectClose(total, best, text);
      expect(bound, text).toBeGreaterThanOrEqual(best * (1 - 1e-7));
      expect(within.map(nameOf), text).toContain(nameOf(selectionFrom(kept)));
      expectClose(valueOf(selectionFrom(kept)), total, text);
    });
    for (const { share, budget, proved } of curve.targets) {
      const reaching = selections.filter((selection) => valueOf(selection) >= share * full.total);
      expect({ budget, proved }, text).toEqual({
        budget: reaching.length > 0 ? Math.min(...reaching.map(sizeOf)) : null,
        proved: true,
      });
    }
  }));

test('the MIP still ends in time if GLPK takes its time limit twice, once to relax and once to search', async () => {
  let now = 0;
  const environment = await environmentFor({ timeLimit: 1000 }, { clock: () => now });
  const solveProgram = (program, limits) => {
    if (program.binaries) now += 2 * 1000 * limits.seconds;
    return environment.solveProgram(program, limits);
  };
  const search = startSearch(systemOf(model('paper')), {}, { ...environment, solveProgram });
  // Most of the time has gone before the MIP starts.
  now = 700_000;
  await mip(search);
  expect(now).toBeGreaterThan(700_000);
  expect(environment.monitor.interruption()).toBeUndefined();
  expectClose(search.standings.leader.answer.lower, 30 / 19);
});
